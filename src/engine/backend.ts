/** What the CPU and GPU engines each supply: memory for a plan, and its stages. Arrays are in the layout of `Grid`. */
import type { Geometry } from '../grid/geometry';
import type { Phase, Plan } from './plan';
import type { Program } from './program';

export type EngineKind = 'cpu' | 'gpu';

/** An array of the plan, its sum over the year in progress, its mean over the last, or its sum on request. */
export type Part = 'now' | 'sums' | 'mean' | 'requested';

export interface Slot {
  readonly name: string;
  /** `now` by default. */
  readonly part?: Part;
  /** An array to read into, in place of a new one. A plane takes the top layer of a volume. */
  readonly into?: Float64Array;
}

export interface Reading {
  readonly arrays: readonly Float64Array[];
  /** A cell (k·size + n) at which the last advection had not converged when it gave up. */
  readonly unconvergedCell?: number;
}

/** All calls take effect in the order in which they are made. */
export interface Backend {
  readonly kind: EngineKind;
  readonly program: Program;
  /** Whether other threads do its work, so that the caller's is free for the next step's atmosphere. */
  readonly worksBeside?: boolean;
  /** Lays out an ocean, in which all arrays hold zeros. If that fails, the one before stays. */
  load(geometry: Geometry, plan: Plan): Promise<void>;
  /** Takes the parameters of a plan with the same key. */
  setPlan(plan: Plan): void;
  write(slot: Slot, values: ArrayLike<number>): void;
  run(phase: Phase): void;
  /** Starts the work asked for so far, where that waits otherwise for the next `read`. */
  flush(): void;
  /** Adds the arrays to the year's sums and to those on request. */
  addToSums(): void;
  /** mean ← sums/steps, and sums ← 0. */
  closeYear(steps: number): void;
  read(slots: readonly Slot[]): Promise<Reading>;
  dispose(): void;
}
