/** The reference case after 10 and 100 years. */
import { engineFactory } from '../../src/cli/ocean-options';
import type { EngineKind } from '../../src/engine/backend';
import { checkReference, type ReferenceCheck, referenceOcean } from '../../src/testing/reference';
import { hasShared } from '../../src/testing/shared';

/** Empty where the real LSG files are absent. On a software adapter the GPU's century takes a quarter of an hour. */
export async function validateReference(kind: EngineKind): Promise<(ReferenceCheck & { year: number })[]> {
  if (!hasShared) return [];
  const engine = await (await engineFactory(kind))(await referenceOcean());
  const rows = [];
  for (const year of [10, 100] as const)
    rows.push(...(await checkReference(engine, year)).map((check) => ({ year, ...check })));
  engine.dispose();
  return rows;
}
