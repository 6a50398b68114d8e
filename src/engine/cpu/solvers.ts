/** The part of the CPU engine that is written by hand, in assembly/. */
import type { KernelUse } from '../program';
import type { Global } from '../wasm';
import type { Kernel } from './link';

/** What assembly/index.ts exports, but for what it is told by name. Numbers that name arrays are addresses. */
export interface Solvers extends Record<'relaxModes' | 'advect' | 'applyAdvection', Kernel> {
  readonly staging: Global;
  /** Call before `layOut`. */
  setThread(index: number, count: number): void;
  /** Takes room for its own work from `start` on, and returns where that ends. It touches no memory yet. */
  layOut(columns: number, rows: number, levels: number, tracers: number, coupled: boolean, start: number): number;
  /** Call in one thread, once the lists of columns are in place. */
  listReaders(): void;
  stripCount(): number;
  nextTurn(): boolean;
  unconvergedPoint(): number;
  copyIn(array: number, levels: number): void;
  copyOut(array: number, levels: number, levelsWanted: number): void;
  wrapRows(first: number, end: number, array: number, levels: number): void;
  addToSum(first: number, end: number, sum: number, array: number, levels: number): void;
  closeSum(mean: number, sum: number, bytes: number, steps: number): void;
}

/** The variables and coefficients whose addresses assembly/arrays.ts holds under the same names. */
export const SOLVER_ARRAYS = [
  ...['scalarRows', 'vectorRows', 'frictionFactor'],
  ...['modeU', 'modeV', 'modeForceX', 'modeForceY', 'modeDepth', 'stiffness'],
  ...['tracers', 'guess', 'earlier', 'inflow', 'topShare', 'source', 'surfaceGain', 'surfaceRate'],
];
export const SOLVER_COEFFICIENTS = [
  ...['timeStep', 'modeSweeps', 'tolerance', 'perDy', 'perDx', 'northFace', 'southFace'],
  ...['coriolis', 'northFriction', 'southFriction'],
];

const FOR_MODES = ['modeForceX', 'modeForceY', 'modeDepth', 'frictionFactor'];
const OF_ADVECTION = ['inflow', 'tracers', 'guess', 'earlier', 'surfaceGain', 'surfaceRate'];

/** As for a translated kernel. */
export const SOLVER_USES: Readonly<Record<string, KernelUse>> = {
  relaxModes: {
    touches: [...FOR_MODES, 'stiffness', 'modeU', 'modeV'],
    needs: FOR_MODES,
    reaches: ['stiffness'],
    writes: ['modeU', 'modeV'],
  },
  advect: {
    touches: [...OF_ADVECTION, 'source'],
    needs: ['inflow'],
    reaches: ['tracers', 'guess'],
    writes: ['earlier'],
  },
  applyAdvection: {
    touches: [...OF_ADVECTION, 'topShare'],
    needs: ['inflow', 'topShare'],
    reaches: ['guess'],
    writes: ['tracers', 'earlier', 'surfaceGain'],
  },
};
