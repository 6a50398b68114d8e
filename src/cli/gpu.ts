/** `--engine gpu`: the page's shaders through Dawn, with the barotropic solver in a thread. */
import type { BarotropicSolver } from '../engine/barotropic/solver';
import type { Engine } from '../engine/engine';
import { createGpuEngine } from '../engine/gpu';
import { describeAdapter, Gpu } from '../engine/gpu/gpu';
import { connectSolver } from '../engine/gpu/remote-solver';
import type { Ocean } from '../model/state';
import { findDawnAdapter } from './dawn';
import { startThread } from './threads';

let shared: Promise<Gpu> | undefined;

/** Dispose of the engine, or its thread keeps the process alive. */
export async function createDawnEngine(ocean: Ocean): Promise<Engine> {
  return createGpuEngine(await (shared ??= openGpu()), startSolverThread(), ocean);
}

async function openGpu(): Promise<Gpu> {
  const adapter = await findDawnAdapter();
  if (adapter.info.isFallbackAdapter) {
    console.error(
      `There is no GPU here, so the shaders run on ${describeAdapter(adapter.info)}. --engine cpu is much faster.`,
    );
  }
  return Gpu.open(adapter);
}

export function startSolverThread(): BarotropicSolver {
  return connectSolver(startThread('solver-worker'));
}
