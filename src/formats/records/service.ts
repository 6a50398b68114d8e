/** SERVICE format, in which today's Fortran model writes its history: for each field, eight integers and then reals. */
import { InputError } from '../../model/errors';
import { codeOfDate, dateOfCode } from '../run-control';
import { decodeIntegers, decodeReals, type Encoding, encodeIntegers, encodeReals } from './encoding';
import { type Framing, joinRecords } from './framing';
import { dateOrder, type FieldRecord, kindOf, type RecordFile } from './record-file';

const HEADING_LENGTH = 8;
export const SERVICE_HEADING_BYTES = [4 * HEADING_LENGTH, 8 * HEADING_LENGTH];
export const SERVICE_ENCODING: Encoding = { markers: 4, byteOrder: 'little', integers: 'int32', reals: 'float32' };

export function readService(name: string, stored: readonly Uint8Array[], framing: Framing): RecordFile {
  const fail = (record: number, reason: string): never => {
    throw new InputError(name, reason, `record ${record + 1}`);
  };
  if (stored.length % 2)
    fail(stored.length - 1, 'the file is cut short: it ends between a SERVICE heading and its field.');
  const integers = stored[0].length === SERVICE_HEADING_BYTES[0] ? 'int32' : 'int64';
  const [, , , , ni, nj] = decodeIntegers(stored[0], { ...framing, integers });
  if (!(ni > 0 && nj > 0)) fail(0, `it looks like a SERVICE heading, but gives a grid of ${ni} × ${nj}.`);
  const wide = framing.markers === 'cos' ? 'cray' : 'float64';
  const encoding: Encoding = { ...framing, integers, reals: stored[1].length === 4 * ni * nj ? 'float32' : wide };

  const records: FieldRecord[] = [];
  for (let at = 0; at < stored.length; at += 2) {
    if (stored[at].length !== stored[0].length)
      fail(at, `it should be a SERVICE heading of ${stored[0].length} bytes, but has ${stored[at].length}.`);
    const [code, level, yymmdd, , columns, rows] = decodeIntegers(stored[at], encoding);
    if (columns !== ni || rows !== nj)
      fail(at, `field ${code} has ${columns} × ${rows} points, but those before it have ${ni} × ${nj}.`);
    if (!(Math.abs(code) < 1e6 && Math.abs(level) < 1e6)) fail(at, `${code} and ${level} are no code and level.`);
    const values =
      decodeReals(stored[at + 1], ni * nj, encoding) ??
      fail(at + 1, `it has ${stored[at + 1].length} bytes, which cannot be the ${ni} × ${nj} values of field ${code}.`);
    records.push({ code, level, values, date: dateOfCode(Math.floor(yymmdd / 10_000), yymmdd % 10_000) });
  }
  const { date } = records.reduce((latest, record) =>
    dateOrder(record.date) > dateOrder(latest.date) ? record : latest,
  );
  return {
    kind: kindOf(records),
    name,
    layout: 'service',
    encoding,
    header: { ni, nj, depths: [], date, description: '' },
    records,
    notes: [],
  };
}

export function writeService(
  { header, records }: Pick<RecordFile, 'header' | 'records'>,
  encoding = SERVICE_ENCODING,
): Uint8Array<ArrayBuffer> {
  const stored = records.flatMap(({ code, level, values, date = header.date }) => {
    const yymmdd = date ? date.year * 10_000 + codeOfDate(date) : 0;
    return [
      encodeIntegers([code, Math.round(level), yymmdd, 0, header.ni, header.nj, 0, 0], encoding),
      encodeReals(values, encoding),
    ];
  });
  return joinRecords(stored, encoding);
}
