/** Each kernel and solver as a real WGSL compiler makes it, against the CPU engine in Float64 on the same input. */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Boundary } from '../../forcing/boundary';
import type { Settings } from '../../model/parameters';
import type { Ocean } from '../../model/state';
import { geometryOf, parametersOf, withSettings } from '../../model/world';
import { balances } from '../../physics/processes/balances';
import { PHYSICS } from '../../physics/step';
import { noisyOcean, openTestGpu, relativeDifference, TEST_COLUMNS } from '../../testing/gpu';
import { stateAfter } from '../../testing/worlds';
import { idealisedWorld } from '../../worlds/idealised';
import type { Backend, Part } from '../backend';
import { BandSolver } from '../barotropic/band-solver';
import { FreeSurface } from '../barotropic/free-surface';
import { PROGRAM } from '../built-program';
import { CpuBackend } from '../cpu/backend';
import { loadInto } from '../loading';
import { GpuBackend } from './backend';
import type { Gpu } from './gpu';

let gpu: Gpu;
beforeAll(async () => void (gpu = await openTestGpu()));
afterAll(() => gpu.dispose());

const TRACERS = { idealAge: true, radiocarbon: true, dyes: 1, advectionTolerance: 1e-5 };
const CARRIED = ['temperature', 'salinityAnomaly', 'age', 'radiocarbon', 'dye1'];

/** The kernels that have run in any test, and the variables that have been compared. */
const [tried, compared] = [new Set<string>(), new Set<string>()];

/** Both backends, after the first half of a step. `finish` gives both the flow that the CPU's report leads to. */
async function beginTwins({ world, state }: Ocean, wanted: string[] = []) {
  const [geometry, parameters] = [geometryOf(world), parametersOf(world)];
  const forcing = new Boundary(world, {}).planesAt(0);
  const given = { ...forcing, airTemperatureChange: forcing.forcingSalinityAnomaly };
  const backends: Backend[] = [new GpuBackend(gpu), new CpuBackend(PROGRAM, { apart: true })];
  const give = (planes: Record<string, Float64Array>) => {
    for (const [name, plane] of Object.entries(planes)) backends.forEach((backend) => backend.write({ name }, plane));
  };
  const [{ setting }] = await Promise.all(
    backends.map((backend) => {
      const precision = backend.kind === 'cpu' ? 'double' : 'single';
      return loadInto(backend, { world: withSettings(world, { precision }), state }, wanted);
    }),
  );
  const { plan } = setting;
  const run = (phase: keyof typeof plan.phases) => {
    backends.forEach((backend) => backend.run(phase));
    plan.phases[phase].forEach(({ name }) => tried.add(name));
  };
  const read = (part: Part = 'now') => {
    const all = [...plan.arrays].flatMap(([name, { variable }]) => (variable.members ? [] : name));
    const names = part === 'now' ? all : part === 'requested' ? plan.requested : plan.averaged;
    return Promise.all(
      backends.map(async (backend) => {
        const { arrays } = await backend.read(names.map((name) => ({ part, name })));
        return Object.fromEntries(names.map((name, index) => [name, arrays[index]]));
      }),
    );
  };
  const solve = async () => {
    const [, { densityJump, forceX, forceY }] = await read();
    const [solver, surface] = [
      await BandSolver.create(),
      await FreeSurface.create(geometry, parameters.timeStep, state.now),
    ];
    solver.factorise({ ...parameters, geometry, densityJump });
    surface.addWater(forcing.freshwaterFlux);
    surface.accept(solver.solve(surface.rightHandSide({ forceX, forceY })));
    return surface.held;
  };
  give(given);
  run('before');
  run('during');
  return {
    backends,
    read,
    async finish(flow?: Record<string, Float64Array>) {
      give(flow ?? (await solve()));
      run('after');
      backends.forEach((backend) => backend.addToSums());
    },
  };
}

/** An array that is all zeros on the CPU fails too, as it would show nothing. */
function expectAlike([onGpu, onCpu]: object[], names: string[], tolerance: number) {
  for (const name of names) {
    const difference = relativeDifference(Reflect.get(onGpu, name), Reflect.get(onCpu, name));
    expect.soft(difference, name).toBeLessThan(tolerance);
    compared.add(name);
  }
}

describe('before the barotropic solve', () => {
  test.each<[string, Settings, string[]]>([
    ['sea temperature', { surfaceModel: 1 }, ['restoringFreshwaterFlux']],
    [
      'prescribed fluxes',
      { surfaceModel: 1, surfaceFluxes: 1, heatCoupling: 5 },
      ['prescribedHeatFlux', 'freshwaterFlux'],
    ],
    ['ice and brine', { surfaceModel: 2 }, ['ice', 'restoringFreshwaterFlux']],
    ['ice and fresh water', { surfaceModel: 2, surfaceFluxes: 2 }, ['ice', 'freshwaterFlux']],
  ])('surface and sources: %s', async (_, settings, own) => {
    const arrays = await (await beginTwins(noisyOcean({ ...TRACERS, ...settings }))).read();
    expectAlike(arrays, [...CARRIED, ...own, 'couplingHeatFlux', 'netHeatFlux'], 1e-5);
    expectAlike(
      arrays.map(({ thickness }) => ({ thickness: thickness.subarray(0, 20 * 24) })),
      ['thickness'],
      1e-6,
    );
  });

  test('ice that has no coupling to the air', async () => {
    const { read } = await beginTwins(noisyOcean({ ...TRACERS, heatCoupling: 0 }));
    expectAlike(await read(), ['ice', 'temperature', 'salinityAnomaly'], 1e-5);
  });

  test('convection swaps the same layers', async () => {
    const arrays = await (await beginTwins(noisyOcean({ ...TRACERS, surfaceClosed: true, geothermalFlux: 1 }))).read();
    expect(arrays[0].convection).toEqual(arrays[1].convection);
    expectAlike(arrays, ['convection', 'bottomHeatFlux', ...CARRIED], 1e-6);
    expectAlike(arrays, ['convectionEnergy'], 1e-4);
  });

  test('pressure and the barotropic force', async () => {
    const arrays = await (await beginTwins(noisyOcean(TRACERS))).read();
    expectAlike(arrays, ['densityJump', 'pressure', 'forceX', 'forceY'], 5e-5);
  });

  test.each<Settings>([
    {},
    { modeSweeps: 3, rotation: -0.5, horizontalFriction: 5e6 },
    { modeSweeps: 30, modeFloor: 1e-3 },
  ])('modes: %o', async (settings) => {
    expectAlike(
      await (await beginTwins(noisyOcean({ ...TRACERS, ...settings }))).read(),
      ['modeU', 'modeV', 'stiffness', 'modeForceX', 'modeForceY'],
      5e-5,
    );
  });
});

describe('after the barotropic solve', () => {
  const BUDGETS = ['temperatureTransport', 'salinityTransport', 'heatStorage', 'salinityStorage'];

  test.each<[string, Settings]>([
    ['upwind', {}],
    [
      'with strong mixing',
      { horizontalDiffusivity: 5000, verticalDiffusivity: 3e-4, diffusivityProfile: 'bryan-lewis' },
    ],
    ['flux-corrected', { advection: 'fct' }],
  ])('velocities, advection and budgets: %s', async (_, settings) => {
    const twins = await beginTwins(noisyOcean({ ...TRACERS, surfaceFluxes: 2, ...settings }));
    await twins.finish();
    const arrays = await twins.read();
    expectAlike(arrays, ['u', 'v', 'w', 'flowU', 'flowV', 'topShare', 'seaLevel'], 5e-5);
    expectAlike(arrays, CARRIED, 5e-5);
    expectAlike(arrays, [...BUDGETS, 'temperatureGuess'], 2e-4);
  });

  test('the year’s sums and means', async () => {
    const twins = await beginTwins(noisyOcean(TRACERS), ['speed', 'ice', 'potentialDensity']);
    await twins.finish();
    expectAlike(await twins.read('requested'), ['speed', 'ice', 'potentialDensity'], 5e-5);
    const names = [...CARRIED, ...BUDGETS, 'u', 'convection', 'ice', 'windStressY', 'airTemperatureChange'];
    expectAlike(await twins.read('sums'), names, 2e-4);
    twins.backends.forEach((backend) => backend.closeYear(4));
    expectAlike(await twins.read('mean'), names, 2e-4);
    expect(Object.values((await twins.read('sums'))[0]).every((sum) => sum.every((value) => value === 0))).toBe(true);
  });

  /** A current round an aquaplanet, which crosses `cells` in a step at the equator and many more near the poles. */
  async function advectRoundTheWorld(cells: number) {
    const world = withSettings(idealisedWorld('aquaplanet', { columns: TEST_COLUMNS }), { surfaceClosed: true });
    const { scalar, vector, grid } = geometryOf(world);
    const temperature = scalar.thickness.map((dz, cell) => (dz ? 10 + 0.01 * (cell % grid.ni) : 0));
    const twins = await beginTwins({ world, state: { step: 0, now: { temperature } } });
    const u = vector.depth.map((depth) => (depth ? (cells * grid.dy) / parametersOf(world).timeStep : 0));
    await twins.finish({ barotropicU: u });
    return { arrays: await twins.read(), report: await twins.backends[0].read([]) };
  }

  test('advection converges on a flow far too fast for its rounds', async () => {
    const { arrays, report } = await advectRoundTheWorld(100);
    expect(report.unconvergedCell).toBeUndefined();
    // The solver's allowance, five times its tolerance, in water of 10 °C.
    expectAlike(arrays, ['temperature'], 5e-4);
  });

  test('advection that cannot converge says where', async () => {
    const { arrays, report } = await advectRoundTheWorld(1000);
    expect(arrays[0].temperature![report.unconvergedCell!]).toBeCloseTo(10, 0);
  });
});

describe('the additions to the report', () => {
  const ALL = {
    eddyTransport: 1000,
    isopycnalDiffusivity: 1000,
    windMixing: 2,
    convectionScheme: 'complete',
    stepIndependent: true,
    driftingIce: true,
  } as const;

  test('eddies, the mixed layer, drifting ice and the steady flow', async () => {
    const { world, state } = noisyOcean({ ...TRACERS, ...ALL, advection: 'fct' });
    // One step gives a flow, and ice with leads. Both engines must start from the same numbers.
    const { now, stratification } = await stateAfter({ world, state }, 1);
    const rounded = Object.fromEntries(Object.entries(now).map(([name, values]) => [name, values.map(Math.fround)]));
    const twins = await beginTwins({ world, state: { step: 1, now: rounded, stratification } });
    const begun = await twins.read();
    expect(begun[0].convection).toEqual(begun[1].convection);
    expectAlike(
      begun,
      ['driftU', 'driftV', 'iceOffered', 'coverOffered', 'movedWater', 'ice', 'compactness', ...CARRIED],
      5e-5,
    );
    expectAlike(
      begun,
      ['steadyLift', 'steadySpreading', 'forceX', 'forceY', 'modeU', 'modeV', 'convectionEnergy'],
      2e-4,
    );
    // These divide by a small difference of densities.
    expectAlike(begun, ['entrained'], 1e-2);
    await twins.finish();
    const arrays = await twins.read();
    const along = [
      'temperatureAlongX',
      'salinityAnomalyAlongY',
      'ageSource',
      'slopeX',
      'slopeY',
      'uprightX',
      'uprightY',
      'stirring',
    ];
    expectAlike(arrays, [...along, 'temperatureTransport', 'salinityTransport'], 1e-2);
    expectAlike(arrays, ['eddyU', 'eddyV', 'flowW', 'steadyU', 'steadyV', 'steadyModeU', 'steadyModeV'], 2e-4);
    expectAlike(
      arrays,
      [...CARRIED, 'temperatureSurfaceGain', 'salinityAnomalySurfaceRate', 'lateHeatFlux', 'netHeatFlux'],
      2e-4,
    );
  });
});

test('plankton, carbonate chemistry and the exchange of gases', async () => {
  const { world, state } = noisyOcean({ ...TRACERS, carbon: true, cfc: true, windMixing: 1, airRadiocarbon: 500 });
  const painted = [world.forcing.windStressX[0].map((stress) => Math.fround(1e-7 * stress))];
  const forcing = { ...world.forcing, paintedFertiliser: world.forcing.windStressY, paintedAlkalinity: painted };
  const now = { ...state.now, phosphate: state.now.dye1, oxygen: state.now.age!.map((age) => age / 4) };
  const twins = await beginTwins({ world: { ...world, forcing }, state: { ...state, now } });
  const carried = ['phosphate', 'organicPhosphorus', 'oxygen', 'dissolvedCarbon', 'alkalinity', 'cfc11', 'radiocarbon'];
  const chemistry = ['pco2', 'ph', 'aragoniteSaturation', 'revelleFactor', 'carbonFlux', 'gasTransfer'];
  expectAlike(await twins.read(), [...carried, ...chemistry, 'production', 'carbonExport'], 2e-4);
  twins.backends.forEach((backend) => backend.write({ name: 'balancedSalt' }, state.now.seaLevel!));
  await twins.finish();
  expectAlike(await twins.read(), [...carried, 'restoredSalt'], 2e-4);
});

test('the currents stopped', async () => {
  const twins = await beginTwins(noisyOcean({ ...TRACERS, currents: false }));
  await twins.finish();
  for (const { forceX, u, flowV } of await twins.read())
    expect([forceX, u, flowV].some((each) => each.some(Boolean))).toBe(false);
});

test('the tests above have run every kernel, and compared what each writes', () => {
  // These show in the tracers, or are compared for one tracer.
  const indirect = ['tracers', 'earlier', 'inflow', 'returns', 'mayGain', 'mayLose', 'eddySystem'];
  const byTracer = ['alongX', 'alongY', 'source', 'surfaceGain', 'surfaceRate'];
  // src/physics/balances.test.ts compares the terms of the balances, which need whole steps to close.
  const kernels = PHYSICS.step.filter(
    ({ runs, process }) => runs !== 'engine' && process !== balances.openTerms.process,
  );
  for (const { name } of kernels) {
    expect.soft([...tried]).toContain(name);
    for (const written of PROGRAM.uses[name].writes)
      expect.soft([...compared, ...indirect, ...byTracer], name).toContain(written);
  }
});
