/** Pulls what is on screen from the ocean's worker and hands it to the plots', one frame in flight. */
import { wantedAhead } from '../../plots/ahead';
import { needsMonths, watchesOf } from '../../plots/view';
import { drawingPace } from '../state/pace';
import { setViews, viewsIn } from '../state/panels';
import type { Store } from '../state/store';
import type { OceanWorker } from '../workers/ocean.worker';
import { WorkerDied } from './connection';
import type { OceanThread } from './ocean';
import type { PlotThread } from './plots';

/** The share of a running ocean's time that may go into making frames. */
const SHARE_FOR_FRAMES = 0.03;
/** And into the steps ahead, while a balance is plotted. */
const SHARE_FOR_TERMS = 0.4;
/** The share of one core that painting may take, at full pace. */
const DUTY = 0.25;
/** Milliseconds from one picture to the next: the least, and the longest rest after painting. */
const SHORTEST_FRAME = 80;
const LONGEST_REST = 1000;

/** While the ocean runs at full speed. One slow frame, as a first one can be, must not hold the plots still for longer. */
const LONGEST_REST_FLAT_OUT = 2000;

const restAfter = (spent: number, duty: number): number => Math.max(spent / duty, SHORTEST_FRAME) - spent;

export function startDrawing(store: Store, ocean: OceanThread, plots: PlotThread): void {
  /** What the last frame was of. Colour ranges hold for as long as it stays the same. */
  let lastOf = '';
  /** A run is warned of once. */
  let warnedOf = '';
  let pulling = false;
  /** What the plots want beyond the ocean itself, and that as text when the last frame was asked for. */
  const wishes = (): Parameters<OceanWorker['frame']> => [
    viewsIn(store).some(needsMonths),
    watchesOf(viewsIn(store), store.get().run?.regions),
    wantedAhead(viewsIn(store)),
  ];
  let granted = '';

  async function suitViews(): Promise<void> {
    const { panels } = store.get();
    const views = await plots.ask((worker) => worker.suited(viewsIn(store)));
    if (store.get().panels === panels) setViews(store, views);
    else await suitViews();
  }

  async function pullFrame(): Promise<void> {
    const asked = wishes();
    granted = JSON.stringify(asked);
    const frame = await ocean.call((remote) => remote.frame(...asked));
    const { revision, of, figures, controlFigures, warning, milliseconds } = frame;
    const restUntil =
      performance.now() +
      Math.min(milliseconds / SHARE_FOR_FRAMES, LONGEST_REST_FLAT_OUT) +
      frame.millisecondsAhead / SHARE_FOR_TERMS;
    const isNew = of !== lastOf;
    lastOf = of;
    if (warning && warnedOf !== of) {
      warnedOf = of;
      store.notify({ id: 'currents', tone: 'warning', text: warning, ofRun: true });
    }
    store.set({ figures, controlFigures });
    const spent = await plots.showOceans(frame, isNew, isNew && store.get().mustSuitViews ? suitViews : undefined);
    const paintedAt = performance.now();
    await new Promise((resolve) => setTimeout(resolve, Math.min(restAfter(spent, DUTY), LONGEST_REST)));
    store.set({ drawn: revision });
    if (store.get().speedLimit < Infinity) return;
    const rest = Math.min(restAfter(spent, DUTY * drawingPace(store.get())), LONGEST_REST_FLAT_OUT);
    const until = Math.max(restUntil, paintedAt + rest);
    await store.until(({ run }) => !run?.running, until - performance.now());
  }

  async function pull(): Promise<void> {
    const { subject, revision, drawn } = store.get();
    if (pulling || !subject || (drawn >= revision && granted === JSON.stringify(wishes())) || document.hidden) return;
    pulling = true;
    try {
      await pullFrame();
    } catch (error) {
      if (!(error instanceof WorkerDied)) store.notifyError(error);
      store.set({ drawn: revision });
    }
    pulling = false;
    void pull();
  }

  store.watch(
    ({ revision }) => revision,
    () => void pull(),
  );
  store.watch(
    ({ panels }) => panels,
    () => void pull(),
  );
  document.addEventListener('visibilitychange', () => void pull());
}
