/** The workers that run a study's members. */
import { proxy } from 'comlink';
import type { Headline } from '../../diagnostics/headline';
import type { Task } from '../../experiments/member';
import type { Ocean } from '../../model/state';
import { askerOf } from '../workers/asker';
import type { RunMember } from '../workers/member.worker';

/** Runs one member at a time, and tells of each year done. */
export type Hand = (task: Task, onYear: (done: number) => void) => Promise<Headline>;

export interface Crew {
  readonly hands: readonly Hand[];
  dismiss(): void;
}

/** Each worker holds an ocean of its own. This many cells are 16 of the built-in Earths. */
const MAX_CELLS = 1e6;

/** A hand for each core, as far as there are members and memory. */
export function crewFor(start: Ocean, members: number): Crew {
  const { grid, levels } = start.world;
  const room = Math.max(Math.floor(MAX_CELLS / (grid.size * levels.count)), 2);
  const workers = Array.from(
    { length: Math.min(navigator.hardwareConcurrency || 2, room, members) },
    () => new Worker(new URL('../workers/member.worker.ts', import.meta.url), { type: 'module' }),
  );
  return {
    hands: workers.map((worker) => {
      const ask = askerOf<RunMember>(worker, 'A worker of the study stopped.');
      return (task, onYear) => ask((runMember) => runMember(start, task, proxy(onYear)));
    }),
    dismiss: () => workers.forEach((worker) => worker.terminate()),
  };
}
