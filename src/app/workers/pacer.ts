/** Keeps a run going: a step, then a turn for any message, at no more than a speed limit. */

export interface Paced {
  readonly step: number;
  readonly stepsPerYear: number;
  /** Makes one step unless `wanted` has turned false by its turn. Resolves to false if the run cannot go on. */
  advance(wanted: () => boolean): Promise<boolean>;
}

/** The speed is measured over this long. */
const SPEED_WINDOW_MS = 1500;
/** A sleep is cut into pieces, so that a new limit soon takes effect. */
const LONGEST_SLEEP_MS = 50;

/** Lets waiting messages in. A timer would do so too, but is slowed to 4 ms, and further in a hidden tab. */
function nextTask(channel: MessageChannel): Promise<unknown> {
  return new Promise((resolve) => {
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
}

export class Pacer {
  /** Model years per second. */
  limit = Infinity;
  yearsPerSecond?: number;
  private leg?: { readonly goal?: { readonly from: number; readonly step: number } };

  get running(): boolean {
    return this.leg !== undefined;
  }

  get goal(): { readonly from: number; readonly step: number } | undefined {
    return this.leg?.goal;
  }

  /** Ends any leg before it. Resolves when it stops: true if that is at its goal. */
  async run(paced: Paced, untilStep = Infinity): Promise<boolean> {
    const leg = (this.leg = { goal: untilStep < Infinity ? { from: paced.step, step: untilStep } : undefined });
    const wanted = (): boolean => this.leg === leg && paced.step < untilStep;
    const channel = new MessageChannel();
    let lastDue = -Infinity;
    let mark = { time: performance.now(), step: paced.step, first: true };
    this.yearsPerSecond = undefined;
    while (wanted()) {
      const now = performance.now();
      const due = lastDue + 1000 / (this.limit * paced.stepsPerYear);
      if (due > now) {
        await new Promise((resolve) => setTimeout(resolve, Math.min(due - now, LONGEST_SLEEP_MS)));
        continue;
      }
      // A late timer is made up for, but a long hold-up is not.
      lastDue = now - due < LONGEST_SLEEP_MS ? due : now;
      if (now - mark.time > (mark.first ? SPEED_WINDOW_MS / 3 : SPEED_WINDOW_MS) && paced.step > mark.step) {
        this.yearsPerSecond = (1000 * (paced.step - mark.step)) / paced.stepsPerYear / (now - mark.time);
        mark = { time: now, step: paced.step, first: false };
      }
      if (!(await paced.advance(wanted))) break;
      await nextTask(channel);
    }
    channel.port1.close();
    if (this.leg === leg) this.stop();
    return paced.step === untilStep;
  }

  stop(): void {
    this.leg = undefined;
  }
}
