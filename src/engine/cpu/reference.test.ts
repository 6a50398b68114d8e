import { describe, expect, test } from 'vitest';
import { geometryOf, withSettings } from '../../model/world';
import { Baseline } from '../../testing/baseline';
import { checkReference, referenceOcean } from '../../testing/reference';
import { hasShared } from '../../testing/shared';
import { createCpuEngine } from './index';

async function referenceEngine(precision: 'single' | 'double') {
  const { world, state } = await referenceOcean();
  return createCpuEngine({ world: withSettings(world, { precision }), state });
}

describe.skipIf(!hasShared)('the reference case', () => {
  test.each(['single', 'double'] as const)('has its figures after 10 years in %s precision', async (precision) => {
    const checks = await checkReference(await referenceEngine(precision), 10);
    expect(checks).toHaveLength(9);
    expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  });

  test('agrees cell by cell with the native program after a year', async () => {
    const baseline = new Baseline();
    baseline.run(1);
    const expected = baseline.fields();
    baseline.dispose();
    const engine = await referenceEngine('double');
    await engine.advance(12);
    const { now } = await engine.snapshot();
    const { thickness } = geometryOf(engine.world).scalar;
    // Convection is a threshold, so a few cells may differ by much; 99% agree to about the solvers' tolerances.
    const tolerances = { temperature: 2e-3, salinity: 4e-4, u: 1e-4, v: 1e-4, w: 1e-7, seaLevel: 1e-3 };
    Object.entries(tolerances).forEach(([name, tolerance], field) => {
      const errors = now[name as keyof typeof tolerances]!.map((value, cell) =>
        Math.abs(value - expected[field * thickness.length + cell]),
      )
        .filter((_, cell) => thickness[cell] > 0)
        .sort();
      expect(errors[Math.floor(0.99 * errors.length)], name).toBeLessThan(tolerance);
    });
  });
});
