/**
 * The build leaves blanks in the translated kernels wherever they need an address or a size. Filled in for one ocean's
 * memory, these are constants in the machine code, and a kernel needs only one register to reach all its arrays.
 */
import { bytesOf, compile } from '../wasm';

/** A sum of numbers that the host knows by name, each with its factor. */
export type Blank = Readonly<Record<string, number>>;

export interface Template {
  /** In base 64. */
  readonly binary: string;
  /** What the kernels expect from CONSTANTS_ADDRESS on. */
  readonly constants: readonly number[];
  readonly blanks: readonly Blank[];
  /** The position of five bytes in the binary, and the blank that goes there. */
  readonly places: readonly (readonly number[])[];
}

/** Runs on the rows from `first` up to `end`. Calls for different rows do not disturb each other. */
export type Kernel = (first: number, end: number) => void;

/** Of the points that are computed together. A constant or a coefficient fills a block with copies of itself. */
export const BLOCK_BYTES = 16;
/** The solvers' own data lie below. */
export const CONSTANTS_ADDRESS = 2048;
/** For each first row, a place that kernels write to and never read. */
export const SINKS_ADDRESS = 8192;
export const SINK_BYTES = 64;

/**
 * The i32s that describe a block of wet columns: its offsets in a plane and in a volume, its row and first column,
 * the most layers in it, and how many blocks of cells the columns before it have.
 */
export const COLUMN_FIELDS = ['point', 'cell', 'row', 'column', 'deepest', 'block'] as const;

/** An ocean that is edited or reloaded mostly keeps its addresses, and so its compiled code. */
const MODULES_KEPT = 4;
const modules = new WeakMap<Template, Map<string, Promise<WebAssembly.Module>>>();

/** @param shared whether the memory is shared between threads */
export function link(
  template: Template,
  symbols: ReadonlyMap<string, number>,
  shared: boolean,
): Promise<WebAssembly.Module> {
  const numbers = template.blanks.map((blank) =>
    Object.entries(blank).reduce((sum, [name, factor]) => {
      const value = symbols.get(name);
      if (value === undefined) throw new Error(`The kernels were built for a physics that has ${name}.`);
      return sum + factor * value;
    }, 0),
  );
  const kept = modules.get(template) ?? new Map<string, Promise<WebAssembly.Module>>();
  const key = [shared, ...numbers].join();
  const module = kept.get(key) ?? compile(filledIn(template, numbers), shared);
  modules.set(template, new Map([...kept, [key, module] as const].slice(-MODULES_KEPT)));
  return module;
}

/** As LEB128, padded to five bytes. */
function filledIn({ binary, places }: Template, numbers: readonly number[]): Uint8Array<ArrayBuffer> {
  const bytes = bytesOf(binary);
  for (const [at, blank] of places) {
    for (let n = 0; n < 5; n++) bytes[at + n] = ((numbers[blank] >>> (7 * n)) & 127) | (n < 4 ? 128 : 0);
  }
  return bytes;
}
