/** The page's side of the plot worker: data go in, and every panel draws again. */
import { type Remote, transfer, wrap } from 'comlink';
import type { Region } from '../../grid/regions';
import type { Histories, Oceans } from '../../plots/data';
import type { View } from '../../plots/view';
import { buffersOf, oceansPacker } from '../workers/oceans-packing';
import type { PlotWorker } from '../workers/plot.worker';

/** Drawing may take this share of one core while the ocean runs. */
const DUTY = 0.25;
/** Milliseconds from one picture to the next: the least, and the longest rest. */
const SHORTEST_FRAME = 80;
const LONGEST_REST = 1000;

const thread = new Worker(new URL('../workers/plot.worker.ts', import.meta.url), { type: 'module', name: 'plots' });
const remote = wrap<PlotWorker>(thread);
/** Settles only if the worker cannot start, when no call to it would ever be answered. */
const failure = new Promise<never>((_, reject) =>
  thread.addEventListener('error', () => reject(new Error('The plots could not be started. Reload the page.'))),
);
let started = false;
const start = Promise.race([remote.forgetScales(), failure]).then(() => (started = true));

export async function askPlots<Answer>(ask: (worker: Remote<PlotWorker>) => Promise<Answer>): Promise<Answer> {
  if (!started) await start;
  return ask(remote);
}

export type Feed = 'oceans' | 'histories';

const painters = new Set<(feed: Feed) => Promise<void> | undefined>();

/** @param repaint called when new data have come; resolves when they are shown */
export function onFeed(repaint: (feed: Feed) => Promise<void> | undefined): () => void {
  painters.add(repaint);
  return () => painters.delete(repaint);
}

async function repaintAll(feed: Feed): Promise<void> {
  await Promise.all([...painters].map((repaint) => repaint(feed)));
}

const pack = oceansPacker();

/**
 * Shows an ocean in every panel. Resolves when they are drawn and the worker has rested, so a caller that waits for it
 * cannot hold the model back.
 *
 * @param options.keep copies the arrays, which are otherwise handed over
 */
export async function showOceans(oceans: Oceans, options: { readonly keep?: boolean } = {}): Promise<void> {
  const packed = pack(oceans);
  await askPlots((worker) => worker.setOceans(transfer(packed, options.keep ? [] : buffersOf(packed))));
  const began = performance.now();
  await repaintAll('oceans');
  const spent = performance.now() - began;
  const rest = Math.min(Math.max(spent / DUTY, SHORTEST_FRAME) - spent, LONGEST_REST);
  await new Promise((resolve) => setTimeout(resolve, rest));
}

export async function showHistories(histories: Histories): Promise<void> {
  await askPlots((worker) => worker.setHistories(histories));
  await repaintAll('histories');
}

/** Lets every panel fit its range to the next ocean that it is shown: for when another has been opened. */
export function forgetRanges(): Promise<void> {
  return askPlots((worker) => worker.forgetScales());
}

/** A view of the ocean last shown, on white paper. */
export async function panelSvg(view: View, regions?: readonly Region[]): Promise<string> {
  const file = await askPlots((worker) => worker.export('', { view, regions }, 'svg', 'light'));
  return file.text();
}
