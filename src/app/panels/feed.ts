/** The page's side of the plot worker: data go in, and every panel draws again. */
import { transfer } from 'comlink';
import type { Region } from '../../grid/regions';
import type { Histories } from '../../plots/data';
import type { View } from '../../plots/view';
import { askerOf } from '../workers/asker';
import { buffersOf, type PackedOceans } from '../workers/oceans-packing';
import type { PlotWorker } from '../workers/plot.worker';

/** Drawing may take this share of one core while the ocean runs. */
const DUTY = 0.25;
/** Milliseconds from one picture to the next: the least, and the longest rest. */
const SHORTEST_FRAME = 80;
const LONGEST_REST = 1000;

export const askPlots = askerOf<PlotWorker>(
  new Worker(new URL('../workers/plot.worker.ts', import.meta.url), { type: 'module', name: 'plots' }),
  'The plots could not be started. Reload the page.',
);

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

/**
 * Shows an ocean in every panel. Resolves when they are drawn and the worker has rested, so a caller that waits for it
 * cannot hold the model back.
 *
 * @param isNew lets every panel fit its colours anew
 */
export async function showOceans(oceans: PackedOceans, isNew: boolean): Promise<void> {
  await askPlots((worker) => worker.setOceans(transfer(oceans, buffersOf(oceans)), isNew));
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

/** What a panel shows, with its colour range, on white paper. */
export async function panelSvg(id: string, view: View, regions?: readonly Region[]): Promise<string> {
  const file = await askPlots((worker) => worker.export(id, { view, regions }, 'svg', 'light'));
  return file.text();
}
