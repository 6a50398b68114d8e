/** Runs the members of a study: one at a time on one thread of the CPU, or several that share the GPU's dispatches. */
import { expose } from 'comlink';
import type { Headline } from '../../diagnostics/headline';
import type { EngineKind } from '../../engine/backend';
import { BandSolver } from '../../engine/barotropic/band-solver';
import { createCpuEngine } from '../../engine/cpu';
import { createGpuEngine } from '../../engine/gpu';
import { Batches } from '../../engine/gpu/batches';
import type { CreateEngine } from '../../experiments/integration';
import { runMember, type Task } from '../../experiments/member';
import type { Ocean } from '../../model/state';
import { Chooser } from '../engines/chooser';

export interface MemberWorker {
  /** Comes first. @param seats how many members will run at once */
  start(ocean: Ocean, engine: EngineKind, seats: number): void;
  run(task: Task, onYear: (done: number) => void): Promise<Headline>;
}

/** The barotropic solves stay in this thread, so that the members come to each round trip together. */
function enginesOf(preference: EngineKind, seats: number): CreateEngine {
  let batches: Batches | undefined;
  return new Chooser({
    preference,
    createOnGpu: async (gpu, ocean) =>
      createGpuEngine((batches ??= new Batches(gpu, seats)), await BandSolver.create(), ocean),
  }).engines(createCpuEngine);
}

const api: Pick<MemberWorker, 'start'> = {
  start(ocean, engine, seats) {
    const createEngine = enginesOf(engine, seats);
    const run: MemberWorker['run'] = (task, onYear) => runMember(ocean, task, createEngine, onYear);
    Object.assign(api, { run });
  },
};
expose(api);
