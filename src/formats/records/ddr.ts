/** The two header records of the report's layout, IDDR and ODDR. Elements are numbered from 1, as the report has them. */
import { MAX_LEVELS } from '../../grid/levels';
import { codeOfDate, dateOfCode } from '../run-control';
import { decodeIntegers, type Encoding, encodeIntegers, encodeReals, WIDTHS } from './encoding';
import type { FieldRecord, RecordHeader, Rows } from './record-file';

export const DDR_LENGTH = 512;

const IDDR = {
  createdTime: 7,
  createdDate: 8,
  initialDate: 9,
  initialYear: 10,
  date: 11,
  year: 12,
  dataType: 14,
  ddrCount: 15,
  recordCount: 16,
  longestDdr: 17,
  points: 18,
  ni: 19,
  nj: 20,
  levelCount: 21,
  fieldCount: 22,
  fieldList: 23,
  description: 300,
  NSVE: 400,
  NSMIX: 401,
  NSFLU: 402,
  stepsPerYear: 403,
} as const;
const ODDR = { depths: 10, spacing: 50, rowSpacing: 51, latitudes: 52 } as const;
const DATA_TYPE = 15;

/** @param points the length of the file's fields, which decides where the header's sizes are missing or wrong */
export function readDdrs(
  iddr: Uint8Array,
  oddr: Float64Array,
  encoding: Encoding,
  points: number,
): RecordHeader | undefined {
  const integers = decodeIntegers(iddr, encoding);
  const at = (element: number): number => integers[element - 1];
  const stated = at(IDDR.ni) > 0 && at(IDDR.ni) * at(IDDR.nj) === points;
  const ni = stated ? at(IDDR.ni) : Math.sqrt(points + 4) - 2;
  if (!Number.isInteger(ni)) return undefined;
  const nj = points / ni;
  const listed = Array.from(oddr.subarray(ODDR.depths - 1, ODDR.depths + MAX_LEVELS));
  const end = listed.findIndex((depth, k) => !(depth > (k ? listed[k - 1] : 0) && depth < 1e5));
  const positive = (value: number): number | undefined => (value > 0 ? value : undefined);
  return {
    ni,
    nj,
    levelCount: positive(at(IDDR.levelCount)),
    depths: end < 0 ? listed : listed.slice(0, end),
    rows: readRows(oddr, nj),
    date: dateOfCode(at(IDDR.year), at(IDDR.date)),
    initialDate: dateOfCode(at(IDDR.initialYear), at(IDDR.initialDate)),
    created: at(IDDR.createdDate) > 0 ? [at(IDDR.createdDate), at(IDDR.createdTime)] : undefined,
    description: readDescription(iddr, integers, WIDTHS[encoding.integers]),
    switches: { NSVE: at(IDDR.NSVE), NSMIX: at(IDDR.NSMIX), NSFLU: at(IDDR.NSFLU) },
    stepsPerYear: positive(at(IDDR.stepsPerYear)),
  };
}

export function claimedFields(iddr: Uint8Array, encoding: Encoding): number {
  return decodeIntegers(iddr, encoding)[IDDR.fieldCount - 1];
}

function readRows(oddr: Float64Array, nj: number): Rows | undefined {
  const first = ODDR.latitudes - 1;
  const [spacing, latitude, longitude] = [
    oddr[ODDR.spacing - 1],
    oddr.slice(first, first + nj),
    oddr.slice(first + nj, first + 2 * nj),
  ];
  const falling = latitude.every((degrees, j) => Math.abs(degrees) < 180 && (!j || degrees < latitude[j - 1]));
  const known =
    spacing > 0 &&
    spacing < 90 &&
    falling &&
    longitude.length === nj &&
    longitude.every((degrees) => Math.abs(degrees) < 1e4);
  return known ? { spacing, latitude: [...latitude], longitude: [...longitude] } : undefined;
}

/** A long field list runs into the description. Its codes and levels are small numbers, which no word of text is. */
function readDescription(iddr: Uint8Array, integers: readonly number[], width: number): string {
  let first = IDDR.description - 1;
  while (first < IDDR.NSVE - 1 && Math.abs(integers[first]) < 100_000) first++;
  const text = new TextDecoder().decode(iddr.subarray(first * width, (IDDR.NSVE - 1) * width));
  return text.replace(/[\p{Cc}\ufffd]/gu, ' ').trim();
}

export function writeDdrs(
  header: RecordHeader,
  records: readonly FieldRecord[],
  encoding: Encoding,
): [Uint8Array, Uint8Array] {
  const { ni, nj, date, initialDate, created, switches, rows } = header;
  const integers = new Array<number>(DDR_LENGTH).fill(0).fill(DDR_LENGTH, 0, 3);
  const values = {
    createdDate: created?.[0],
    createdTime: created?.[1],
    initialDate: initialDate && -codeOfDate(initialDate),
    initialYear: initialDate?.year,
    date: date && -codeOfDate(date),
    year: date?.year,
    dataType: DATA_TYPE,
    ddrCount: 2,
    recordCount: records.length,
    longestDdr: DDR_LENGTH,
    points: ni * nj,
    ni,
    nj,
    levelCount: header.levelCount,
    fieldCount: records.length,
    stepsPerYear: header.stepsPerYear,
    ...switches,
  };
  for (const [name, value] of Object.entries(values)) integers[IDDR[name as keyof typeof IDDR] - 1] = value ?? 0;
  const list = records
    .flatMap(({ code, level }) => [code, Math.round(level)])
    .slice(0, IDDR.description - IDDR.fieldList - 1);
  integers.splice(IDDR.fieldList - 1, list.length, ...list);
  const iddr = encodeIntegers(integers, encoding);
  const width = WIDTHS[encoding.integers];
  const hollerith = iddr.subarray((IDDR.description - 1) * width, (IDDR.NSVE - 1) * width);
  new TextEncoder().encodeInto(header.description, hollerith.fill(' '.charCodeAt(0)));

  const reals = new Float64Array(DDR_LENGTH);
  reals[0] = DDR_LENGTH;
  reals.set(header.depths, ODDR.depths - 1);
  if (rows) {
    const geometry = [rows.spacing, rows.latitude[0] - rows.latitude[1], ...rows.latitude, ...rows.longitude];
    reals.set(geometry.slice(0, DDR_LENGTH - ODDR.spacing + 1), ODDR.spacing - 1);
  }
  return [iddr, encodeReals(reals, encoding)];
}
