import { expect, test } from 'vitest';
import { createDawnEngine } from '../../cli/gpu';
import { checkReference, referenceOcean } from '../../testing/reference';
import { hasShared } from '../../testing/shared';

// On SwiftShader, with two cores, this takes minutes.
test.skipIf(!hasShared)(
  'the reference case is within its tolerances after 10 years',
  { timeout: 900_000 },
  async () => {
    const engine = await createDawnEngine(await referenceOcean());
    const checks = await checkReference(engine, 10).finally(() => engine.dispose());
    expect(checks).toHaveLength(9);
    expect(checks.filter(({ ok }) => !ok)).toEqual([]);
  },
);
