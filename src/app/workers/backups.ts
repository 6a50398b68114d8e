/** Decides when a run is backed up: often enough that little is lost, and seldom enough that it is not slowed. */
import { momentOf } from './display';
import type { Backup } from './ocean-api';
import type { OpenedRun } from './opened-run';

const RUNNING_INTERVAL_MS = 5000;
/** A slider's moves come in bursts, so a backup waits this long for the last of them. */
const SETTLE_MS = 400;
/** The share of the time that may go into backups while a run is going. */
const SHARE = 0.02;

export class Backups {
  private stale = false;
  private timer?: ReturnType<typeof setTimeout>;
  private lastCostMs = 0;

  /** @param ask gets `make` called between two steps */
  constructor(
    private readonly ask: () => void,
    private readonly send: (backup: Backup) => void,
  ) {}

  /** The run has made a step. */
  stepped(): void {
    this.stale = true;
    this.timer ??= setTimeout(this.ask, Math.max(RUNNING_INTERVAL_MS, this.lastCostMs / SHARE));
  }

  /** The user has done something to the run. */
  changed(): void {
    this.stale = true;
    this.soon();
  }

  soon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(this.ask, SETTLE_MS);
  }

  /** Does nothing if the last backup is still true, or if the run has broken down, as the last is then the better. */
  async make({ run, id, title }: OpenedRun): Promise<void> {
    const wanted = this.stale && !run.breakdown;
    clearTimeout(this.timer);
    this.timer = undefined;
    this.stale = false;
    if (!wanted) return;
    const began = performance.now();
    const bytes = await run.checkpoint({ compression: 0 });
    this.lastCostMs = performance.now() - began;
    this.send({ runId: id, title, ...momentOf(run, run.step), bytes });
  }
}
