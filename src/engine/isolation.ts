/** A browser lets threads share memory only in a page that came, as its workers did, with these headers. */
export const ISOLATION_HEADERS: Readonly<Record<string, string>> = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
  // Those two do nothing for a frame in a page that lacks them. This does, in Chromium.
  'Document-Isolation-Policy': 'isolate-and-require-corp',
  // A course page that is itself isolated frames only what says this.
  'Cross-Origin-Resource-Policy': 'cross-origin',
};
