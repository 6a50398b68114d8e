/**
 * Lossless packing of one typed array, ready to deflate. Half of an ocean is dry, so a bit marks each value that is
 * not zero. Those values follow byte plane by byte plane, each byte as the difference from the one before it.
 */

export const ARRAY_TYPES = {
  f64: Float64Array,
  f32: Float32Array,
  i32: Int32Array,
  u32: Uint32Array,
  i16: Int16Array,
  u16: Uint16Array,
  i8: Int8Array,
  u8: Uint8Array,
} as const;

export type ArrayType = keyof typeof ARRAY_TYPES;
export type NumberArray =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface ArrayShape {
  readonly type: ArrayType;
  /** Narrower than `type` where that loses nothing. */
  readonly stored: ArrayType;
  readonly length: number;
  readonly nonzero: number;
}

export function arrayTypeOf(value: unknown): ArrayType | undefined {
  if (!ArrayBuffer.isView(value)) return undefined;
  return (Object.keys(ARRAY_TYPES) as ArrayType[]).find((type) => value instanceof ARRAY_TYPES[type]);
}

/** Bytes have no use for a mask or for planes, and are kept as they are. */
export function packedSize({ stored, length, nonzero }: ArrayShape): number {
  const width = ARRAY_TYPES[stored].BYTES_PER_ELEMENT;
  return width === 1 ? length : Math.ceil(length / 8) + nonzero * width;
}

export function packArray(array: NumberArray, type: ArrayType): { shape: ArrayShape; packed: Uint8Array } {
  const { length } = array;
  if (array.BYTES_PER_ELEMENT === 1)
    return { shape: { type, stored: type, length, nonzero: length }, packed: bytesOf(array) };

  // A run packs its state every few years, and a loop that sees one type of array is the faster.
  const values = array instanceof Float64Array ? array : new Float64Array(array);
  const singles = values === array ? packSingles(values) : undefined;
  if (singles) return { shape: { type, stored: 'f32', length, nonzero: singles.nonzero }, packed: singles.packed };
  let nonzero = 0;
  for (let n = 0; n < length; n++) if (!isZero(values[n])) nonzero++;
  const shape = { type, stored: type, length, nonzero };
  const packed = new Uint8Array(packedSize(shape));
  writeAny(values, shape, packed);
  return { shape, packed };
}

const isZero = (value: number): boolean => value === 0 && 1 / value > 0;

function writeAny(values: Float64Array, { stored, length, nonzero }: ArrayShape, packed: Uint8Array): void {
  const one = new ARRAY_TYPES[stored](1);
  const [bytes, before] = [bytesOf(one), new Uint8Array(one.byteLength)];
  for (let n = 0, out = Math.ceil(length / 8); n < length; n++) {
    if (isZero(values[n])) continue;
    packed[n >> 3] |= 1 << (n & 7);
    one[0] = values[n];
    for (let plane = 0; plane < bytes.length; plane++) {
      packed[out + plane * nonzero] = bytes[plane] - before[plane];
      before[plane] = bytes[plane];
    }
    out++;
  }
}

/** The same for nearly all of a state, a word at a time and with few branches; nothing if a value is not a single. */
function packSingles(values: Float64Array): { nonzero: number; packed: Uint8Array } | undefined {
  const { length } = values;
  const singles = new Float32Array(length);
  const words = new Int32Array(singles.buffer);
  const marks = new Uint8Array(Math.ceil(length / 8));
  let nonzero = 0;
  for (let n = 0, mark = 0; n < length; n++) {
    const value = values[n];
    if (Math.fround(value) !== value) return undefined;
    singles[nonzero] = value;
    const isSet = Number(words[nonzero] !== 0);
    marks[n >> 3] = mark = (n & 7 ? mark : 0) | (isSet << (n & 7));
    nonzero += isSet;
  }
  const packed = new Uint8Array(marks.length + 4 * nonzero);
  packed.set(marks);
  for (let n = 0, out = marks.length, before = 0; n < nonzero; n++, out++) {
    const word = words[n];
    packed[out] = word - before;
    packed[out + nonzero] = (word >> 8) - (before >> 8);
    packed[out + 2 * nonzero] = (word >> 16) - (before >> 16);
    packed[out + 3 * nonzero] = (word >> 24) - (before >> 24);
    before = word;
  }
  return { nonzero, packed };
}

export function unpackArray({ type, stored, length, nonzero }: ArrayShape, packed: Uint8Array): NumberArray {
  const array = new ARRAY_TYPES[type](length);
  const width = ARRAY_TYPES[stored].BYTES_PER_ELEMENT;
  if (width === 1) {
    array.set(packed);
    return array;
  }
  const values = new ARRAY_TYPES[stored](nonzero);
  const bytes = bytesOf(values);
  let from = Math.ceil(length / 8);
  for (let plane = 0; plane < width; plane++) {
    for (let n = 0, byte = 0; n < nonzero; n++) bytes[n * width + plane] = byte = (byte + packed[from++]) & 0xff;
  }
  for (let n = 0, next = 0; n < length && next < nonzero; n++) {
    if (packed[n >> 3] & (1 << (n & 7))) array[n] = values[next++];
  }
  return array;
}

function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
