/** The shaders' entry points: the order in which a step runs them, and how many workgroups each takes. */
import { PARAMETERS, type Parameters } from '../../model/parameters';
import { averagedPlanesOf, GROUP, ROUNDS, type Shape, TILE } from './buffers';

export interface Kernel {
  readonly label: string;
  readonly workgroups: (shape: Shape) => readonly [number, number?, number?];
  /** Dispatches in a row; each learns its number through `repetition`. One if absent. */
  readonly repetitions?: (parameters: Parameters) => number;
}

const across = ({ ni, nj }: Shape): number => Math.ceil((ni * nj) / GROUP);
const columns: Kernel['workgroups'] = (shape) => [across(shape)];
const tracerColumns: Kernel['workgroups'] = (shape) => [across(shape), shape.tracers];
const averagedPlanes: Kernel['workgroups'] = (shape) => [across(shape), averagedPlanesOf(shape)];
const ifCorrected = ({ advection }: Parameters): number => Number(advection === 'fct');

const TABLE = {
  stepColumns: { label: 'Surface, sources, convection and pressure', workgroups: columns },
  barotropicForce: { label: 'Force on the barotropic flow', workgroups: columns },
  prepareModes: { label: 'Stiffness and force of the modes', workgroups: columns },
  relaxModes: {
    label: 'Mode sweeps',
    workgroups: (shape) => [across(shape), shape.levels - 1],
    repetitions: ({ modeSweeps }) => modeSweeps,
  },
  composeVelocities: { label: 'Velocities', workgroups: columns },
  prepareAdvection: { label: 'Continuity and inflow rates', workgroups: columns },
  relaxTracers: {
    label: 'Advection rounds',
    workgroups: ({ ni, nj, tracers }) => [Math.ceil(ni / TILE), Math.ceil(nj / TILE), tracers],
    repetitions: () => ROUNDS,
  },
  finishTracers: { label: 'Advection of very fast flow', workgroups: ({ tracers }) => [tracers] },
  applyAdvection: { label: 'Flux-form pass', workgroups: tracerColumns },
  limitFluxes: { label: 'Flux limiter', workgroups: tracerColumns, repetitions: ifCorrected },
  correctFluxes: { label: 'Flux correction', workgroups: tracerColumns, repetitions: ifCorrected },
  closeBudgets: { label: 'Transports, storage and sea level', workgroups: columns },
  addToYear: { label: 'The year’s sums', workgroups: averagedPlanes },
  closeYear: { label: 'The year’s means', workgroups: averagedPlanes },
} satisfies Record<string, Kernel>;

export type KernelName = keyof typeof TABLE;
export const KERNELS: Readonly<Record<KernelName, Kernel>> = TABLE;
export const KERNEL_NAMES = Object.keys(KERNELS) as KernelName[];
export const MAX_REPETITIONS = Math.max(ROUNDS, PARAMETERS.modeSweeps.max);

/** Up to the read-back. */
export const BEFORE_SOLVE: readonly KernelName[] = ['stepColumns', 'barotropicForce'];
/** While the worker solves. */
export const DURING_SOLVE: readonly KernelName[] = ['prepareModes', 'relaxModes'];
/** These wait for the next step's first submit. */
export const AFTER_SOLVE: readonly KernelName[] = [
  'composeVelocities',
  'prepareAdvection',
  'relaxTracers',
  'finishTracers',
  'applyAdvection',
  'limitFluxes',
  'correctFluxes',
  'closeBudgets',
  'addToYear',
];
