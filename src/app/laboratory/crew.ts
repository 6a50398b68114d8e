/** The workers that run a study's members. */
import { proxy } from 'comlink';
import type { Headline } from '../../diagnostics/headline';
import type { EngineKind } from '../../engine/backend';
import { MAX_SEATS } from '../../engine/gpu/buffers';
import type { Task } from '../../experiments/member';
import type { Ocean } from '../../model/state';
import { askerOf } from '../workers/asker';
import type { MemberWorker } from '../workers/member.worker';

/** Runs one member at a time, and tells of each year done. */
export type Hand = (task: Task, onYear: (done: number) => void) => Promise<Headline>;

export interface Crew {
  readonly hands: readonly Hand[];
  dismiss(): void;
}

/** Each hand holds an ocean of its own. This many cells are 16 of the built-in Earths. */
const MAX_CELLS = 1e6;

/** On the GPU a worker has at least so many members, if there are that many, to share its dispatches and round trips. */
const FEWEST_SEATS = 4;

/** On the CPU a hand for each core, and on the GPU several, as far as there are members and memory. */
export function crewFor(start: Ocean, members: number, engine: EngineKind = 'cpu'): Crew {
  const { grid, levels } = start.world;
  const room = Math.min(Math.max(Math.floor(MAX_CELLS / (grid.size * levels.count)), 2), members);
  const cores = navigator.hardwareConcurrency || 2;
  const count = Math.min(cores, engine === 'gpu' ? Math.max(Math.floor(room / FEWEST_SEATS), 1) : room);
  const seats = engine === 'gpu' ? Math.min(Math.ceil(room / count), MAX_SEATS) : 1;
  const workers = Array.from(
    { length: count },
    () => new Worker(new URL('../workers/member.worker.ts', import.meta.url), { type: 'module' }),
  );
  return {
    hands: workers.flatMap((worker) => {
      const ask = askerOf<MemberWorker>(worker, 'A worker of the study stopped.');
      // A worker that fails to start is reported by its first member.
      ask((remote) => remote.start(start, engine, seats)).catch(() => undefined);
      const hand: Hand = (task, onYear) => ask((remote) => remote.run(task, proxy(onYear)));
      return Array.from({ length: seats }, () => hand);
    }),
    dismiss: () => workers.forEach((worker) => worker.terminate()),
  };
}
