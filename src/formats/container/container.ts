/**
 * Plain data with typed arrays in it, as one checksummed file. All words are little-endian and 32 bits wide:
 * the signature, the version, the file's length, the index's length as stored and inflated, the index (deflated
 * JSON), each array (packed and deflated), and a CRC-32 of all that went before.
 */
import { deflateSync, Inflate, strFromU8, strToU8 } from 'fflate';
import { z } from 'zod';
import { InputError } from '../../model/errors';
import { concatenate, type InputFile, MEGABYTE, viewOf } from '../input';
import {
  ARRAY_TYPES,
  type ArrayShape,
  type ArrayType,
  arrayTypeOf,
  type NumberArray,
  packArray,
  packedSize,
  unpackArray,
} from './arrays';
import { crc32 } from './checksum';

/** What a container holds. */
export interface ContainerKind {
  /** Eight ASCII characters, with which the file begins. */
  readonly signature: string;
  /** As messages call it. */
  readonly name: string;
  /** The version written, and the newest that can be read. */
  readonly version: number;
}

/** 0 is fastest and 9 smallest. */
export type Compression = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

const PREAMBLE_BYTES = 24;
const CHECKSUM_BYTES = 4;
const MAX_INDEX_BYTES = 128 * MEGABYTE;
export const MAX_UNPACKED_BYTES = 2048 * MEGABYTE;
/** Deflate cannot shrink anything by more than this. */
const MAX_DEFLATE_RATIO = 1032;
/** Inflating this much at a time bounds what a false length can cost. */
const INFLATE_CHUNK = 2 ** 16;

const arrayType = z.enum(Object.keys(ARRAY_TYPES) as ArrayType[]);
const count = z.int().min(0);
const indexSchema = z.object({
  arrays: z.array(z.object({ type: arrayType, stored: arrayType, length: count, nonzero: count, bytes: count })),
  data: z.string(),
});

export function hasSignature(bytes: Uint8Array, { signature }: Pick<ContainerKind, 'signature'>): boolean {
  return strFromU8(bytes.subarray(0, signature.length), true) === signature;
}

/** An array that appears twice is stored once. Properties that are undefined are left out. */
export function writeContainer(kind: ContainerKind, content: unknown, level: Compression = 1): Uint8Array<ArrayBuffer> {
  const numbers = new Map<unknown, number>();
  const arrays: (ArrayShape & { bytes: number })[] = [];
  const blocks: Uint8Array[] = [];
  const data = JSON.stringify(content, function (this: Record<string, unknown>, key, converted: unknown) {
    // Node's Buffer has turned itself into JSON by now, so look at the original.
    const value = this[key];
    if (Object.is(value, -0)) return { $number: '-0' };
    if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) };
    const type = arrayTypeOf(value);
    if (!type) return converted;
    if (!numbers.has(value)) {
      const { shape, packed } = packArray(value as NumberArray, type);
      const block = deflateSync(packed, { level: shape.nonzero ? level : 1 });
      numbers.set(value, arrays.length);
      arrays.push({ ...shape, bytes: block.length });
      blocks.push(block);
    }
    return { $array: numbers.get(value) };
  });
  const index = strToU8(JSON.stringify({ arrays, data }));
  const storedIndex = deflateSync(index, { level });
  const file = concatenate([new Uint8Array(PREAMBLE_BYTES), storedIndex, ...blocks, new Uint8Array(CHECKSUM_BYTES)]);
  const view = viewOf(file);
  file.set(strToU8(kind.signature));
  [kind.version, file.length, storedIndex.length, index.length].forEach((word, n) =>
    view.setUint32(8 + 4 * n, word, true),
  );
  view.setUint32(file.length - CHECKSUM_BYTES, crc32(file.subarray(0, -CHECKSUM_BYTES)), true);
  return file;
}

/** The content is whole, but the caller must still check its shape. */
export function readContainer(kind: ContainerKind, file: InputFile): { version: number; content: unknown } {
  const { version, storedIndex, indexLength } = readPreamble(kind, file);
  let offset = PREAMBLE_BYTES;
  const next = (stored: number, length: number): Uint8Array =>
    inflate(file.bytes.subarray(offset, (offset += stored)), length);
  try {
    if (indexLength > MAX_INDEX_BYTES) throw new Error('its index is too long');
    const index = indexSchema.safeParse(JSON.parse(strFromU8(next(storedIndex, indexLength)))).data;
    if (!index) throw new Error('its index is not a list of arrays');
    const unpacked = index.arrays.reduce(
      (sum, { type, length }) => sum + length * ARRAY_TYPES[type].BYTES_PER_ELEMENT,
      0,
    );
    if (unpacked > MAX_UNPACKED_BYTES)
      throw new Error(`it would unpack to more than the limit of ${MAX_UNPACKED_BYTES / MEGABYTE} MB`);
    const arrays = index.arrays.map((shape) => {
      if (shape.nonzero > shape.length) throw new Error('an array has more values than places');
      return unpackArray(shape, next(shape.bytes, packedSize(shape)));
    });
    return { version, content: JSON.parse(index.data, (_, value: unknown) => revive(value, arrays)) };
  } catch (error) {
    throw new InputError(
      file.name,
      `this ${kind.name} cannot be unpacked: ${(error as Error).message}.`,
      `before byte ${offset}`,
    );
  }
}

function readPreamble(
  kind: ContainerKind,
  { name, bytes }: InputFile,
): { version: number; storedIndex: number; indexLength: number } {
  if (!hasSignature(bytes, kind)) throw new InputError(name, `this is not a ${kind.name} of LSG Ocean.`);
  if (bytes.length < PREAMBLE_BYTES + CHECKSUM_BYTES) {
    throw new InputError(name, `this ${kind.name} is cut short: it ends inside its header.`, `byte ${bytes.length}`);
  }
  const view = viewOf(bytes);
  const [version, length, storedIndex, indexLength] = [8, 12, 16, 20].map((at) => view.getUint32(at, true));
  if (version > kind.version) {
    throw new InputError(
      name,
      `this ${kind.name} has version ${version}, and this LSG Ocean reads up to version ${kind.version}. Update LSG Ocean to open it.`,
    );
  }
  if (bytes.length < length) {
    throw new InputError(
      name,
      `this ${kind.name} is cut short: it should have ${length} bytes.`,
      `byte ${bytes.length}`,
    );
  }
  if (crc32(bytes.subarray(0, -CHECKSUM_BYTES)) !== view.getUint32(bytes.length - CHECKSUM_BYTES, true)) {
    throw new InputError(name, `this ${kind.name} is damaged: its checksum does not match its content.`);
  }
  return { version, storedIndex, indexLength };
}

function inflate(block: Uint8Array, length: number): Uint8Array {
  if (length > block.length * MAX_DEFLATE_RATIO) throw new Error('a block claims more than its bytes can hold');
  const whole = new Uint8Array(length);
  let filled = 0;
  const stream = new Inflate((part) => {
    if (filled + part.length > length) throw new Error('a block is longer than the index says');
    whole.set(part, filled);
    filled += part.length;
  });
  for (let at = 0; at < block.length; at += INFLATE_CHUNK) {
    stream.push(block.subarray(at, at + INFLATE_CHUNK), at + INFLATE_CHUNK >= block.length);
  }
  if (filled < length) throw new Error('a block is shorter than the index says');
  return whole;
}

function revive(value: unknown, arrays: readonly NumberArray[]): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if ('$number' in value && typeof value.$number === 'string') return Number(value.$number);
  if (!('$array' in value) || typeof value.$array !== 'number') return value;
  if (!arrays[value.$array]) throw new Error(`it lacks array ${value.$array}`);
  return arrays[value.$array];
}
