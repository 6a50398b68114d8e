/** Turns a plan's stages into dispatches. */
import type { Geometry } from '../../grid/geometry';
import { PARAMETERS } from '../../model/parameters';
import type { Stage, Values } from '../../physics/declaration';
import { fuse } from '../fusion';
import { type Phase, PHASES, type Plan, type SolverName } from '../plan';
import type { Program } from '../program';
import { GROUP, planesOf, ROUNDS, TILE } from './buffers';

export interface Dispatch {
  readonly entryPoint: string;
  readonly label: string;
  /** For one ocean. Those of a batch follow each other along the third axis. */
  readonly workgroups: readonly [number, number?, number?];
  /** Dispatches in a row; each learns its number through `repetition`. One if absent. */
  readonly repetitions?: (parameters: Values) => number;
  /** The entry point, where the shaders lack it. */
  readonly wgsl?: string;
}

export type Dispatches = Readonly<Record<Phase | 'addToSums' | 'closeYear', readonly Dispatch[]>>;

/** Dispatches that go on with advection where its rounds were not enough. Each is short, and returns at once otherwise. */
const FINISHES = 8;

export const MAX_REPETITIONS = Math.max(ROUNDS, FINISHES, PARAMETERS.modeSweeps.max);

export function dispatchesOf(geometry: Geometry, plan: Plan, { uses }: Program): Dispatches {
  const { grid, levels } = geometry;
  const across = Math.ceil(grid.size / GROUP);
  const tracers = plan.tracers.length;
  const solvers: Record<SolverName, Dispatch[]> = {
    relaxModes: [
      {
        entryPoint: 'relaxModes',
        label: 'Mode sweeps',
        workgroups: [across, levels.count - 1],
        repetitions: ({ modeSweeps }) => Number(modeSweeps),
      },
    ],
    advect: [
      { entryPoint: 'prepareAdvection', label: 'Tendencies', workgroups: [across, tracers] },
      {
        entryPoint: 'relaxTracers',
        label: 'Advection rounds',
        workgroups: [Math.ceil(grid.ni / TILE), Math.ceil(grid.nj / TILE), tracers],
        repetitions: () => ROUNDS,
      },
      {
        entryPoint: 'finishTracers',
        label: 'Advection of very fast flow',
        workgroups: [tracers],
        repetitions: () => FINISHES,
      },
      { entryPoint: 'applyAdvection', label: 'Flux-form pass', workgroups: [across, tracers] },
    ],
  };

  const fused = (kernels: readonly Stage[]): Dispatch => {
    const entryPoint = `from_${kernels[0].name}`;
    const calls = kernels.map(({ name, runs }) => `if (${runs}Layers(i32(id.x)) > 0) { ${name}(i32(id.x)); }`);
    return {
      entryPoint,
      label: kernels.map(({ name }) => name).join(', '),
      workgroups: [across],
      wgsl: `@compute @workgroup_size(GROUP) fn ${entryPoint}(@builtin(global_invocation_id) id: vec3u) { takeSeat(id.z); ${calls.join(' ')} }`,
    };
  };
  const phases = PHASES.map((phase) =>
    fuse(plan.phases[phase], ({ name, runs }) => (runs === 'engine' ? undefined : uses[name])).flatMap((group) =>
      group[0].runs === 'engine' ? solvers[group[0].name as SolverName] : fused(group),
    ),
  );

  const overPlanes = (entryPoint: string, label: string, names: readonly string[]): Dispatch[] => [
    { entryPoint, label, workgroups: [across, planesOf(geometry, plan, names)] },
  ];
  const [before, during, after] = phases;
  return {
    ...{ before, during, after },
    addToSums: overPlanes('addToSums', 'Sums', [...plan.averaged, ...plan.requested]),
    closeYear: overPlanes('closeYear', 'The year’s means', plan.averaged),
  };
}
