import type { Ocean } from '../../model/state';
import type { BarotropicSolver } from '../barotropic/solver';
import { createEngine } from '../create';
import type { Engine } from '../engine';
import { GpuBackend } from './backend';
import type { Batches } from './batches';
import type { Gpu } from './gpu';

/**
 * The engine owns the solver; the device may serve others, and stays the caller's. Any call may reject with a `GpuFault`.
 * Engines on the same `Batches` share dispatches and round trips while they step at the same time.
 */
export function createGpuEngine(gpu: Gpu | Batches, solver: BarotropicSolver, ocean: Ocean): Promise<Engine> {
  return createEngine(new GpuBackend(gpu), solver, ocean);
}
