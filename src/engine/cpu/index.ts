import type { Ocean } from '../../model/state';
import { BandSolver } from '../barotropic/band-solver';
import { createEngine } from '../create';
import type { Engine } from '../engine';
import { CpuBackend } from './backend';

/** An engine that does all its work in the calling thread, in WebAssembly. */
export async function createCpuEngine(ocean: Ocean): Promise<Engine> {
  return createEngine(new CpuBackend(), await BandSolver.create(), ocean);
}
