import { DOUBLE_KERNELS, SINGLE_KERNELS } from '../../generated/wasm';
import type { Parameters } from '../../model/parameters';
import { type Global, instantiate } from '../wasm';

type Setting =
  | 'gravity'
  | 'referenceDensity'
  | 'referenceSalinity'
  | 'specificHeat'
  | 'latentHeat'
  | 'freezingPoint'
  | 'iceConductivity'
  | 'maxIceThickness'
  | 'minDensityJump'
  | 'dy'
  | 'timeStep'
  | 'surfaceModel'
  | 'heatCoupling'
  | 'saltCoupling'
  | 'modeSweeps'
  | 'modeFloor'
  | 'horizontalCorrection'
  | 'verticalCorrection';

export type KernelSettings = Record<Setting, number>;

/** The processes of a step; each is a file in assembly/. */
export interface Processes {
  measureTopLayer(): void;
  applySurfaceFluxes(): void;
  applySources(): void;
  convect(): void;
  integratePressure(): void;
  sumBarotropicForce(): void;
  relaxModes(): void;
  composeVelocities(): void;
  measureInflow(): void;
  advect(): void;
  measureTransports(): void;
  correctFluxes(): void;
  measureStorage(after: boolean): void;
  addToSum(sum: number, array: number, bytes: number): void;
}

/** What assembly/index.ts exports, but for the addresses of the arrays. Numbers that name arrays or tables are addresses. */
export interface Kernels
  extends Processes, Record<Setting | 'line' | 'staging' | 'unconvergedPoint' | 'cellSolves', Global> {
  readonly memory: WebAssembly.Memory;
  layOut(columns: number, rows: number, levels: number, tracers: number): void;
  newPlane(): number;
  newVolume(): number;
  surveySeaFloor(): void;
  copyIn(array: number, levels: number): void;
  copyOut(array: number, levels: number): void;
  clearPlane(plane: number): void;
  closeSum(mean: number, sum: number, bytes: number, steps: number): void;
  setRowMetrics(j: number, perDx: number, northFace: number, southFace: number, coriolis: number): void;
  setRowMixing(
    j: number,
    northFriction: number,
    southFriction: number,
    northDiffusion: number,
    southDiffusion: number,
  ): void;
  setLevel(k: number, top: number, spacing: number, diffusivity: number, referenceSigma: number): void;
  setTracerArrays(index: number, values: number, increment: number, work: number, transport: number): void;
  setTracer(
    index: number,
    tolerance: number,
    growth: number,
    decay: number,
    exchange: number,
    shielded: boolean,
    diluted: boolean,
  ): void;
  seawaterAtLevel(k: number): number;
  seawaterAtTop(k: number): number;
  setCoefficient(table: number, index: number, value: number): void;
  sigmaOf(table: number, salinityAnomaly: number, temperature: number): number;
}

export function instantiateKernels(precision: Parameters['precision']): Promise<Kernels> {
  return instantiate<Kernels>(precision === 'double' ? DOUBLE_KERNELS : SINGLE_KERNELS);
}
