import { create } from 'zustand';
import type { Tone } from './Callout';

export interface Notice {
  /** A notice replaces an earlier one with the same id, which is by default its text. */
  readonly id?: string;
  readonly tone?: Tone;
  readonly text: string;
  /** Keeps plain information from fading. */
  readonly lasting?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const MAX_NOTICES = 3;
const PASSING_MS = 6000;

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

/** Plain information fades; warnings, errors and offers stay until they are dismissed. */
export function notify(given: Notice): void {
  const notice = { id: given.text, ...given };
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ id }) => id !== notice.id), notice].slice(-MAX_NOTICES),
  }));
  if ((notice.tone ?? 'info') === 'info' && !notice.action && !notice.lasting)
    setTimeout(() => dismiss(notice), PASSING_MS);
}

export function dismiss(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

/** For the `catch` of anything that the user asked for. */
export function notifyError(error: unknown): void {
  notify({ tone: 'error', text: error instanceof Error ? error.message : String(error) });
}
