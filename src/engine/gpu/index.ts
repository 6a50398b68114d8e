import type { Ocean } from '../../model/state';
import type { BarotropicSolver } from '../barotropic/solver';
import { createEngine } from '../create';
import type { Engine } from '../engine';
import { GpuBackend } from './backend';
import type { Gpu } from './gpu';

/** The engine owns the solver; the device may serve others, and stays the caller's. Any call may reject with a `GpuFault`. */
export function createGpuEngine(gpu: Gpu, solver: BarotropicSolver, ocean: Ocean): Promise<Engine> {
  return createEngine(new GpuBackend(gpu), solver, ocean);
}
