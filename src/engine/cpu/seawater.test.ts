import { describe, expect, test } from 'vitest';
import { UNESCO_DENSITIES } from '../../testing/unesco';
import { writeSeawater } from './configure';
import { instantiateKernels } from './kernels';

describe.each([
  ['double', 1e-5],
  ['single', 3e-4],
] as const)('in %s precision', (precision, tolerance) => {
  test.each(UNESCO_DENSITIES)('density at S=%d, T=%d, p=%d is %d', async (salinity, temperature, dbar, density) => {
    const kernels = await instantiateKernels(precision);
    kernels.layOut(8, 12, 2, 2);
    const table = kernels.seawaterAtLevel(0);
    writeSeawater(kernels, table, dbar);
    expect(Math.abs(1000 + kernels.sigmaOf(table, salinity - 35, temperature) - density)).toBeLessThan(tolerance);
  });
});
