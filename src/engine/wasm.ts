import { InputError } from '../model/errors';

const compiled = new Map<string, Promise<WebAssembly.Module>>();

export function bytesOf(embedded: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(embedded), (character) => character.charCodeAt(0));
}

/** The name of an imported memory, and the byte that says it is one. Its flags come next. */
const MEMORY_IMPORT = '\x03env\x06memory\x02';
const SHARED_FLAG = 2;

/** @param shared whether the memory that it imports is shared between threads, which a module must say beforehand */
export function compile(bytes: Uint8Array<ArrayBuffer>, shared: boolean): Promise<WebAssembly.Module> {
  const isImport = (_: number, at: number): boolean =>
    [...MEMORY_IMPORT].every((character, n) => bytes[at + n] === character.charCodeAt(0));
  if (shared) bytes[bytes.findIndex(isImport) + MEMORY_IMPORT.length] |= SHARED_FLAG;
  return WebAssembly.compile(bytes);
}

/** A module that the build embedded in base 64. */
export function moduleOf(embedded: string): Promise<WebAssembly.Module> {
  const module = compiled.get(embedded) ?? compile(bytesOf(embedded), false);
  compiled.set(embedded, module);
  return module;
}

/** At once: `WebAssembly.instantiate` waits for a turn of the event loop, which can take as long as several steps. */
export function instantiate<Exports>(module: WebAssembly.Module, memory: WebAssembly.Memory): Exports {
  return new WebAssembly.Instance(module, { env: { memory } }).exports as Exports;
}

/** A number that a module exports and the host may set. */
export interface Global {
  value: number;
}

/** JavaScript reads an i32 as signed. */
export function addressOf({ value }: Global): number {
  return value >>> 0;
}

const PAGE_BYTES = 2 ** 16;
/** All that 32-bit addresses reach. */
export const MAX_PAGES = 2 ** 16 - 1;
const MAX_BYTES = MAX_PAGES * PAGE_BYTES;

/**
 * A memory of so many bytes, or a refusal that says what was needed. It must never grow: that detaches its buffer, and
 * from the first such event on, all of a thread's loops over typed arrays take twice as long in Node 20.
 */
export function memoryOf(bytes: number, purpose: string, shared = false): WebAssembly.Memory {
  const gigabytes = (count: number): string => `${(count / 1e9).toFixed(1)} GB`;
  const refuse = (limit: string): never => {
    throw new InputError(
      'this ocean',
      `${purpose} would need ${gigabytes(bytes)} of memory, ${limit}. Take a coarser grid.`,
    );
  };
  if (bytes > MAX_BYTES) refuse(`and WebAssembly allows ${gigabytes(MAX_BYTES)}`);
  try {
    return new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES), maximum: MAX_PAGES, shared });
  } catch {
    return refuse('which this machine does not give');
  }
}

const scratches = new Map<boolean, WebAssembly.Memory>();

/** For an instance that is only asked how much memory it needs. */
export function scratchMemory(shared = false): WebAssembly.Memory {
  const memory = scratches.get(shared) ?? memoryOf(PAGE_BYTES, 'its solvers', shared);
  scratches.set(shared, memory);
  return memory;
}
