import type { WatchSettling } from '../../experiments/settling/progress';
import type { WorkerEvent } from './ocean-api';

/** Tells the page how the tracers' settling goes, and lets the page stop it. */
export class SettlingWatch {
  private mayGoOn = true;

  constructor(private readonly send: (event: WorkerEvent) => void) {}

  readonly watch: WatchSettling = async (settling) => {
    if (settling.years === 1) this.mayGoOn = true;
    // Lets the page's messages in.
    await new Promise((resolve) => setTimeout(resolve));
    this.send({ kind: 'settling', data: this.mayGoOn ? settling : undefined });
    return this.mayGoOn;
  };

  stop(): void {
    this.mayGoOn = false;
  }
}
