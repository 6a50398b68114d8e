/** With this many cores, drawing at its full rate takes a few percent of them. */
const AMPLE_CORES = 8;

/** The share of its full rate at which the page is renewed while an ocean runs at full speed. */
export function flatOutPace(): number {
  return Math.min(Math.max(globalThis.navigator?.hardwareConcurrency ?? 0, 2) / AMPLE_CORES, 1);
}
