import type { Geometry } from '../../grid/geometry';

/** All that the barotropic matrix depends on. Plain data, so that it can go to a worker. */
export interface BarotropicSystem {
  readonly geometry: Geometry;
  readonly timeStep: number;
  readonly horizontalFriction: number;
  readonly rotation: number;
  readonly densityJump: Float64Array;
}

/** Holds the banded LU factors in Float64, in this thread (`BandSolver`) or behind a worker. */
export interface BarotropicSolver {
  factorise(system: BarotropicSystem): void | Promise<void>;
  /** Takes a plane of the eastward right-hand side followed by one of the northward, and gives ū and v̄ likewise. May reuse the array. */
  solve(rightHandSide: Float64Array): Float64Array | Promise<Float64Array>;
  dispose(): void;
}
