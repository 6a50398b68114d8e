/** Compiles the CPU engine's solvers into a module that src/engine/cpu/link.ts completes. */
import { DIGIT, LINES, POINTS, SLABS } from '../../src/engine/cpu/assembly/blanks';
import type { Template } from '../../src/engine/cpu/link';
import type { Precision } from '../../src/physics/declaration';
import { compile, type Options } from './assemblyscript';
import { findBlanks } from './kernels/blanks';

export async function compileSolvers(
  precision: Precision,
  rewrite: Options['rewrite'] = (_, text) => text,
): Promise<Template> {
  const binary = await compile('src/engine/cpu/assembly/index.ts', {
    rewrite: (name, text) =>
      rewrite(name, precision === 'double' && name.endsWith('/precision.ts') ? text.replace('= f32', '= f64') : text),
  });
  const found = findBlanks(binary);
  const codes = [...new Set(found.map(([, code]) => code))];
  const digit = (code: number, unit: number): number => Math.floor(code / unit) % DIGIT;
  return {
    binary: Buffer.from(binary).toString('base64'),
    constants: [],
    blanks: codes.map((code) => ({ point: digit(code, POINTS), line: digit(code, LINES), slab: digit(code, SLABS) })),
    places: found.map(([at, code]) => [at, codes.indexOf(code)]),
  };
}
