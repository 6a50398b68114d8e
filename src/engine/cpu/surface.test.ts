/** A calm, uniform aquaplanet does not move, so each column follows the one-dimensional formulas. */
import { expect, test } from 'vitest';
import type { Settings } from '../../model/parameters';
import { calm, fillOcean, sketchWorld, startOf, stateAfter, type WorldSketch } from '../../testing/worlds';

const DT = 30 * 86_400;
const CAPACITY = 1020 * 4000 * 50;
const FUSION = 1020 * 334_880;

async function column(
  sketch: WorldSketch,
  settings: Settings,
  theta: (k: number) => number,
  steps: number,
  salt = (k: number) => k,
) {
  const base = { columns: 8, depth: () => 4200, windX: calm, salinity: () => 35 };
  const world = sketchWorld({ ...base, ...sketch, settings: { precision: 'double', saltCoupling: 0, ...settings } });
  const start = { temperature: fillOcean(world, theta), salinityAnomaly: fillOcean(world, salt) };
  const { now } = await stateAfter(startOf(world, start), steps);
  return (name: keyof typeof now, k = 0) => now[name]![k * world.grid.size + 6 * 8];
}

test.each([1, 2] as const)('NSMIX=%d restores temperature by backward Euler', async (surfaceModel) => {
  const at = await column({ temperature: () => 20 }, { surfaceModel }, () => 10, 3);
  expect(at('temperature')).toBeCloseTo(20 - 10 / (1 + (40 * DT) / CAPACITY) ** 3, 10);
  expect(at('couplingHeatFlux')).toBeCloseTo(40 * (20 - at('temperature')), 8);
});

test('NSMIX=1 never restores below freezing, and makes no ice', async () => {
  const at = await column({ temperature: () => -30 }, { surfaceModel: 1 }, () => 0, 60);
  expect(at('temperature')).toBeCloseTo(-1.9, 6);
  expect(at('ice')).toBe(0);
});

test('salinity restoring reports the fresh water that would have done the same', async () => {
  const at = await column({ temperature: () => 10, salinity: () => 33 }, { saltCoupling: 1.5e-5 }, () => 10, 1);
  const salinity = (50 * 35 + DT * 1.5e-5 * 33) / (50 + DT * 1.5e-5);
  expect(at('salinityAnomaly')).toBeCloseTo(salinity - 35, 10);
  expect((35 * 50) / (50 + at('restoringFreshwaterFlux') * DT)).toBeCloseTo(salinity, 10);
});

test('NSFLU=1 warms by the prescribed flux alone', async () => {
  const at = await column({ heat: () => 30, freshwater: calm }, { surfaceModel: 1, surfaceFluxes: 1 }, () => 10, 4);
  expect(at('temperature')).toBeCloseTo(10 + (4 * 30 * DT) / CAPACITY, 10);
});

test("ice grows by Stefan's law, and its brine sinks to the second layer", async () => {
  const steps = 360;
  const at = await column(
    { temperature: () => -21.9 },
    { timeStep: 86_400 },
    () => -1.9,
    steps,
    (k) => 2 * k,
  );
  // (ice + κ/ADAPT)² grows at 2κ(T_f − T_air)/ρL.
  const stefan = Math.sqrt(0.05 ** 2 + (2 * 2 * 20 * steps * 86_400) / FUSION) - 0.05;
  expect(at('ice') / stefan).toBeCloseTo(1, 2);
  expect(at('salinityAnomaly', 0)).toBe(0);
  expect(at('salinityAnomaly', 1)).toBeCloseTo(2 + (35 * at('ice')) / 62.5, 8);
});

test('convection swaps a slab as thick as the thinner layer, once on the way down', async () => {
  const at = await column(
    {},
    { surfaceClosed: true },
    (k) => [8, 12][k] ?? 2,
    1,
    () => 0,
  );
  expect([at('temperature', 0), at('temperature', 1), at('temperature', 2)]).toEqual([
    12,
    expect.closeTo(12 - (4 * 50) / 62.5, 12),
    2,
  ]);
  expect([at('convection', 1), at('convection', 2)]).toEqual([1, 0]);
  // Water at 8 and at 12 °C differs by 0.68 kg/m³; 50 m of each trade places across 50 m.
  expect(at('convectionEnergy') / ((9.80665 * 0.68 * 50 * 50) / DT)).toBeCloseTo(1, 1);
});
