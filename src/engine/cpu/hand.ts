/** One thread's instances of the kernels and the solvers, which do the tasks of a step. */
import { type Global, instantiate } from '../wasm';
import type { Call, Round } from './rounds';
import type { Solvers } from './solvers';

/** All that a thread needs to work on an ocean. It can go to a worker if its memory is shared. */
export interface Workplace {
  readonly memory: WebAssembly.Memory;
  readonly threads: number;
  readonly solvers: WebAssembly.Module;
  readonly shape: Parameters<Solvers['layOut']>;
  readonly kernels: WebAssembly.Module;
  /** Of the solvers' arrays and coefficients. */
  readonly addresses: Readonly<Record<string, number>>;
  readonly rounds: readonly Round[];
}

type Exported = (...numbers: number[]) => void;

/** A thread's solvers, and where their memory ends. */
export function openSolvers(
  { memory, threads, solvers: module, shape }: Pick<Workplace, 'memory' | 'threads' | 'solvers' | 'shape'>,
  thread: number,
): [solvers: Solvers, end: number] {
  const solvers = instantiate<Solvers>(module, memory);
  solvers.setThread(thread, threads);
  return [solvers, solvers.layOut(...shape)];
}

export class Hand {
  static open(workplace: Workplace, thread: number): Hand {
    const [solvers] = openSolvers(workplace, thread);
    for (const [name, address] of Object.entries(workplace.addresses))
      (Reflect.get(solvers, name) as Global).value = address;
    const kernels = instantiate<object>(workplace.kernels, workplace.memory);
    return new Hand(workplace.rounds, solvers, new Map(Object.entries({ ...solvers, ...kernels })));
  }

  private constructor(
    readonly rounds: readonly Round[],
    readonly solvers: Solvers,
    private readonly exported: ReadonlyMap<string, unknown>,
  ) {}

  call(call: Call, first: number, end: number): void {
    (this.exported.get(call[0]) as Exported)(first, end, call[1] ?? 0, call[2] ?? 0, call[3] ?? 0);
  }

  /** Those from `first` up to `end`. */
  doTasks({ count, span, calls }: Round, first: number, end: number): void {
    for (const call of calls) this.call(call, first * span, Math.min(end * span, count));
  }

  /** Call once all tasks of a round are done. Gives the round that is next. */
  after(round: number): number {
    return this.rounds[round].repeats && this.solvers.nextTurn() ? round : round + 1;
  }

  /** Does the rounds from `first` up to `end` with no help. */
  doRounds(first: number, end: number): void {
    for (let round = first; round < end; round = this.after(round)) {
      this.doTasks(this.rounds[round], 0, tasksOf(this.rounds[round]));
    }
  }
}

export function tasksOf({ count, span }: Round): number {
  return Math.ceil(count / span);
}
