/** Each operator that is added to the report's scheme, alone and against theory. Density is nearly linear in salinity. */
import { describe, expect, test } from 'vitest';
import { PROGRAM } from '../engine/built-program';
import { CpuBackend } from '../engine/cpu/backend';
import { loadInto } from '../engine/loading';
import { PHASES } from '../engine/plan';
import { cellArea, positionOf } from '../grid/grid';
import { makeLevels } from '../grid/levels';
import type { Settings } from '../model/parameters';
import type { Ocean, State } from '../model/state';
import { geometryOf, type World } from '../model/world';
import { noisyOcean } from '../testing/gpu';
import { readNamed } from '../testing/programs';
import {
  budgetsOf,
  calm,
  contentOf,
  fillOcean,
  integralOf,
  largest,
  sketchWorld,
  startOf,
  stateAfter,
} from '../testing/worlds';
import { equationOfState, pressureAt, sigma } from './seawater';

const MONTH = 30 * 86_400;
const RADIUS = 6.371e6;
const QUIET = { precision: 'double', surfaceClosed: true, horizontalDiffusivity: 0, advectionTolerance: 1e-5 } as const;
/** ∂ρ/∂S at 10 °C near the surface, from UNESCO's formula, kg/m³. */
const HALINE = sigma(equationOfState(0), 35.5, 10) - sigma(equationOfState(0), 34.5, 10);

const evenLevels = (count: number, dz: number) =>
  makeLevels(
    Array.from({ length: count }, (_, k) => (k + 0.5) * dz),
    (count + 0.5) * dz,
  );

/** Takes steps of the stages named and no others. */
async function runOnly(ocean: Ocean, stages: string[], steps: number) {
  const backend = new CpuBackend(PROGRAM, { apart: true });
  const load = backend.load.bind(backend);
  backend.load = (geometry, plan) => {
    const [before, during, after] = PHASES.map((phase) =>
      plan.phases[phase].filter(({ name }) => stages.includes(name)),
    );
    return load(geometry, { ...plan, phases: { before, during, after } });
  };
  await loadInto(backend, ocean, []);
  for (let step = 0; step < steps; step++) PHASES.forEach((phase) => backend.run(phase));
  return backend;
}

/** The stages named, and advection, with the water otherwise at rest. */
async function alone(world: World, now: State['now'], stages: string[], steps: number) {
  const wanted = [
    'convect',
    'integratePressure',
    'composeVelocities',
    'integrateFlow',
    'clearStirring',
    'findInflow',
    'advect',
    ...stages,
  ];
  const backend = await runOnly({ world, state: { step: 0, now } }, wanted, steps);
  return readNamed(backend, backend.loaded.plan.tracers);
}

describe('eddies', () => {
  const levels = evenLevels(10, 20);
  const worldWith = (settings: Settings) =>
    sketchWorld({
      columns: 48,
      levels,
      depth: (_, y) => (Math.abs(y) < 12 ? 200 : 0),
      settings: { ...QUIET, ...settings },
    });
  /** Salinity rises by 2 over the depth, so N² is this. */
  const STRATIFICATION = (9.80665 * HALINE * 0.01) / 1020;
  const ZONAL = 4 / RADIUS;
  const wave = (longitude: number) => Math.cos((4 * longitude * Math.PI) / 180);
  const equatorial = (world: World, values: Float64Array, shape: (k: number, x: number) => number) => {
    const weights = fillOcean(world, (k, x, y) => (Math.abs(y) < 2 ? shape(k, x) : 0));
    return values.reduce((sum, value, cell) => sum + value * weights[cell], 0);
  };

  test('their transport flattens a front at κk²/(1 + c²m²/N²), conserving salt and lowering potential energy', async () => {
    const world = worldWith({ eddyTransport: 3000 });
    // The upwind scheme's own diffusion is of second order in the front's height.
    const front = (k: number, x: number) => wave(x) * Math.sin((2 * Math.PI * levels.depth[k]) / 200);
    const salinityAnomaly = fillOcean(world, (k, x) => 0.01 * levels.depth[k] + 1e-3 * front(k, x));
    const start = { temperature: fillOcean(world, () => 10), salinityAnomaly };
    const after = await alone(world, start, ['carryByEddies'], 60);
    const rate =
      -Math.log(equatorial(world, after.salinityAnomaly, front) / equatorial(world, salinityAnomaly, front)) /
      (60 * MONTH);
    const speed = (Math.sqrt(STRATIFICATION) * 180) / (2 * Math.PI);
    const expected = (3000 * ZONAL ** 2) / (1 + (speed * ((2 * Math.PI) / 200)) ** 2 / STRATIFICATION);
    // Differences over a tenth of a wavelength fall short of derivatives by some per cent.
    expect(rate / expected).toBeGreaterThan(0.87);
    expect(rate / expected).toBeLessThan(1.02);

    const state = { step: 0, now: {} };
    const total = (salt: Float64Array, weight: (k: number) => number) =>
      contentOf(world, state, (cell) => salt[cell] * weight(Math.floor(cell / world.grid.size)));
    expect(total(after.salinityAnomaly, () => 1) / total(salinityAnomaly, () => 1)).toBeCloseTo(1, 12);
    const steep = fillOcean(world, (k, x) => 0.01 * levels.depth[k] + 2 * wave(x));
    const slumped = (await alone(world, { ...start, salinityAnomaly: steep }, ['carryByEddies'], 1)).salinityAnomaly;
    const height = (k: number) => 200 - levels.depth[k];
    expect(total(slumped, height)).toBeLessThan(total(steep, height));
  });

  test('their diffusion leaves density as it is, and spreads a dye along sloping surfaces at κ', async () => {
    const world = worldWith({ isopycnalDiffusivity: 3000, dyes: 2 });
    // Surfaces rise and fall by 15 m. The second dye varies along them, and sharply across them.
    const salinityAnomaly = fillOcean(world, (k, x) => 0.01 * (levels.depth[k] + 15 * wave(x)));
    const along = (x: number) => Math.cos((2 * x * Math.PI) / 180);
    const dye2 = fillOcean(world, (_, x) => along(x)).map((value, cell) => value + 20 * salinityAnomaly[cell]);
    const start = {
      temperature: fillOcean(world, () => 10),
      salinityAnomaly,
      dye1: salinityAnomaly.map((s) => 3 * s),
      dye2,
    };
    const after = await alone(world, start, ['findFluxesAlongSurfaces', 'diffuseAlongSurfaces'], 60);
    // Diffusion along levels would have changed it by 0.45·(1 − exp(−κk²t)), or 0.076.
    expect(largest(after.dye1.map((value, cell) => value - start.dye1[cell]))).toBeLessThan(1e-3);
    const interior = (k: number, x: number) => (k > 2 && k < 7 ? along(x) : 0);
    const rate = -Math.log(equatorial(world, after.dye2, interior) / equatorial(world, dye2, interior)) / (60 * MONTH);
    expect(rate / (3000 * (2 / RADIUS) ** 2)).toBeCloseTo(1, 1);
  });
});

describe('the mixed layer', () => {
  test.each([
    [30, 10, MONTH],
    [12, 25, MONTH],
    [30, 10, MONTH / 6],
  ])('the wind’s work goes into potential energy: %d levels of %d m, steps of %d s', async (count, dz, timeStep) => {
    const levels = evenLevels(count, dz);
    const settings = { ...QUIET, windMixing: 1, windMixingDepth: 1000, timeStep };
    const world = sketchWorld({ columns: 8, levels, depth: () => 300, settings });
    const salinityAnomaly = fillOcean(world, (k) => 0.002 * levels.depth[k]);
    const windStressX = new Float64Array(world.grid.size).fill(0.07);
    const start = { temperature: fillOcean(world, () => 10), salinityAnomaly, windStressX };
    const after = (await alone(world, start, ['stirByWind'], (3 * MONTH) / timeStep)).salinityAnomaly;
    const column = levels.depth.map((_, k) => k * world.grid.size + 48);
    const gained = column.reduce(
      (sum, cell, k) => sum - 9.80665 * HALINE * (after[cell] - salinityAnomaly[cell]) * levels.depth[k] * dz,
      0,
    );
    // A mixed layer of depth h has gained N²h³/12, and N²h²/4·dh/dt = u*³·exp(−h/L).
    const [buoyancy, power] = [(9.80665 * HALINE * 0.002) / 1020, (0.1 / 1020) ** 1.5];
    let depth = 0;
    for (let time = 0; time < 3 * MONTH; depth += 0.01)
      time += (0.01 * buoyancy * depth ** 2 * Math.exp(depth / 1000)) / (4 * power);
    expect(gained / ((1020 * buoyancy * depth ** 3) / 12)).toBeCloseTo(1, 1);
    expect(Math.abs(dz * column.filter((cell) => after[cell] === after[48]).length - depth)).toBeLessThan(dz);
  });

  test('complete convection leaves no instability, and mixes no more than it must', async () => {
    const world = sketchWorld({
      columns: 8,
      levels: evenLevels(8, 50),
      depth: () => 400,
      settings: { ...QUIET, convectionScheme: 'complete' },
    });
    const profile = [0, 3, 4, 5, -4, 6, 9, 8];
    const start = { temperature: fillOcean(world, () => 10), salinityAnomaly: fillOcean(world, (k) => profile[k]) };
    const { salinityAnomaly } = await alone(world, start, ['convectCompletely'], 1);
    const column = profile.map((_, k) => salinityAnomaly[k * world.grid.size + 48]);
    expect(column).toEqual([0, 2, 2, 2, 2, 6, 8.5, 8.5].map((value) => expect.closeTo(value, 12)));

    const noisy = noisyOcean({ ...QUIET, convectionScheme: 'complete' });
    const after = await alone(noisy.world, noisy.state.now, ['convectCompletely'], 1);
    const { scalar, grid, levels } = geometryOf(noisy.world);
    const unstable = scalar.thickness.filter((dz, cell) => {
      const water = equationOfState(pressureAt(levels.top[Math.floor(cell / grid.size)]));
      const density = (of: number) => sigma(water, 35 + after.salinityAnomaly[of], after.temperature[of]);
      return dz && cell >= grid.size && density(cell) < density(cell - grid.size) - 1e-4;
    });
    expect(unstable).toHaveLength(0);
  });
});

describe('drifting ice', () => {
  const worldWith = (settings: Settings, windX = calm, temperature = -20) =>
    sketchWorld({
      columns: 48,
      depth: () => 4000,
      windX,
      temperature: () => temperature,
      settings: { driftingIce: true, precision: 'double', ...settings },
    });

  test('under mild air, floes take their share of the coupling and leads all of it', async () => {
    const world = worldWith({ meltCoupling: 0.5, heatCoupling: 40, timeStep: MONTH / 30 }, calm, 3.1);
    const plane = (value: number) => fillOcean(world, () => value).slice(0, world.grid.size);
    const now = { temperature: fillOcean(world, () => -1.9), ice: plane(2), compactness: plane(0.8) };
    const { couplingHeatFlux } = (await stateAfter({ world, state: { step: 0, now } }, 1)).now;
    expect(largest(couplingHeatFlux!)).toBeCloseTo(40 * 5 * (0.2 + 0.8 * 0.5), 0);
  });

  test('drifts at √(τ/ρc), and keeps its volume', async () => {
    const world = worldWith({ surfaceClosed: true, timeStep: MONTH / 6 });
    const { size } = world.grid;
    const place = (n: number) => positionOf(world.grid, n);
    const ice = fillOcean(world, (_, x, y) => Number(Math.abs(y) < 2 && x > 90 && x < 120)).slice(0, size);
    const now = { ice, windStressX: new Float64Array(size).fill(0.1) };
    const backend = await runOnly({ world, state: { step: 0, now } }, ['findIceDrift', 'offerIce', 'moveIce'], 12);
    const after = (await readNamed(backend, ['ice'])).ice;
    const centre = (of: Float64Array) =>
      integralOf(
        world,
        of.map((value, n) => value * place(n).longitude),
      ) / integralOf(world, of);
    const metres = ((centre(after) - centre(ice)) * Math.PI * RADIUS) / 180;
    expect(metres / (Math.sqrt(0.1 / (1020 * 5.5e-3)) * 2 * MONTH)).toBeCloseTo(1, 2);
    expect(integralOf(world, after) / integralOf(world, ice)).toBeCloseTo(1, 12);
  });

  test.each([
    [10, 1],
    [20, 0.5],
    [25, 0],
  ])('a pack %d m thick drifts at %d of that speed', async (thickness, share) => {
    const world = worldWith({ surfaceClosed: true });
    const { size } = world.grid;
    const pack = 26 * 48 + 10;
    const ice = new Float64Array(size).fill(thickness, pack, pack + 1);
    const now = { ice, windStressX: new Float64Array(size).fill(0.1) };
    const backend = await runOnly({ world, state: { step: 0, now } }, ['findIceDrift'], 1);
    const { driftU } = await readNamed(backend, ['driftU']);
    expect(driftU[pack] / Math.sqrt(0.1 / (1020 * 5.5e-3))).toBeCloseTo(share, 2);
  });

  test('leads lose heat as open water does, and close as they freeze', async () => {
    const timeStep = 21_600;
    const after = async (compactness: number) => {
      const world = worldWith({ timeStep, saltCoupling: 0 });
      const plane = (value: number) => fillOcean(world, () => value).slice(0, world.grid.size);
      const now = {
        temperature: fillOcean(world, () => -1.9),
        ice: plane(2 * compactness),
        compactness: plane(compactness),
      };
      const state = await stateAfter(startOf(world, { ...now, salinityAnomaly: fillOcean(world, (k) => k) }), 1);
      return { loss: -state.now.netHeatFlux![26 * 48], compactness: state.now.compactness![26 * 48] };
    };
    // Conduction in series with the coupling, through 2 m and through what a lead grows in a step.
    const through = (metres: number) => 18.1 / (1 / 40 + metres / 2);
    const [closed, open] = [await after(1), await after(0.8)];
    expect(closed.loss / through(2)).toBeCloseTo(1, 2);
    const inLeads = (open.loss - 0.8 * closed.loss) / 0.2;
    const grown = (inLeads * timeStep) / (1020 * 334_880);
    expect(inLeads / through(grown)).toBeCloseTo(1, 3);
    expect(open.compactness).toBeCloseTo(0.8 + (0.2 * grown) / (0.5 + grown), 4);
  });
});

describe('all of them together', () => {
  const ALL = {
    eddyTransport: 700,
    isopycnalDiffusivity: 700,
    windMixing: 1,
    convectionScheme: 'complete',
    stepIndependent: true,
    driftingIce: true,
    advection: 'fct',
  } as const;

  test('keep salt and water, and change the heat by the surface flux', async () => {
    const world = sketchWorld({
      freshwater: calm,
      temperature: (_, y) => 28 - 0.8 * Math.abs(y),
      settings: { ...ALL, precision: 'double', surfaceFluxes: 2 },
    });
    const before = await stateAfter(startOf(world), 24);
    const after = await stateAfter({ world, state: before }, 12);
    expect(largest(after.now.ice!)).toBeGreaterThan(0.5);
    const [start, end] = [before, after].map((state) => {
      const ice = integralOf(world, state.now.ice!);
      const { heat, salt, volume } = budgetsOf(world, state);
      return { salt, water: volume + ice, heat: 1020 * (4000 * (heat + 1.9 * volume) - 334_880 * ice) };
    });
    expect(end.salt / start.salt).toBeCloseTo(1, 11);
    expect(end.water / start.water).toBeCloseTo(1, 11);
    const area = world.grid.ni * world.grid.latitude.reduce((sum, _, j) => sum + cellArea(world.grid, j), 0);
    expect(((end.heat - start.heat) / (12 * MONTH) - integralOf(world, after.mean!.netHeatFlux!)) / area).toBeCloseTo(
      0,
      6,
    );
  });

  test('a run that is split equals the unbroken run bit for bit', async () => {
    const ocean = startOf(sketchWorld({ settings: ALL }));
    const split = await stateAfter({ ...ocean, state: await stateAfter(ocean, 7) }, 7);
    expect(split).toEqual(await stateAfter(ocean, 14));
  });
});

test('coupled within the solve, a deep mixed layer cools as backward Euler says, whatever the top layer’s thickness', async () => {
  const settings = { precision: 'double', surfaceModel: 1, saltCoupling: 0, convectionScheme: 'complete' } as const;
  const lossOf = async (stepIndependent: boolean) => {
    const levels = evenLevels(3, 50);
    const world = sketchWorld({
      columns: 8,
      levels,
      depth: () => 150,
      windX: calm,
      temperature: () => 0,
      settings: { ...settings, stepIndependent },
    });
    return -(await stateAfter(startOf(world, { temperature: fillOcean(world, () => 10) }), 1)).now.netHeatFlux![48];
  };
  const backward = (depth: number) => 400 / (1 + (40 * MONTH) / (1020 * 4000 * depth));
  expect(await lossOf(false)).toBeCloseTo(backward(50), 6);
  expect((await lossOf(true)) / backward(150)).toBeCloseTo(1, 1.5);
});
