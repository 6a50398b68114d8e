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
  const stored = array instanceof Float64Array && fitsSingle(array) ? 'f32' : type;
  const width = ARRAY_TYPES[stored].BYTES_PER_ELEMENT;
  if (width === 1) return { shape: { type, stored, length, nonzero: length }, packed: bytesOf(array) };

  const maskSize = Math.ceil(length / 8);
  const packed = new Uint8Array(maskSize + length * width);
  const values = new ARRAY_TYPES[stored](length);
  let nonzero = 0;
  for (let n = 0; n < length; n++) {
    if (Object.is(array[n], 0)) continue;
    packed[n >> 3] |= 1 << (n & 7);
    values[nonzero++] = array[n];
  }
  const bytes = bytesOf(values);
  let out = maskSize;
  for (let plane = 0; plane < width; plane++) {
    for (let n = 0, previous = 0; n < nonzero; n++) {
      const byte = bytes[n * width + plane];
      packed[out++] = byte - previous;
      previous = byte;
    }
  }
  return { shape: { type, stored, length, nonzero }, packed: packed.subarray(0, out) };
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

function fitsSingle(array: Float64Array): boolean {
  for (let n = 0; n < array.length; n++) if (Math.fround(array[n]) !== array[n]) return false;
  return true;
}

function bytesOf(array: NumberArray): Uint8Array {
  return new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
}
