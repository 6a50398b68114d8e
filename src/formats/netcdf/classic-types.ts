import type { NetcdfType, NumericArray } from './dataset';

export interface StoredType {
  readonly name: NetcdfType;
  readonly bytes: number;
  readonly array: new (length: number) => NumericArray;
  readonly get: (view: DataView, at: number) => number;
}

/** By the format's type number less one. All are big-endian, and those after `double` are CDF-5's. */
export const STORED_TYPES: readonly StoredType[] = [
  { name: 'byte', bytes: 1, array: Int8Array, get: (view, at) => view.getInt8(at) },
  { name: 'char', bytes: 1, array: Uint8Array, get: (view, at) => view.getUint8(at) },
  { name: 'short', bytes: 2, array: Int16Array, get: (view, at) => view.getInt16(at) },
  { name: 'int', bytes: 4, array: Int32Array, get: (view, at) => view.getInt32(at) },
  { name: 'float', bytes: 4, array: Float32Array, get: (view, at) => view.getFloat32(at) },
  { name: 'double', bytes: 8, array: Float64Array, get: (view, at) => view.getFloat64(at) },
  { name: 'ubyte', bytes: 1, array: Uint8Array, get: (view, at) => view.getUint8(at) },
  { name: 'ushort', bytes: 2, array: Uint16Array, get: (view, at) => view.getUint16(at) },
  { name: 'uint', bytes: 4, array: Uint32Array, get: (view, at) => view.getUint32(at) },
  { name: 'int64', bytes: 8, array: Float64Array, get: (view, at) => Number(view.getBigInt64(at)) },
  { name: 'uint64', bytes: 8, array: Float64Array, get: (view, at) => Number(view.getBigUint64(at)) },
];

/** The words that open the header's three kinds of list. */
export const LIST_TAGS = { dimensions: 10, variables: 11, attributes: 12 } as const;

/** Everything in the format is padded to a multiple of four bytes. */
export const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;
