/** How the machine that wrote an unformatted file stored its numbers and marked its records. */
import { viewOf } from '../input';

export interface Encoding {
  /** Bytes in each of the two lengths around a record, or the Cray's blocks. */
  readonly markers: 4 | 8 | 'cos';
  readonly byteOrder: 'little' | 'big';
  readonly integers: 'int32' | 'int64';
  readonly reals: 'float32' | 'float64' | 'cray';
}

/** As today's Fortran model writes its restarts. */
export const DEFAULT_ENCODING: Encoding = { markers: 4, byteOrder: 'little', integers: 'int64', reals: 'float64' };
export const CRAY_ENCODING: Encoding = { markers: 'cos', byteOrder: 'big', integers: 'int64', reals: 'cray' };

export const WIDTHS = { int32: 4, int64: 8, float32: 4, float64: 8, cray: 8 } as const;

export function describeEncoding({ markers, byteOrder, integers, reals }: Encoding): string {
  const numbers = reals === 'cray' ? 'Cray 64-bit reals' : `${WIDTHS[reals] * 8}-bit reals`;
  const records = markers === 'cos' ? 'COS blocks' : `${markers}-byte record markers`;
  return `${byteOrder}-endian, ${WIDTHS[integers] * 8}-bit integers, ${numbers}, ${records}`;
}

export function decodeIntegers(
  record: Uint8Array,
  { integers, byteOrder }: Pick<Encoding, 'integers' | 'byteOrder'>,
): number[] {
  const view = viewOf(record);
  const little = byteOrder === 'little';
  return Array.from({ length: Math.floor(record.length / WIDTHS[integers]) }, (_, n) =>
    integers === 'int32' ? view.getInt32(4 * n, little) : Number(view.getBigInt64(8 * n, little)),
  );
}

export function encodeIntegers(values: readonly number[], { integers, byteOrder }: Encoding): Uint8Array {
  const record = new Uint8Array(values.length * WIDTHS[integers]);
  const view = viewOf(record);
  values.forEach((value, n) => {
    if (integers === 'int32') view.setInt32(4 * n, value, byteOrder === 'little');
    else view.setBigInt64(8 * n, BigInt(value), byteOrder === 'little');
  });
  return record;
}

/** Widths differ within some files, so the record's length decides. Gives nothing if neither width fits. */
export function decodeReals(
  record: Uint8Array,
  count: number,
  { reals, byteOrder }: Pick<Encoding, 'reals' | 'byteOrder'>,
): Float64Array | undefined {
  const width = record.length / count;
  if (width !== 4 && width !== 8) return undefined;
  const view = viewOf(record);
  const little = byteOrder === 'little';
  const values = new Float64Array(count);
  for (let n = 0; n < count; n++) {
    if (width === 4) values[n] = view.getFloat32(4 * n, little);
    else values[n] = reals === 'cray' ? getCray(view, 8 * n) : view.getFloat64(8 * n, little);
  }
  return values;
}

export function encodeReals(values: ArrayLike<number>, { reals, byteOrder }: Encoding): Uint8Array {
  const record = new Uint8Array(values.length * WIDTHS[reals]);
  const view = viewOf(record);
  for (let n = 0; n < values.length; n++) {
    if (reals === 'float32') view.setFloat32(4 * n, values[n], byteOrder === 'little');
    else if (reals === 'float64') view.setFloat64(8 * n, values[n], byteOrder === 'little');
    else setCray(view, 8 * n, values[n]);
  }
  return record;
}

/** The kind of real in which a record of `count` values makes sense. */
export function detectReals(
  record: Uint8Array,
  count: number,
  byteOrder: Encoding['byteOrder'],
  makesSense: (values: Float64Array) => boolean,
): Encoding['reals'] | undefined {
  return (['float32', 'float64', 'cray'] as const).find((reals) => {
    const values = record.length === count * WIDTHS[reals] && decodeReals(record, count, { reals, byteOrder });
    return values && makesSense(values);
  });
}

/** A Cray real is a sign, a 15-bit exponent with this bias, and a 48-bit fraction with no hidden bit. */
const CRAY_BIAS = 16_384;

function getCray(view: DataView, at: number): number {
  const head = view.getUint16(at);
  const fraction = (view.getUint16(at + 2) * 2 ** 32 + view.getUint32(at + 4)) / 2 ** 48;
  return fraction && (head & 0x8000 ? -fraction : fraction) * 2 ** ((head & 0x7fff) - CRAY_BIAS);
}

function setCray(view: DataView, at: number, value: number): void {
  const size = Math.abs(value);
  if (!(size > 2 ** -1000 && size < 2 ** 1000)) return;
  let exponent = Math.floor(Math.log2(size));
  const digits = (): number => Math.round((size / 2 ** exponent) * 2 ** 48);
  while (digits() >= 2 ** 48) exponent++;
  view.setUint16(at, (value < 0 ? 0x8000 : 0) | (exponent + CRAY_BIAS));
  view.setUint16(at + 2, Math.floor(digits() / 2 ** 32));
  view.setUint32(at + 4, digits() % 2 ** 32);
}
