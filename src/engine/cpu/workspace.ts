/** An ocean laid out in the memory of one instance of the kernels. */
import type { Geometry } from '../../grid/geometry';
import type { Parameters } from '../../model/parameters';
import type { AveragedName } from '../../model/state';
import { tracersOf } from '../../model/tracers';
import { averagedNames, backendNames, isPlane } from '../array-names';
import type { BackendArrays, BackendName } from '../backend';
import { KernelArray } from './arrays';
import { writeEquationsOfState } from './configure';
import type { Kernels } from './kernels';

const STEP_PLANES = [
  'forcingTemperature',
  'forcingSalinity',
  'topThickness',
  'topSalinityAnomaly',
  'forceX',
  'forceY',
  'barotropicU',
  'barotropicV',
] as const;
const STEP_VOLUMES = ['densityJump', 'pressure', 'stiffness', 'flowU', 'flowV'] as const;

type StepName = (typeof STEP_PLANES)[number] | (typeof STEP_VOLUMES)[number];

/** The arrays of tracers that are switched off are absent. */
export interface Workspace {
  readonly now: Record<BackendName, KernelArray>;
  readonly sums: Record<AveragedName, KernelArray>;
  readonly mean: Record<AveragedName, KernelArray>;
  /** Arrays that live for one step. */
  readonly work: Record<StepName, KernelArray>;
  readonly averaged: readonly AveragedName[];
}

export function layOutWorkspace(
  kernels: Kernels,
  geometry: Geometry,
  parameters: Parameters,
  given: BackendArrays,
): Workspace {
  const { grid, levels, scalar, vector } = geometry;
  const tracers = tracersOf(parameters);
  kernels.layOut(grid.ni, grid.nj, levels.count, tracers.length);
  const plane = (): KernelArray => new KernelArray(kernels, geometry, 1);
  const volume = (): KernelArray => new KernelArray(kernels, geometry, levels.count);
  const named = <Name extends string>(
    names: readonly Name[],
    make: (name: Name) => KernelArray,
  ): Record<Name, KernelArray> =>
    Object.fromEntries(names.map((name) => [name, make(name)])) as Record<Name, KernelArray>;
  const shaped = (name: string): KernelArray => (isPlane(name) ? plane() : volume());

  for (const [place, columns] of Object.entries({ scalar, vector })) {
    volume().bind(`${place}Thickness`).write(columns.thickness);
    plane().bind(`${place}Depth`).write(columns.depth);
    plane().bind(`${place}Layers`).write(columns.layers);
  }
  plane().bind('frictionFactor').write(geometry.frictionFactor);
  kernels.surveySeaFloor();
  writeEquationsOfState(kernels, geometry);

  const averaged = averagedNames(parameters);
  const now = named(backendNames(parameters), (name) => shaped(name).bind(name).write(given.now[name]));
  const transports = [now.temperatureTransport, now.salinityTransport];
  tracers.forEach(({ name }, index) =>
    kernels.setTracerArrays(
      index,
      now[name].address,
      now[`${name}Guess`].address,
      volume().address,
      transports.at(index)?.address ?? 0,
    ),
  );
  return {
    now,
    sums: named(averaged, (name) => shaped(name).write(given.sums[name])),
    mean: named(averaged, (name) => shaped(name).write(given.mean[name])),
    work: {
      ...named(STEP_PLANES, (name) => plane().bind(name)),
      ...named(STEP_VOLUMES, (name) => volume().bind(name)),
    },
    averaged,
  };
}
