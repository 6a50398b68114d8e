/**
 * The words in shared memory by which threads share out rounds of tasks. No thread waits for a certain other one: each
 * takes the tasks that are free, and whichever ends the last of a round opens the next. So the calling thread can start
 * a job, do other work and join it later, and a helper that is late, asleep or gone only takes no tasks.
 */
import { type Hand, tasksOf } from '../hand';
import type { Round } from '../rounds';

/** Each has a cache line to itself. The ticket holds a serial number, and under it the round that is open. */
const [TICKET, TASKS_LEFT, SLEEPERS, JOB_END, THREADS, MAY_SPIN, HELPERS_COME, CLAIMS] = [
  0, 16, 32, 48, 49, 50, 51, 64,
];
const ROUND_BITS = 10;
const NO_ROUND = 2 ** ROUND_BITS - 1;

/** To wake from sleep takes about as long as a round, so a thread first watches the ticket for this long. */
const SPIN_MILLISECONDS = 0.3;
const NAP_MILLISECONDS = 100;

export class Board {
  private readonly words: Int32Array;

  static bufferFor(rounds: readonly Round[]): SharedArrayBuffer {
    const buffer = new SharedArrayBuffer(4 * (CLAIMS + Math.max(...rounds.map(tasksOf))));
    new Int32Array(buffer).fill(1, THREADS, THREADS + 1).fill(NO_ROUND, TICKET, TICKET + 1);
    return buffer;
  }

  /** @param thread 0 for the calling thread */
  constructor(
    readonly buffer: SharedArrayBuffer,
    private readonly hand: Hand,
    private readonly thread: number,
  ) {
    this.words = new Int32Array(buffer);
  }

  /** The helpers that have started. */
  get helpers(): number {
    return Atomics.load(this.words, HELPERS_COME);
  }

  /** Lets so many threads take tasks, the calling one among them. The others sleep. */
  employ(threads: number, maySpin: boolean): void {
    Atomics.store(this.words, MAY_SPIN, Number(maySpin));
    if (Atomics.exchange(this.words, THREADS, threads) !== threads) Atomics.notify(this.words, THREADS);
  }

  /** Ends `serve` in all helpers. */
  dismiss(): void {
    this.employ(0, false);
    this.post(0, 0);
  }

  /** Opens the rounds from `first` up to `end`. The job before must be done. */
  post(first: number, end: number): void {
    Atomics.store(this.words, JOB_END, end);
    this.open(first, Atomics.load(this.words, TICKET));
  }

  /**
   * Works until the job is done. Gives the longest wait for another thread, in ms, or Infinity if a task was not ended
   * within so many naps. Naps are counted and not timed, since a laptop may have been shut.
   */
  finish(naps: number): number {
    let longest = 0;
    for (;;) {
      const ticket = Atomics.load(this.words, TICKET);
      if ((ticket & NO_ROUND) === NO_ROUND) return longest;
      if (this.work(ticket)) continue;
      const start = performance.now();
      for (let nap = 0; !this.waitPast(ticket); nap++) if (nap >= naps) return Infinity;
      longest = Math.max(longest, performance.now() - start);
    }
  }

  /** A helper's life. */
  serve(): void {
    const { words } = this;
    Atomics.add(words, HELPERS_COME, 1);
    for (let threads: number; (threads = Atomics.load(words, THREADS));) {
      const ticket = Atomics.load(words, TICKET);
      if (this.thread >= threads) Atomics.wait(words, THREADS, threads);
      else if ((ticket & NO_ROUND) === NO_ROUND || !this.work(ticket)) this.waitPast(ticket);
    }
  }

  /**
   * Does the free tasks of a round, and says whether it has ended the round. Pairs of threads work toward each other
   * from the ends of their share, so each mostly keeps the rows that its cache holds. A thread takes half of what is
   * left of its share at once, as every call costs time, and so comes to the last tasks one by one.
   */
  private work(ticket: number): boolean {
    const { words, hand, thread } = this;
    const round = hand.rounds[ticket & NO_ROUND];
    const tasks = tasksOf(round);
    const share = tasks / Math.max(Atomics.load(words, THREADS), 1);
    const backward = thread % 2;
    const [start, step] = [Math.floor((thread + backward) * share) - backward, backward ? -1 : 1];
    let done = 0;
    for (let visit = 0; visit < tasks;) {
      const task = (2 * tasks + start + step * visit) % tasks;
      const wanted = Math.min(Math.max((share - visit) >> 1, 1), backward ? task + 1 : tasks - task);
      let taken = 0;
      while (taken < wanted && this.claim(task + step * taken, ticket)) taken++;
      const first = backward ? task + 1 - taken : task;
      if (taken) hand.doTasks(round, first, first + taken);
      done += taken;
      visit += taken || 1;
    }
    if (!done || Atomics.sub(words, TASKS_LEFT, done) !== done) return false;
    this.open(hand.after(ticket & NO_ROUND), ticket);
    return true;
  }

  /** Leaves the ticket in a free task's word. The difference stays right when serial numbers wrap. */
  private claim(task: number, ticket: number): boolean {
    const last = Atomics.load(this.words, CLAIMS + task);
    return ((last - ticket) | 0) < 0 && Atomics.compareExchange(this.words, CLAIMS + task, last, ticket) === last;
  }

  private open(round: number, last: number): void {
    const { words } = this;
    const goesOn = round < Atomics.load(words, JOB_END);
    if (goesOn) Atomics.store(words, TASKS_LEFT, tasksOf(this.hand.rounds[round]));
    Atomics.store(words, TICKET, (last | NO_ROUND) + 1 + (goesOn ? round : NO_ROUND));
    if (Atomics.load(words, SLEEPERS)) Atomics.notify(words, TICKET);
  }

  /** Says whether the ticket has changed within one nap. */
  private waitPast(ticket: number): boolean {
    const { words } = this;
    const until = performance.now() + SPIN_MILLISECONDS * Atomics.load(words, MAY_SPIN);
    while (performance.now() < until) if (Atomics.load(words, TICKET) !== ticket) return true;
    Atomics.add(words, SLEEPERS, 1);
    Atomics.wait(words, TICKET, ticket, this.thread ? Infinity : NAP_MILLISECONDS);
    Atomics.sub(words, SLEEPERS, 1);
    return Atomics.load(words, TICKET) !== ticket;
  }
}
