/** The page's one store. `start` makes it, and hands it to all that needs it. */
import { createStore as createZustand, type StoreApi } from 'zustand';
import { SETTLING_STOPPED } from '../../experiments/settling/progress';
import { FIRST_VIEWS } from '../../plots/view';
import type { Notice, State } from './state';
import { NO_FILES } from './tray';

export interface Store {
  readonly api: StoreApi<State>;
  readonly get: () => State;
  readonly set: (part: Partial<State> | ((state: State) => Partial<State>)) => void;
  /** Hears whenever the part picked is another than before. */
  readonly watch: <Part>(pick: (state: State) => Part, listener: (now: Part, before: Part) => void) => () => void;
  /** Waits until the state passes a test, but no longer than so many milliseconds. */
  readonly until: (test: (state: State) => boolean, milliseconds?: number) => Promise<void>;
  readonly notify: (notice: Notice) => void;
  /** For the `catch` of anything that the user asked for. */
  readonly notifyError: (error: unknown) => void;
  readonly dismiss: (which: (notice: Notice) => boolean) => void;
}

const MAX_NOTICES = 3;
const PASSING_MS = 6000;
/** An offer needs longer to be read and taken up. */
const PASSING_OFFER_MS = 15_000;

export function createStore(given: Partial<State> = {}): Store {
  const api = createZustand<State>(() => ({
    ...{ revision: 0, drawn: 0, openings: 0, panelEdits: 0, notices: [], studies: {} },
    theme: 'system',
    systemTheme: 'light',
    speedLimit: Infinity,
    enginePreference: 'auto',
    offline: 'preparing',
    panels: FIRST_VIEWS.map((view, n) => ({ id: `panel-${n + 1}`, view })),
    tray: { ...NO_FILES, tasks: [] },
    saving: { changes: 0 },
    ...given,
  }));
  const { getState: get, setState: set, subscribe } = api;

  const dismiss: Store['dismiss'] = (which) =>
    set(({ notices }) => ({ notices: notices.filter((each) => !which(each)) }));

  function notify(unnamed: Notice): void {
    const notice = { id: unnamed.text, ...unnamed };
    set(({ notices }) => ({ notices: [...notices.filter(({ id }) => id !== notice.id), notice].slice(-MAX_NOTICES) }));
    const { tone = 'info', action, lasting = tone !== 'info' || action !== undefined } = notice;
    if (!lasting) setTimeout(() => dismiss((other) => other === notice), action ? PASSING_OFFER_MS : PASSING_MS);
  }

  const until: Store['until'] = (test, milliseconds) =>
    new Promise((resolve) => {
      if (test(get()) || (milliseconds !== undefined && milliseconds <= 0)) return resolve();
      const finish = (): void => {
        clearTimeout(timer);
        unsubscribe();
        resolve();
      };
      const timer = milliseconds === undefined ? undefined : setTimeout(finish, milliseconds);
      const unsubscribe = subscribe((state) => test(state) && finish());
    });

  return {
    ...{ api, get, set, until, notify, dismiss },
    watch: (pick, listener) =>
      subscribe((now, before) => !Object.is(pick(now), pick(before)) && listener(pick(now), pick(before))),
    notifyError(error) {
      // Only its text comes through from a worker.
      const text = error instanceof Error ? error.message : String(error);
      notify({ tone: text === SETTLING_STOPPED ? 'info' : 'error', text });
    },
  };
}
