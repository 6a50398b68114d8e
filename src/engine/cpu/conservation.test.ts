import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LEVELS_11, LEVELS_22, makeLevels } from '../../grid/levels';
import type { State } from '../../model/state';
import {
  budgetsOf,
  contentOf,
  fillOcean,
  integralOf,
  rangeOf,
  sketchWorld,
  startOf,
  stateAfter,
  wetValues,
} from '../../testing/worlds';

const YEAR = 360 * 86_400;

describe.each(['report', 'fct'] as const)('with %s advection', (advection) => {
  async function closedDecade(precision: 'single' | 'double') {
    const world = sketchWorld({
      columns: 36,
      settings: { precision, advection, surfaceClosed: true, verticalDiffusivity: 3e-5 },
    });
    const ocean = startOf(world, {
      salinityAnomaly: fillOcean(world, (k, _, y) => (k < 4 ? 1 - Math.abs(y) / 40 : -0.3)),
    });
    return [budgetsOf(world, ocean.state), budgetsOf(world, await stateAfter(ocean, 120))];
  }

  test('a closed ocean keeps its heat, salt and volume to 1e-11 over ten years in Float64', async () => {
    const [before, after] = await closedDecade('double');
    for (const name of ['heat', 'salt', 'volume'] as const)
      expect(Math.abs(after[name] / before[name] - 1)).toBeLessThan(1e-11);
  });

  test('in single precision its means drift by under 1e-4 K and 1e-5 in salinity', async () => {
    const [before, after] = await closedDecade('single');
    expect(Math.abs(after.heat / after.volume - before.heat / before.volume)).toBeLessThan(1e-4);
    expect(Math.abs(after.salt / after.volume - before.salt / before.volume)).toBeLessThan(1e-5);
  });

  test('random coasts and depths stay finite and conservative, and make no new extremes', async () => {
    const sketches = fc.record({
      columns: fc.constantFrom(8, 14, 18, 24),
      levels: fc.constantFrom(LEVELS_11, LEVELS_22, makeLevels([40, 600], 6500)),
      // No land at all, scattered islands and one-cell straits, and lakes.
      landShare: fc.constantFrom(0, 0.2, 0.45, 0.8),
      seed: fc.nat(),
    });
    const property = fc.asyncProperty(sketches, async ({ columns, levels, landShare, seed }) => {
      const draws = fc.sample(fc.noBias(fc.nat(999_999)), { seed, numRuns: 2 * columns * (columns + 4) });
      const random = () => draws.pop()! / 1e6;
      const depth = () => (random() < landShare ? 0 : 100 + 5900 * random());
      const world = sketchWorld({
        columns,
        levels,
        depth,
        settings: { advection, precision: 'double', surfaceClosed: true },
      });
      const ocean = startOf(world, { salinityAnomaly: fillOcean(world, (k, x) => (k < 3 && x < 180 ? 0.5 : -0.3)) });
      const state = await stateAfter(ocean, 24);
      const [before, after] = [budgetsOf(world, ocean.state), budgetsOf(world, state)];
      for (const name of ['heat', 'salt', 'volume'] as const)
        expect(Math.abs(after[name] / before[name] - 1)).toBeLessThan(1e-11);
      for (const [name, tolerance] of [
        ['temperature', 1e-3],
        ['salinityAnomaly', 2e-4],
      ] as const) {
        const [was, is] = [ocean.state, state].map(({ now }) => rangeOf(wetValues(world, now[name]!)));
        expect(is.min).toBeGreaterThan(was.min - 5 * tolerance);
        expect(is.max).toBeLessThan(was.max + 5 * tolerance);
      }
    });
    await fc.assert(property, { seed: 1992, numRuns: 30, endOnFailure: true });
  });
});

test.each([
  { surfaceModel: 1, surfaceFluxes: 0 },
  { surfaceModel: 1, surfaceFluxes: 1 },
  { surfaceModel: 1, surfaceFluxes: 2 },
  { surfaceModel: 2, surfaceFluxes: 0 },
  { surfaceModel: 2, surfaceFluxes: 2 },
] as const)('with %o the heat of water and ice changes by the net surface flux', async (mode) => {
  const world = sketchWorld({ settings: { ...mode, precision: 'double' } });
  const ocean = startOf(world);
  const state = await stateAfter(ocean, 12);
  const heatOf = (of: State) =>
    1020 * 4000 * contentOf(world, of, (cell) => of.now.temperature![cell] + 1.9) -
    (of.now.ice ? 1020 * 334_880 * integralOf(world, of.now.ice) : 0);
  const gained = heatOf(state) - heatOf(ocean.state);
  expect(integralOf(world, state.now.ice!) > 0).toBe(mode.surfaceModel === 2);
  expect((integralOf(world, state.mean!.netHeatFlux!) * YEAR) / gained).toBeCloseTo(1, 8);
  expect((integralOf(world, state.mean!.heatStorage!) * YEAR) / gained).toBeCloseTo(1, 8);
  if (mode.surfaceFluxes !== 0)
    expect(budgetsOf(world, state).salt / budgetsOf(world, ocean.state).salt).toBeCloseTo(1, 11);
});
