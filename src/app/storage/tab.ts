/** What one tab remembers across a reload, and what tabs tell each other. */

const RUN_KEY = 'lsg-ocean:run';
const RESUMING_KEY = 'lsg-ocean:resuming';

/** Merely naming `sessionStorage` throws where storage is forbidden. */
function recall(key: string): string | undefined {
  try {
    return sessionStorage.getItem(key) ?? undefined;
  } catch {
    return undefined;
  }
}

function remember(key: string, value: string): void {
  try {
    sessionStorage.setItem(key, value);
  } catch {
    // Saving fails too in that case, and says so.
  }
}

/** The id of this tab's saved run; '' if its run has nothing to save yet; undefined in a new tab. */
export const recallRun = (): string | undefined => recall(RUN_KEY);
export const rememberRun = (id: string): void => remember(RUN_KEY, id);

/** Whether this tab died while it was last resuming a run, which would then kill it again. */
export const diedResuming = (): boolean => recall(RESUMING_KEY) === 'yes';

export async function whileResuming(resume: () => Promise<void>): Promise<void> {
  const clear = (): void => remember(RESUMING_KEY, '');
  remember(RESUMING_KEY, 'yes');
  // A crash fires no event, but a reload does.
  addEventListener('pagehide', clear);
  try {
    await resume();
  } finally {
    removeEventListener('pagehide', clear);
    clear();
  }
}

export type TabMessage =
  /** The sender has opened this saved run; a tab that has it open too answers `held`. */
  | { readonly kind: 'opened'; readonly id: string }
  | { readonly kind: 'held'; readonly id: string }
  /** The list of saved runs is different. */
  | { readonly kind: 'changed' };

/** Unlike `navigator.locks`, this is there over plain HTTP too. */
const channel = new BroadcastChannel('lsg-ocean:saved-runs');

export const tellTabs = (message: TabMessage): void => channel.postMessage(message);

export function onTabMessage(listener: (message: TabMessage) => void): void {
  channel.addEventListener('message', ({ data }: MessageEvent<TabMessage>) => listener(data));
}
