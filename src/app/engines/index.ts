/** The engines of the ocean's worker. */
import { createGpuEngine } from '../../engine/gpu';
import { createRemoteEngine } from '../../engine/remote';
import type { Thread } from '../../engine/remote/thread';
import type { CreateEngine } from '../../experiments/integration';
import type { EngineChoice, EnginePreference } from './choice';
import { Chooser } from './chooser';
import { findCores, likelyBest, measureCpu, threadedEngines } from './threads';
import { startSolver } from './webgpu';
import { threadOf } from './worker-life';

export interface EngineSourceOptions {
  readonly preference: EnginePreference;
  /** Called with the first choice, and whenever it, its reason or its threads change. */
  readonly onChoice: (choice: EngineChoice) => void;
}

/** Its engines move to the CPU by themselves after a fault of the GPU, and stay at the same step. */
export type EngineSource = Required<CreateEngine> & CreateEngine;

export function createEngineSource({ preference, onChoice }: EngineSourceOptions): EngineSource {
  const cores = findCores();
  let inUse = 1;
  const announce = (): void => {
    const choice = chooser.announced;
    if (choice) onChoice(choice.kind === 'cpu' ? { ...choice, threads: { ...cores, inUse } } : choice);
  };
  const chooser: Chooser = new Chooser({
    preference: preference === 'auto' ? (ocean, seconds) => measureCpu(ocean, likelyBest(cores), seconds) : preference,
    createOnGpu: (gpu, ocean) => createGpuEngine(gpu, startSolver(), ocean),
    onChoice: announce,
  });
  const threaded = threadedEngines(cores, (threads) => {
    if (threads === inUse) return;
    inUse = threads;
    announce();
  });
  return Object.assign(chooser.engines(threaded), {
    forControl: chooser.engines((ocean) => createRemoteEngine(startControl, ocean)),
  });
}

function startControl(): Thread {
  return threadOf(
    new Worker(new URL('../workers/control.worker.ts', import.meta.url), { type: 'module', name: 'control' }),
  );
}
