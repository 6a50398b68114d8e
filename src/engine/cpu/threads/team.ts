/** The calling thread's side of the helpers that work on one ocean. */
import type { Hand, Workplace } from '../hand';
import { Board } from './board';
import type { Assignment } from './helper';
import { Trial } from './trial';

export interface Threads {
  /** The most that work on one ocean, the calling thread among them. */
  readonly count: number;
  /** Uses them all, in place of as many as do best in a trial. */
  readonly fixed?: boolean;
  /** Starts a worker that calls `help` with the assignment. */
  start(assignment: Assignment): { terminate(): unknown };
  /** Told how many are in use, whenever that changes. */
  onChange?(count: number): void;
}

/** A helper has stopped in the middle of a task. Load a good state into another engine. */
export class ThreadFault extends Error {
  override readonly name = 'ThreadFault';
}

/** Starting helpers costs more than so many steps, and an ocean that is being edited is loaded again and again. */
const STEPS_ALONE = 12;
/** Two seconds, in which the longest task on the finest grid could be done many times. */
const NAPS_FOR_A_TASK = 20;
/** A longer wait shows that a thread has lost its core. Then none spins for so many steps. */
const BUSY_MILLISECONDS = 2;
const BUSY_STEPS = 12;

export class Team {
  private readonly board: Board;
  private readonly trial = new Trial();
  private helpers: { terminate(): unknown }[] = [];
  private steps = 0;
  private stepStarted = performance.now();
  private busyUntil = 0;
  private inUse = 0;
  private working = 1;

  constructor(
    private readonly threads: Threads,
    private readonly workplace: Workplace,
    hand: Hand,
  ) {
    this.board = new Board(Board.bufferFor(workplace.rounds), hand, 0);
    if (threads.fixed) this.hire();
  }

  /** Whether a job goes on while the calling thread does something else. */
  get hasHelp(): boolean {
    return this.working > 1;
  }

  beginStep(): void {
    const { threads, trial, board } = this;
    if (++this.steps === STEPS_ALONE && !threads.fixed) this.hire();
    const [started, most] = [this.stepStarted, 1 + board.helpers];
    this.stepStarted = performance.now();
    trial.note(this.stepStarted - started, most);
    this.working = threads.fixed ? threads.count : trial.current;
    board.employ(this.working, this.steps >= this.busyUntil);
    const inUse = threads.fixed ? most : trial.best;
    if (inUse !== this.inUse) threads.onChange?.((this.inUse = inUse));
  }

  post(first: number, end: number): void {
    this.board.post(first, end);
  }

  finish(): void {
    const waited = this.board.finish(NAPS_FOR_A_TASK);
    if (waited === Infinity) throw new ThreadFault('A thread of the CPU engine has stopped.');
    if (waited > BUSY_MILLISECONDS) this.busyUntil = this.steps + BUSY_STEPS;
  }

  /** As `finish`, but says whether all went well. */
  comesToRest(): boolean {
    return this.board.finish(NAPS_FOR_A_TASK) < Infinity;
  }

  dismiss(): void {
    this.board.dismiss();
    for (const helper of this.helpers) helper.terminate();
  }

  private hire(): void {
    const { threads, workplace, board } = this;
    this.helpers = Array.from({ length: threads.count - 1 }, (_, n) =>
      threads.start({ workplace, board: board.buffer, thread: n + 1 }),
    );
  }
}
