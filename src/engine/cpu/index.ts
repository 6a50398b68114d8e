import type { Ocean } from '../../model/state';
import { BandSolver } from '../barotropic/band-solver';
import { PROGRAM } from '../built-program';
import { createEngine } from '../create';
import type { Engine } from '../engine';
import { GuardedEngine } from '../guarded-engine';
import { CpuBackend } from './backend';
import { ThreadFault, type Threads } from './threads/team';

/** An engine that does all its work in the calling thread, in WebAssembly. */
export async function createCpuEngine(ocean: Ocean): Promise<Engine> {
  return createEngine(new CpuBackend(), await BandSolver.create(), ocean);
}

/**
 * The same on several threads, with the same results bit for bit. If a helper dies, it goes on with one fewer. The
 * calling thread waits for the others, which a page's own thread may not.
 */
export function createThreadedEngine(ocean: Ocean, threads: Threads): Promise<Engine> {
  let { count } = threads;
  const create = async (start: Ocean): Promise<Engine> => {
    if (count > 1) {
      const backend = new CpuBackend(PROGRAM, { threads: { ...threads, count } });
      return createEngine(backend, await BandSolver.create(), start);
    }
    threads.onChange?.(1);
    return createCpuEngine(start);
  };
  return GuardedEngine.create(
    {
      place: (start, running) => running?.load(start).then(() => running) ?? create(start),
      mayFail: () => count > 1,
      isFault: (error) => error instanceof ThreadFault,
      replace: (start) => {
        count--;
        return create(start);
      },
    },
    ocean,
  );
}
