/** The reference case after 10 and 100 years, on both engines. By itself: npx tsx scripts/validate/reference.ts */
import { argv } from 'node:process';
import { fileURLToPath } from 'node:url';
import { engineFactory } from '../../src/cli/ocean-options';
import type { EngineKind } from '../../src/engine/backend';
import { checkReference, type ReferenceCheck, referenceOcean } from '../../src/testing/reference';
import { hasShared } from '../../src/testing/shared';

export interface ReferenceRow extends ReferenceCheck {
  readonly engine: EngineKind;
  readonly year: number;
}

/** Empty where the real LSG files are absent. On a software adapter the GPU's century takes minutes. */
export async function validateReference(kinds: readonly EngineKind[] = ['cpu', 'gpu']): Promise<ReferenceRow[]> {
  const rows: ReferenceRow[] = [];
  for (const kind of hasShared ? kinds : []) {
    const engine = await (await engineFactory(kind))(await referenceOcean());
    try {
      for (const year of [10, 100] as const) {
        rows.push(...(await checkReference(engine, year)).map((check) => ({ engine: kind, year, ...check })));
      }
    } finally {
      engine.dispose();
    }
  }
  return rows;
}

if (argv[1] === fileURLToPath(import.meta.url)) {
  const rows = await validateReference();
  console.table(rows);
  process.exitCode = Number(rows.some(({ ok }) => !ok));
}
