/** The page's side of the plot worker: data go in, and every panel draws again. */
import { transfer } from 'comlink';
import { askerOf } from '../workers/asker';
import type { PackedFrame } from '../workers/ocean.worker';
import { buffersOf } from '../workers/oceans-packing';
import type { PlotWorker } from '../workers/plot.worker';

export class PlotThread {
  readonly ask = askerOf<PlotWorker>(
    new Worker(new URL('../workers/plot.worker.ts', import.meta.url), { type: 'module', name: 'plots' }),
    'The plots could not be started. Reload the page.',
  );
  private readonly painters = new Set<() => Promise<void> | undefined>();

  constructor() {
    // A worker that fails to start is reported by the first drawing.
    this.ask((worker) => worker.start(document.baseURI)).catch(() => undefined);
  }

  /** @param repaint called when new data have come; resolves when they are shown */
  onFeed(repaint: () => Promise<void> | undefined): () => void {
    this.painters.add(repaint);
    return () => this.painters.delete(repaint);
  }

  /**
   * Shows an ocean in every panel. Resolves when they are drawn, to the milliseconds that drawing took.
   *
   * @param isNew lets every panel fit its colours anew
   */
  async showOceans(
    { oceans, flows, traces, histories }: Pick<PackedFrame, 'oceans' | 'flows' | 'traces' | 'histories'>,
    isNew: boolean,
    beforeDrawing?: () => Promise<void>,
  ): Promise<number> {
    await this.ask((worker) => worker.setOceans(transfer(oceans, buffersOf(oceans)), isNew, traces, flows, histories));
    await beforeDrawing?.();
    const began = performance.now();
    await Promise.all([...this.painters].map((repaint) => repaint()));
    return performance.now() - began;
  }
}
