import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { BandSolver } from '../engine/barotropic/band-solver';
import { createCpuEngine } from '../engine/cpu';
import { createEngine } from '../engine/create';
import { GpuBackend } from '../engine/gpu/backend';
import { Run } from '../experiments/run';
import { makeLevels } from '../grid/levels';
import type { Settings } from '../model/parameters';
import type { Ocean } from '../model/state';
import { geometryOf, withSettings } from '../model/world';
import { openTestGpu } from '../testing/gpu';
import { differences, ON_CPU } from '../testing/runs';
import { hasShared, sharedPath } from '../testing/shared';
import { calm, contentOf, fillOcean, rangeOf, sketchWorld, startOf, stateAfter, wetValues } from '../testing/worlds';
import { CHEMISTRY } from './seawater-chemistry';

test('the constants are the published check values', () => {
  const { firstAcid, secondAcid, boricAcid, waterProduct, aragoniteProduct } = CHEMISTRY;
  expect(6 - Math.log10(firstAcid(25, 35))).toBeCloseTo(5.8472, 4);
  expect(6 - Math.log10(secondAcid(25, 35))).toBeCloseTo(8.966, 3);
  expect(Math.log(1e-6 * boricAcid(25, 35))).toBeCloseTo(-19.7964, 4);
  expect(Math.log(1e-12 * waterProduct(25, 35))).toBeCloseTo(-30.434, 3);
  expect(Math.log10(1e-12 * aragoniteProduct(25, 35))).toBeCloseTo(-6.1883, 4);
  // Those are by volume, and a litre of this water weighs 1.02695 kg.
  expect((1.02695 * CHEMISTRY.oxygenSaturation(10, 35)) / 282.015).toBeCloseTo(1, 4);
  expect((1.02695 * CHEMISTRY.co2Saturation(10, 35)) / 4.4348e-2).toBeCloseTo(1, 4);
  expect((1.02695 * CHEMISTRY.cfcSaturation(10, 35)) / 1.4959e-2).toBeCloseTo(1, 4);
});

const FIVE_LEVELS = makeLevels([25, 100, 400, 1500, 3500], 6000);

describe('carbonate chemistry, against PyCO2SYS', () => {
  /** T, S, alkalinity, DIC; pH, pCO₂, and Ω of aragonite. */
  const cases = [[25, 35, 2300, 2000, 8.0402, 402.69, 3.347]];
  const lines = hasShared ? readFileSync(sharedPath('data/carbon/carbonate-cases.csv'), 'utf8').trim().split('\n') : [];
  const table = lines.slice(1).map((line) => line.split(',').map(Number));
  cases.push(...table.map((row) => [...row.slice(0, 6), row[9], row[10]]));

  test.each(['cpu', 'gpu'])('on the %s', async (kind) => {
    const settings = { carbon: true, productivity: 0, surfaceClosed: true, surfaceModel: 1, rotation: 1 } as const;
    const world = sketchWorld({ columns: 12, levels: FIVE_LEVELS, depth: () => 4000, windX: calm, settings });
    const { grid, scalar } = geometryOf(world);
    const points = [...scalar.layers.keys()].filter((n) => scalar.layers[n]);
    expect(points.length).toBeGreaterThanOrEqual(cases.length);
    const given = (column: number, less = 0) =>
      scalar.thickness.map((dz, cell) => dz && cases[points.indexOf(cell % grid.size) % cases.length][column] - less);
    const now = {
      temperature: given(0),
      salinityAnomaly: given(1, 35),
      alkalinity: given(2),
      dissolvedCarbon: given(3),
    };
    const gpu = kind === 'gpu' ? await openTestGpu() : undefined;
    const create = async (ocean: Ocean) =>
      gpu ? createEngine(new GpuBackend(gpu), await BandSolver.create(), ocean) : createCpuEngine(ocean);
    // Columns are even, so nothing has changed the top layer by the time of the first step's chemistry.
    const { ph, pco2, aragoniteSaturation, revelleFactor } = (await stateAfter(startOf(world, now), 1, create)).now;
    gpu?.dispose();
    cases.forEach(([, , , , expectedPh, pressure, saturation, revelle], which) => {
      const n = points[which];
      expect(Math.abs(ph![n] - expectedPh)).toBeLessThan(0.002);
      expect(Math.abs(pco2![n] / pressure - 1)).toBeLessThan(0.003);
      expect(Math.abs(aragoniteSaturation![n] / saturation - 1)).toBeLessThan(0.003);
      if (revelle) expect(Math.abs(revelleFactor![n] / revelle - 1)).toBeLessThan(0.003);
    });
  });
});

const EVERYTHING: Settings = {
  horizontalFriction: 2e7,
  advection: 'fct',
  eddyTransport: 700,
  isopycnalDiffusivity: 1500,
  windMixing: 1,
  convectionScheme: 'complete',
  driftingIce: true,
  stepIndependent: true,
};

const smallWorld = (settings: Settings) =>
  sketchWorld({ columns: 12, levels: FIVE_LEVELS, settings: { ...EVERYTHING, ...settings } });

function totalsOf({ world, state }: Ocean) {
  const [phosphate, organic, carbon, alkalinity] = (
    ['phosphate', 'organicPhosphorus', 'dissolvedCarbon', 'alkalinity'] as const
  ).map((name) => contentOf(world, state, (cell) => state.now[name]![cell]));
  const seaPgC = (carbon + 117 * organic) * 1020 * 12.011e-21;
  return { phosphorus: phosphate + organic, alkalinity, carbon: seaPgC + 2.124 * state.now.airCo2![0] };
}

test.each([
  ['double', 1e-10],
  ['single', 1e-5],
] as const)(
  'a century of restoring, rain, ice, emissions and coast edits keeps the totals: %s',
  async (precision, allowed) => {
    const settings = { precision, carbon: true, cfc: true, freeCo2: true, emissions: 5 };
    const run = await Run.start(startOf(smallWorld(settings)), { ...ON_CPU, series: false });
    const before = totalsOf(await run.ocean());
    for (const change of [
      { kind: 'sea-floor', tool: 'dam', path: [[180, 0]], radiusKm: 3000 },
      { kind: 'set', settings: { surfaceFluxes: 2, saltCoupling: 1e-5 } },
      { kind: 'sea-floor', tool: 'flood', path: [[20, 10]], radiusKm: 3000 },
      { kind: 'undo' },
    ] as const) {
      await run.advance(25 * 12);
      const { world, state } = await run.ocean();
      // Five times the solver's tolerance for each.
      const least = { phosphate: 1e-3, organicPhosphorus: 1e-3, oxygen: 0.1, cfc11: 1.5e-3 };
      for (const [name, allowance] of Object.entries(least))
        expect(rangeOf(wetValues(world, Reflect.get(state.now, name))).min, name).toBeGreaterThan(-allowance);
      await run.apply(change);
    }
    const after = totalsOf(await run.ocean());
    expect(Math.abs(after.phosphorus / before.phosphorus - 1)).toBeLessThan(allowed);
    expect(Math.abs(after.alkalinity / before.alkalinity - 1)).toBeLessThan(allowed);
    expect(Math.abs((after.carbon - 500) / before.carbon - 1)).toBeLessThan(allowed);
  },
);

test('the water is the same bit for bit with carbon and CFC-11 in it', async () => {
  const [plain, rich] = [smallWorld({}), smallWorld({ carbon: true, cfc: true, freeCo2: true, emissions: 100 })];
  const [before, after] = [await stateAfter(startOf(plain), 60), await stateAfter(startOf(rich), 60)];
  for (const [name, values] of Object.entries(before.now)) expect(Reflect.get(after.now, name), name).toEqual(values);
});

test('a checkpoint goes on bit for bit, with the free air', async () => {
  const run = await Run.start(startOf(smallWorld({ carbon: true, cfc: true, freeCo2: true, emissions: 50 })), ON_CPU);
  await run.advance(17);
  const resumed = await Run.resume({ name: 'saved', bytes: await run.checkpoint() }, ON_CPU);
  for (const each of [run, resumed]) await each.advance(10);
  expect(differences(await run.ocean(), await resumed.ocean())).toEqual([]);
});

describe('in still water', () => {
  const still = (settings: Settings) =>
    sketchWorld({
      ...{
        columns: 12,
        levels: FIVE_LEVELS,
        depth: () => 4000,
        windX: calm,
        temperature: () => 20,
        salinity: () => 35,
      },
      settings: { horizontalDiffusivity: 0, heatCoupling: 0, saltCoupling: 0, seasons: false, ...settings },
    });
  const layered = (world: Ocean['world']) =>
    startOf(world, { temperature: fillOcean(world, (k) => 20 - 4 * k), salinityAnomaly: fillOcean(world, calm) });
  const equator = (world: Ocean['world']) => (world.grid.nj / 2) * world.grid.ni;

  test('CFC-11 nears saturation at the transfer velocity', async () => {
    const world = still({ cfc: true, timeStep: 21_600 });
    const { cfc11 } = (await stateAfter(layered(world), 120)).now;
    // Storms alone give u² = 35 m²/s², and the Schmidt number at 20 °C is 1178.9.
    const metres = ((0.251 * 35) / 100 / Math.sqrt(1178.9 / 660)) * 24 * 30;
    const expected = 260 * CHEMISTRY.cfcSaturation(20, 35) * -Math.expm1(-metres / 62.5);
    expect(cfc11![equator(world)] / expected).toBeCloseTo(1, 2);
  });

  test('what sinks follows Martin’s curve, and decays in Redfield’s proportions', async () => {
    const world = still({ carbon: true, decayExponent: 0.7, rainRatio: 0 });
    const { phosphate, oxygen, dissolvedCarbon, carbonExport } = (
      await stateAfter(layered(withSettings(world, { precision: 'double' })), 1)
    ).now;
    const [n, { size }] = [equator(world), world.grid];
    const exported = (carbonExport![n] * 30 * 86_400) / (117 * 1020e-6);
    const freed = phosphate![2 * size + n] - 2.15;
    expect((freed * 700) / exported).toBeCloseTo(1 - (950 / 250) ** -0.7, 5);
    expect((170 - oxygen![2 * size + n]) / freed).toBeCloseTo(170, 2);
    expect((dissolvedCarbon![2 * size + n] - 2230) / freed).toBeCloseTo(117, 2);
  });
});
