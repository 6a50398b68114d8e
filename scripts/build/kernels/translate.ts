/** Turns the kernels of the shaders into a WebAssembly module that src/engine/cpu/link.ts completes. */
import binaryen from 'assemblyscript/binaryen';
import { coefficientsOf } from '../../../src/engine/coefficients';
import { FIRST_BLANK } from '../../../src/engine/cpu/assembly/blanks';
import {
  BLOCK_BYTES,
  COLUMN_FIELDS,
  CONSTANTS_ADDRESS,
  SINK_BYTES,
  SINKS_ADDRESS,
  type Template,
} from '../../../src/engine/cpu/link';
import { layoutOf } from '../../../src/engine/layout';
import { planOf } from '../../../src/engine/plan';
import type { KernelUse, Program } from '../../../src/engine/program';
import { MAX_PAGES } from '../../../src/engine/wasm';
import { makeGeometry } from '../../../src/grid/geometry';
import { makeGrid, MIN_COLUMNS, type Place } from '../../../src/grid/grid';
import { LEVELS_11 } from '../../../src/grid/levels';
import type { Physics, Precision } from '../../../src/physics/declaration';
import type { Vocabulary } from './buffers';
import { findBlanks } from './blanks';
import { KernelCode, ModuleCode, NOTHING } from './code';
import { refuse, Shaders, wgsl } from './source';
import { KernelTranslator } from './statements';

/** Changes a module's text on its way to the assembler. */
export type Instrument = (text: string) => string;

function vocabularyOf(physics: Physics): Vocabulary {
  const grid = makeGrid(MIN_COLUMNS);
  const geometry = makeGeometry(grid, LEVELS_11, { depth: new Float64Array(grid.size) });
  const defaults = Object.entries(physics.parameters).map(([name, parameter]) => [name, parameter.default]);
  const plan = planOf(physics, Object.fromEntries(defaults));
  return { physics, coefficients: layoutOf('Parameters', coefficientsOf(plan, geometry)) };
}

/**
 * A function that runs the kernel on the wet blocks of columns in the rows from $first up to $end.
 * @param byTracer whether it goes through them once for each tracer, so that a column's neighbours are still in the cache
 */
function functionOf(name: string, place: Place, code: KernelCode, byTracer: boolean): string {
  const { module } = code;
  const { locals, prologue, body } = code.text();
  const startOf = (row: string): string =>
    `(i32.load offset=${module.blank({ [`${place}Rows`]: 1 })} (i32.shl (local.get ${row}) (i32.const 2)))`;
  const fields = COLUMN_FIELDS.map((field, n) => `(local.set $${field} (i32.load offset=${4 * n} (local.get $at)))`);
  const more = '(i32.lt_u (local.get $at) (local.get $end))';
  const nextTracer = (): string => `(local.set $tracer (i32.add (local.get $tracer) (i32.const 1)))
    (local.set $at ${startOf('$first')})
    (br_if $columns (i32.lt_s (local.get $tracer) ${module.symbol('TRACERS')}))`;
  return `(func $${name} (export "${name}") (param $first i32) (param $end i32)
    ${[...COLUMN_FIELDS, 'at', 'sink', 'tracer'].map((field) => `(local $${field} i32)`).join(' ')}
    (local $layers v128) (local $wet v128) ${locals}
    (local.set $sink (i32.mul (local.get $first) (i32.const ${SINK_BYTES})))
    (local.set $at ${startOf('$first')})
    (local.set $end ${startOf('$end')})
    ${prologue}
    (if ${more} (then (loop $columns
      ${fields.join(' ')}
      (local.set $layers (v128.load offset=${module.blank({ [`${place}Wet`]: 1 })} (local.get $point)))
      (local.set $wet (${module.shape}.lt ${NOTHING} (local.get $layers)))
      ${body}
      (local.set $at (i32.add (local.get $at) (i32.const ${4 * COLUMN_FIELDS.length})))
      (br_if $columns ${more})
      ${byTracer ? nextTracer() : ''}))))`;
}

function assemble(text: string): Uint8Array {
  const module = binaryen.parseText(text);
  module.setFeatures(
    binaryen.Features.SIMD128 | binaryen.Features.NontrappingFPToInt | binaryen.Features.MutableGlobals,
  );
  if (!module.validate()) throw new Error('The translated kernels are not valid WebAssembly.');
  // These passes leave the order of the instructions, and the blanks, as they are.
  module.runPasses(['coalesce-locals', 'reorder-locals']);
  const binary = module.emitBinary();
  module.dispose();
  return binary;
}

function translateFor(
  precision: Precision,
  shaders: Shaders,
  vocabulary: Vocabulary,
  instrument: Instrument,
): { template: Template; uses: Record<string, KernelUse> } {
  const module = new ModuleCode(precision);
  const uses: Record<string, KernelUse> = {};
  const functions = vocabulary.physics.step.flatMap(({ name, runs }) => {
    if (runs === 'engine') return [];
    const kernel = shaders.declarations.get(name);
    if (!(kernel instanceof wgsl.Function)) refuse(`The step has the kernel ${name}, but no shader has that function.`);
    const code = new KernelCode(module);
    const translator = new KernelTranslator(shaders, vocabulary, code, runs);
    const byTracer = translator.translate(kernel);
    uses[name] = translator.buffers.use;
    return functionOf(name, runs, code, byTracer);
  });
  if (CONSTANTS_ADDRESS + module.constants.length * BLOCK_BYTES > SINKS_ADDRESS)
    refuse('There are too many constants.');
  const text = instrument(`(module (import "env" "memory" (memory 1 ${MAX_PAGES}))\n${functions.join('\n')})`);
  const binary = assemble(text);
  const places = findBlanks(binary);
  const written = [...text.matchAll(/\d{10}/g)].filter(([digits]) => Number(digits) >= FIRST_BLANK);
  if (places.length !== written.length) throw new Error('The assembler has not kept the blanks as they were.');
  const { constants, blanks } = module;
  return { template: { binary: Buffer.from(binary).toString('base64'), constants, blanks, places }, uses };
}

/**
 * @param files the text of the physics' shaders, by file name
 * @throws with the file and the line, where they leave the subset that docs/processes.md describes
 */
export function translate(
  physics: Physics,
  files: Readonly<Record<string, string>>,
  instrument: Instrument = (text) => text,
): Pick<Program, 'templates' | 'uses'> {
  const [shaders, vocabulary] = [new Shaders(files), vocabularyOf(physics)];
  const [single, double] = (['single', 'double'] as const).map((precision) =>
    translateFor(precision, shaders, vocabulary, instrument),
  );
  return { templates: { single: single.template, double: double.template }, uses: single.uses };
}
