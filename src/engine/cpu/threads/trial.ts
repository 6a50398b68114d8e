/** Finds how many threads step an ocean fastest. The count changes no result, so the run itself is the trial. */

/** A step of the default grid has too few tasks for more. */
export const MOST_USEFUL_THREADS = 8;
/** The steps over which a count is timed. The slowest is left out, as the caller may have done other work in it. */
const STEPS = 6;
/** More threads must be this much faster to be worth their cores. */
const WORTH = 1.1;
/** What else runs on the machine changes, so a count is kept for only so many milliseconds of steps. */
const KEPT_FOR = 4000;

export class Trial {
  /** The count that has done best. */
  best = 1;
  /** The count for the next step. */
  current = 1;
  private times: number[] = [];
  private bestTime = Infinity;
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
      this.bestTime = time;
      this.keptFor += time;
      if (this.keptFor > KEPT_FOR || most !== this.lastMost) this.untried = this.rivals(most);
    } else if (time * (this.current > this.best ? WORTH : 1 / WORTH) < this.bestTime) {
      const rose = this.current > this.best;
      [this.best, this.bestTime] = [this.current, time];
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
