import { mean, range } from 'd3';
import { describe, expect, test } from 'vitest';
import { globalMean } from '../../diagnostics/air';
import { readAsset } from '../../cli/io';
import { configured, loadWorld } from '../../worlds/worlds';
import { headlineOf } from '../../diagnostics/headline';
import { createCpuEngine } from '../../engine/cpu';
import { makeGrid, positionOf, RADIANS } from '../../grid/grid';
import { seasOf } from '../../grid/seas';
import type { Settings } from '../../model/parameters';
import { coldStart } from '../../model/state';
import { geometryOf, parametersOf, withSettings, type World } from '../../model/world';
import { ICE_CONDUCTIVITY, LATENT_HEAT, REFERENCE_DENSITY, SECONDS_PER_YEAR } from '../../physics/constants';
import { planetsBudgetOver, randomPlanet } from '../../testing/climate';
import { differences, startSmall } from '../../testing/runs';
import { fillOcean, integralOf, largest, sketchWorld, stateAfter } from '../../testing/worlds';
import { idealisedWorld } from '../../worlds/idealised';
import { Boundary } from '../boundary';
import { setOfStep } from '../../model/calendar';
import { OUTGOING, TUNING } from './constants';
import { riversOf } from './rivers';
import { sunlightOfMonth } from './sunlight';
import { feedbackOf, polarFeedbackOf } from './weather';

/** The atmosphere over a sea that takes the heat that it is told to, and has no ice. */
function overTameSea(world: World, steps: number, fluxAt: (step: number) => Float64Array) {
  const boundary = new Boundary(world, {});
  let planes = {} as ReturnType<Boundary['planesAt']>;
  for (let step = 0; step < steps; step++) {
    planes = boundary.planesAt(step);
    boundary.answer(step, { couplingHeatFlux: fluxAt(step), netHeatFlux: fluxAt(step) });
  }
  return planes;
}

function legendre(n: number, x: number): number {
  let [before, own] = [0, 1];
  for (let k = 0; k < n; k++) [before, own] = [own, ((2 * k + 1) * x * own - k * before) / (k + 1)];
  return own;
}

test('with no ocean transport and a fixed albedo, the air is that of the diffusive energy balance', () => {
  const settings = { climate: 'own', seasons: false, iceReflects: false, waterCycle: 0, heatCoupling: 5 } as const;
  const plain = idealisedWorld('aquaplanet', { columns: 36 });
  const nothing = new Float64Array(plain.grid.size);
  const world = withSettings({ ...plain, forcing: { ...plain.forcing, landHeight: [nothing] } }, settings);
  const { airTemperature } = overTameSea(world, 300, () => nothing);

  // North (1975): each Legendre mode of the absorbed sunlight is damped by B + n(n + 1)·D.
  const parameters = parametersOf(world);
  const x = Float64Array.from({ length: 2000 }, (_, n) => (n + 0.5) / 1000 - 1);
  const latitudes = x.map((sine) => Math.asin(sine) / RADIANS);
  // The poles are land, from half a row beyond the last of the sea.
  const { layers } = geometryOf(world).scalar;
  const coast = Math.max(...world.grid.latitude.filter((_, j) => layers[j * world.grid.ni])) + world.grid.spacing / 4;
  const albedo = x.map((sine, n) =>
    Math.abs(latitudes[n]) < coast
      ? TUNING.seaAlbedo + TUNING.polarAlbedo * sine ** 2
      : TUNING.landAlbedo + TUNING.polarLandAlbedo * sine ** 2,
  );
  const absorbed = sunlightOfMonth(parameters, undefined, latitudes).map((flux, n) => flux * (1 - albedo[n]));
  const [B, D] = [parameters.radiativeDamping, TUNING.dryShare * parameters.atmosphereDiffusion];
  const modes = range(41).map((n) => {
    const forcing = (2 * n + 1) * mean(absorbed, (flux, m) => flux * legendre(n, x[m]))!;
    return n ? forcing / (B + n * (n + 1) * D) : 14 + (forcing - OUTGOING.usual) / (B - feedbackOf(parameters));
  });
  modes[2] += polarFeedbackOf(modes[0] - 14) / (B + 6 * D);
  const errors = airTemperature.map((celsius, point) => {
    const { latitude } = positionOf(world.grid, point);
    const exact = modes.reduce((sum, size, n) => sum + size * legendre(n, Math.sin(latitude * RADIANS)), 0);
    return Math.abs(latitude) < 90 ? celsius - exact : 0;
  });
  expect(modes[2]).toBeLessThan(-25);
  expect(largest(errors)).toBeLessThan(0.2);
});

describe('for its changes alone', () => {
  const plain = idealisedWorld('two-basins', { columns: 24 });
  const controlHeatFlux = plain.forcing.temperature.map((air) => air.map((celsius) => celsius - 15));
  const after = (settings: Settings, steps: number) =>
    overTameSea(
      { ...plain, forcing: { ...plain.forcing, controlHeatFlux }, settings: { surfaceFluxes: 2, ...settings } },
      steps,
      (step) => controlHeatFlux[setOfStep(step, 2_592_000, 12)],
    );

  test('it leaves the observed climate as it is', () => {
    const [off, on] = [after({}, 61), after({ climate: 'changes', climateSensitivity: 5 }, 61)];
    expect(largest(on.airTemperatureChange)).toBeLessThan(0.02);
    expect(largest(on.freshwaterFlux.map((flux, n) => flux - off.freshwaterFlux[n])) * 3.1e7).toBeLessThan(0.005);
  });

  test('earth-today stays in balance, and its ice is bright through the summer', async () => {
    const engine = await createCpuEngine(configured(await loadWorld('earth-today', readAsset), { climate: 'changes' }));
    await engine.advance(7);
    const { now, geometry } = await engine.snapshot();
    const underIce = now.albedo!.filter(
      (_, n) => now.compactness![n] > 0.9 && positionOf(geometry.grid, n).latitude > 0,
    );
    expect(mean(underIce)).toBeGreaterThan(0.48);
    await engine.advance(5);
    expect(Math.abs(headlineOf(await engine.snapshot()).radiationBalance)).toBeLessThan(0.1);
  });

  test('with no ice to answer and a sea that takes no more heat, doubled CO₂ warms by F/λ', () => {
    const { airTemperatureChange } = after({ climate: 'changes', co2: 556, iceReflects: false, heatCoupling: 5 }, 240);
    expect(globalMean(plain.grid, airTemperatureChange)).toBeCloseTo(3.71 / (3.71 / 3 + TUNING.iceFeedback), 1);
  });
});

describe('on its own', () => {
  test.each([
    ['a new planet', {}, 0],
    ['one with the report’s ice and surface step', { driftingIce: false, stepIndependent: false, warming: 2 }, 0],
    ['a snowball whose ice reaches its cap', { solarConstant: 900 }, 24.5],
  ])('%s stores its net radiation, and keeps its water', async (_, settings, ice) => {
    const { world, state } = randomPlanet(3, 24, { ...settings, precision: 'double' });
    const cold = {
      temperature: fillOcean(world, () => -1.9),
      ice: fillOcean(world, () => ice).slice(0, world.grid.size),
    };
    const engine = await createCpuEngine({ world, state: { step: 0, now: { ...state.now, ...(ice && cold) } } });
    const { radiation, storage, water } = await planetsBudgetOver(engine, ice ? 90 : 30);
    if (ice) expect(largest((await engine.getState()).now.ice!)).toBeCloseTo(25, 6);
    expect(Math.abs(radiation)).toBeGreaterThan(0.1);
    expect(Math.abs(radiation - storage)).toBeLessThan(1e-4);
    expect(Math.abs(water)).toBeLessThan(1e-7);
  });

  test('ice beyond the cap grows by Stefan’s law, and melts before the ocean’s own', async () => {
    const { world, state } = randomPlanet(3, 16, { solarConstant: 900, precision: 'double', driftingIce: false });
    const ice = fillOcean(world, () => 25).slice(0, world.grid.size);
    const now = { ...state.now, temperature: fillOcean(world, () => -1.9), ice };
    const engine = await createCpuEngine({ world, state: { step: 0, now } });
    await engine.advance(48);
    const before = (await engine.getState()).now.thickIce!;
    await engine.advance(12);
    const { now: frozen, mean: year } = await engine.getState();
    const n = frozen.thickIce!.indexOf(largest(frozen.thickIce!));
    const conducted = (ICE_CONDUCTIVITY * (-1.9 - year!.airTemperature![n])) / (25 + before[n]);
    const stefan = (conducted * SECONDS_PER_YEAR) / (REFERENCE_DENSITY * LATENT_HEAT);
    expect((frozen.thickIce![n] - before[n]) / stefan).toBeCloseTo(1, 1);

    await engine.setWorld(withSettings(world, { solarConstant: 1900, iceReflects: false }));
    const { radiation, storage, water } = await planetsBudgetOver(engine, 48);
    expect(Math.abs(radiation - storage)).toBeLessThan(1e-4);
    expect(Math.abs(water)).toBeLessThan(1e-7);
    const { now: thawed } = await engine.getState();
    expect(thawed.ice![n]).toBeLessThan(24);
    expect(thawed.thickIce![n]).toBe(0);
  });

  test('a step that is made early is the same, whatever another climate does meanwhile', () => {
    const { world } = randomPlanet(4, 16);
    const [plain, early, other] = [world, world, withSettings(world, { co2: 900 })].map((own) => new Boundary(own, {}));
    const before = structuredClone(plain.held);
    early.lookAhead(0);
    other.planesAt(0);
    expect(early.held).toEqual(before);
    const planes = structuredClone(early.planesAt(0));
    expect(planes).toEqual(plain.planesAt(0));
    expect(early.held).toEqual(plain.held);
  });

  test.each([1, 2, 5])('random planet %i runs for 50 years, with salt in the subtropics', async (seed) => {
    const { world, state } = randomPlanet(seed, 20);
    const { now } = await stateAfter({ world, state }, 600);
    const { scalar } = geometryOf(world);
    const belt = (from: number, to: number) =>
      mean(now.salinityAnomaly!.subarray(0, world.grid.size), (value, n) => {
        const distance = Math.abs(positionOf(world.grid, n).latitude);
        return scalar.layers[n] && distance > from && distance < to ? value : undefined;
      })!;
    expect(belt(15, 35)).toBeGreaterThan(belt(50, 90) + 0.3);
    // Lakes and both sub-grids keep one level.
    const { count, label } = seasOf(geometryOf(world));
    const levels = range(count).map((sea) => {
      const inside = Float64Array.from(label, (own) => Number(own === sea));
      return (
        integralOf(
          world,
          inside.map((own, n) => own * now.seaLevel![n]),
        ) / integralOf(world, inside)
      );
    });
    expect(Math.max(...levels) - Math.min(...levels)).toBeLessThan(1e-3);
  });

  test('it goes on bit for bit from a state, and through changes that change nothing', async () => {
    const start = randomPlanet(4, 16);
    const { world } = start;
    const whole = await stateAfter(start, 15);
    const engine = await createCpuEngine({ world, state: await stateAfter(start, 7) });
    for (let step = 7; step < 15; step++) {
      await engine.setWorld({ ...world });
      await engine.advance(1);
    }
    expect(differences({ world, state: whole }, { world, state: await engine.getState() })).toEqual([]);
  });

  test('a painted ice sheet is white, high and cold, and a new coast keeps the air', async () => {
    const run = await startSmall({ climate: 'own' });
    await run.advance(12);
    await run.apply({ kind: 'fork' });
    await run.apply({ kind: 'paint', paint: 'ice-sheet', amount: 2, path: [[290, 20]], radiusKm: 3000 });
    await run.apply({ kind: 'sea-floor', tool: 'dam', path: [[100, 0]], radiusKm: 1500 });
    await run.advance(1);
    const [{ now }, { now: control }] = [await run.snapshot(), await run.control!.snapshot()];
    const top = now.iceSheet!.indexOf(2000);
    expect(now.albedo![top]).toBeCloseTo(TUNING.sheetAlbedo, 6);
    expect(now.airTemperature![top] - control.airTemperature![top]).toBeLessThan(-9);
    expect(
      Math.abs(
        globalMean(
          run.world.grid,
          now.airTemperature!.map((own, n) => own - control.airTemperature![n]),
        ),
      ),
    ).toBeLessThan(0.7);
  });
});

test('a river runs down the long slope, not to the nearest coast', () => {
  const grid = makeGrid(36);
  const world = sketchWorld({ columns: 36, depth: (x) => (x > 100 && x < 200 ? 0 : 3000) });
  const geometry = geometryOf(world);
  const longitudeOf = (n: number) => positionOf(grid, n).longitude;
  const height = geometry.scalar.depth.map((depth, n) => (depth ? 0 : 30 * Math.max(200 - longitudeOf(n), 0)));
  const { mouth, plumes } = riversOf(geometry, height);
  const source = range(grid.size).find((n) => Math.abs(longitudeOf(n) - 125) < 5 && positionOf(grid, n).latitude < 10)!;
  expect(longitudeOf(mouth[source])).toBeGreaterThan(190);
  const { mouths, points, shares } = plumes;
  const isEven = (p: number) => mouths[p] === mouth[source] && Math.floor(points[p] / grid.ni) % 2 === 0;
  const onEvenRows = shares.reduce((sum, share, p) => sum + (isEven(p) ? share : 0), 0);
  expect(onEvenRows).toBeCloseTo(0.5, 12);
});

test('the warming of the air that is printed holds what was imposed', async () => {
  const world = withSettings(idealisedWorld('box', { columns: 16 }), { warming: 2 });
  const engine = await createCpuEngine({ world, state: coldStart(world) });
  await engine.advance(1);
  expect(headlineOf(await engine.snapshot())).toMatchObject({ airTemperatureChange: 2, airTemperature: null });
});
