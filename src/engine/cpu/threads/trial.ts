/** Finds how many threads step an ocean fastest. The count changes no result, so the run itself is the trial. */

/** A step of the default grid has too few tasks for more. */
export const MOST_USEFUL_THREADS = 8;
/** The steps over which a count is timed. The slowest is left out, as the caller may have done other work in it. */
const STEPS = 6;
/** More threads must be this much faster to be worth their cores. */
const WORTH = 1.1;
/** What else runs on the machine changes, so a count is kept for only so many milliseconds of steps. */
const KEPT_FOR = 4000;
/** A new count is tried again this soon, and then ever less often, as its one trial may have been luck. */
const FIRST_KEPT_FOR = 500;
/** Rivals meet the median of so many timings, since a page that paints takes a core for two or three in a row. */
const TIMINGS = 9;

export class Trial {
  /** The count that has done best. */
  best = 1;
  /** The count for the next step. */
  current = 1;
  private times: number[] = [];
  private bestTimes: number[] = [];
  private patience = FIRST_KEPT_FOR;
  private keptFor = 0;
  private untried: number[] = [];
  private lastMost = 1;

  /**
   * @param milliseconds of the step just taken
   * @param most the threads that there are now
   */
  note(milliseconds: number, most: number): void {
    if (this.times.push(milliseconds) < STEPS) return;
    const time = this.times.reduce((sum, each) => sum + each) - Math.max(...this.times);
    this.times = [];
    if (this.current === this.best) {
      this.bestTimes = [time, ...this.bestTimes].slice(0, TIMINGS);
      this.keptFor += time;
      if (this.keptFor > this.patience || most !== this.lastMost) {
        this.patience = most === this.lastMost ? Math.min(2 * this.patience, KEPT_FOR) : FIRST_KEPT_FOR;
        this.untried = this.rivals(most);
      }
    } else if (
      time * (this.current > this.best ? WORTH : 1 / WORTH) <
      this.bestTimes.toSorted((a, b) => a - b)[this.bestTimes.length >> 1]
    ) {
      const rose = this.current > this.best;
      [this.best, this.bestTimes, this.patience] = [this.current, [time], FIRST_KEPT_FOR];
      this.untried = this.rivals(most).filter((count) => count > this.best === rose);
    }
    this.current = Math.min(this.untried.shift() ?? this.best, most);
    this.best = Math.min(this.best, most);
  }

  private rivals(most: number): number[] {
    [this.keptFor, this.lastMost] = [0, most];
    return [Math.min(2 * this.best, most), Math.ceil(this.best / 2)].filter((count) => count !== this.best);
  }
}
