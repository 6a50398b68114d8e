/** Fortran sequential unformatted files: each record stands between two copies of its length in bytes. */
import { InputError } from '../../model/errors';
import { concatenate, type InputFile, viewOf } from '../input';
import { beginsWithBlock, joinBlocks, splitBlocks } from './cos-blocks';
import { type Encoding, encodeIntegers } from './encoding';

export const MAX_RECORDS = 200_000;

export type Framing = Pick<Encoding, 'markers' | 'byteOrder'>;

interface Markers {
  readonly markers: 4 | 8;
  readonly byteOrder: Encoding['byteOrder'];
}

const CANDIDATES: readonly Markers[] = [
  { markers: 4, byteOrder: 'little' },
  { markers: 4, byteOrder: 'big' },
  { markers: 8, byteOrder: 'little' },
  { markers: 8, byteOrder: 'big' },
];

/** How the file's records are marked, if it has any. A first record of one of `expected` lengths counts even when it is damaged. */
export function detectFraming(bytes: Uint8Array, expected: readonly number[]): Framing | undefined {
  const wholeRecords = (candidate: Markers): number => {
    let [count, at] = [0, 0];
    for (; count < 3; count++) {
      const length = lengthAt(bytes, at, candidate);
      if (!length || lengthAt(bytes, at + candidate.markers + length, candidate) !== length) break;
      at += length + 2 * candidate.markers;
    }
    return count;
  };
  const best = CANDIDATES.reduce((a, b) => (wholeRecords(b) > wholeRecords(a) ? b : a));
  if (wholeRecords(best)) return best;
  if (beginsWithBlock(bytes)) return { markers: 'cos', byteOrder: 'big' };
  return CANDIDATES.find((candidate) => expected.includes(lengthAt(bytes, 0, candidate) ?? 0));
}

/** Views into the file; nothing is allocated by what a marker says. */
export function splitRecords(file: InputFile, { markers, byteOrder }: Framing): Uint8Array[] {
  const records = markers === 'cos' ? splitBlocks(file, MAX_RECORDS) : splitMarked(file, { markers, byteOrder });
  if (records.length > MAX_RECORDS)
    throw new InputError(file.name, `it has more than the limit of ${MAX_RECORDS} records.`);
  return records;
}

export function joinRecords(records: readonly Uint8Array[], encoding: Encoding): Uint8Array<ArrayBuffer> {
  if (encoding.markers === 'cos') return joinBlocks(records);
  const integers = encoding.markers === 4 ? 'int32' : 'int64';
  return concatenate(
    records.flatMap((record) => {
      const marker = encodeIntegers([record.length], { ...encoding, integers });
      return [marker, record, marker];
    }),
  );
}

function splitMarked({ name, bytes }: InputFile, framing: Markers): Uint8Array[] {
  const records: Uint8Array[] = [];
  for (let at = 0; at < bytes.length && records.length <= MAX_RECORDS;) {
    const place = `record ${records.length + 1}`;
    const start = at + framing.markers;
    const length = lengthAt(bytes, at, framing);
    if (length === undefined)
      throw new InputError(name, "the file is cut short: it ends inside the record's length.", place);
    const after = lengthAt(bytes, start + length, framing);
    if (after === undefined) {
      const left = Math.min(bytes.length - start, length);
      throw new InputError(
        name,
        `the file is cut short: it ends after ${left} of the record's ${length} bytes.`,
        place,
      );
    }
    if (after !== length) {
      throw new InputError(
        name,
        `the record is damaged: it begins with the length ${length} and ends with ${after}. A transfer as text does this.`,
        place,
      );
    }
    records.push(bytes.subarray(start, start + length));
    at = start + length + framing.markers;
  }
  return records;
}

function lengthAt(bytes: Uint8Array, at: number, { markers, byteOrder }: Markers): number | undefined {
  if (at + markers > bytes.length) return undefined;
  const little = byteOrder === 'little';
  return markers === 4 ? viewOf(bytes).getUint32(at, little) : Number(viewOf(bytes).getBigUint64(at, little));
}
