/** Checks an ocean and puts it into a backend. */
import { Boundary } from '../forcing/boundary';
import type { Geometry } from '../grid/geometry';
import { InputError } from '../model/errors';
import type { Parameters } from '../model/parameters';
import { checkParameters } from '../model/settings';
import type { Ocean, State } from '../model/state';
import { geometryOf, parametersOf, type World } from '../model/world';
import { variableOf } from '../physics/variables';
import type { Backend, Part } from './backend';
import { FreeSurface } from './barotropic/free-surface';
import { checkPlan, isPlane, type Plan, planOf } from './plan';
import { reporterOf } from './report';
import { Tally } from './tally';

export type Named = Record<string, Float64Array>;

/** A world, checked, with what each step needs of it. */
interface Setting {
  readonly world: World;
  readonly geometry: Geometry;
  readonly parameters: Parameters;
  readonly plan: Plan;
  readonly boundary: Boundary;
  readonly report: ReturnType<typeof reporterOf>;
}

export function settingOf(
  backend: Backend,
  world: World,
  { now, step }: Pick<State, 'now' | 'step'>,
  wanted: readonly string[],
): Setting {
  const parameters = parametersOf(world);
  checkParameters(parameters, world.name);
  const plan = planOf(backend.program.physics, parameters, wanted);
  checkPlan(plan, backend.program);
  const boundary = new Boundary(world, now, step);
  const report = reporterOf(
    backend,
    world.grid.size,
    [...boundary.hears, 'movedWater'].filter((name) => plan.arrays.has(name)),
  );
  return { world, geometry: geometryOf(world), parameters, plan, boundary, report };
}

/** An ocean in a backend, and the part of its state that lives outside. */
export interface Loaded {
  setting: Setting;
  step: number;
  stratification: State['stratification'];
  factorised: boolean;
  /** The variables to average on request, switched on or not. */
  readonly wanted: readonly string[];
  readonly tally: Tally;
  readonly freeSurface: FreeSurface;
  /** The boundary's planes that the backend holds. */
  readonly sent: Named;
}

function partsOf({ now, sums, mean, requested }: State): [Part, Partial<Named>][] {
  return [
    ['now', now],
    ['sums', sums?.arrays ?? {}],
    ['mean', mean ?? {}],
    ['requested', requested?.arrays ?? {}],
  ];
}

function checkArrays({ grid, levels, name: source }: World, state: State, { physics, arrays }: Plan): void {
  const given = partsOf(state).flatMap(([, named]) => Object.entries(named));
  for (const [name, values] of [...given, ['densityJump', state.stratification?.densityJump] as const]) {
    const variable = arrays.get(name)?.variable ?? variableOf(name) ?? physics.variables[name];
    if (!variable) throw new InputError(source, `the state holds "${name}", and the model has no such variable.`);
    const expected = grid.size * (isPlane(variable) ? 1 : levels.count);
    if (values && values.length !== expected) {
      throw new InputError(
        source,
        `the state's ${name} has ${values.length} values, but this world needs ${expected}.`,
      );
    }
  }
}

/** Gives kernels that want it the stratification of the barotropic matrix. */
export function showStratification(backend: Backend, plan: Plan, stratification: State['stratification']): void {
  const name = 'factorisedJump';
  if (stratification && plan.arrays.has(name)) backend.write({ name }, stratification.densityJump);
}

export async function loadInto(backend: Backend, { world, state }: Ocean, wanted: readonly string[]): Promise<Loaded> {
  const setting = settingOf(backend, world, state, wanted);
  const { geometry, parameters, plan } = setting;
  checkArrays(world, state, plan);
  const tally = new Tally(plan, state);
  const freeSurface = await FreeSurface.create(geometry, parameters.timeStep, state.now);
  await backend.load(geometry, plan);
  for (const [name, { variable }] of plan.arrays) {
    if (variable.initial) backend.write({ name }, variable.initial(geometry));
  }
  for (const [part, named] of partsOf({ ...state, now: { ...state.now, ...freeSurface.held } })) {
    for (const slot of tally.slotsOf(part)) {
      const values = named[slot.name];
      if (values) backend.write(slot, values);
    }
  }
  const { step, stratification } = state;
  showStratification(backend, plan, stratification);
  return { setting, step, stratification, factorised: false, wanted, tally, freeSurface, sent: {} };
}
