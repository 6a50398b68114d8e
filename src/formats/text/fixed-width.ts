import { InputError } from '../../model/errors';
import { lineAt, quoted, type TextFile } from './decode';
import type { FortranFormat } from './edit-descriptors';
import { endOfLine, parseReal } from './list-reader';

export interface FixedBlock {
  readonly values: Float64Array;
  /** The end of its last line. */
  readonly end: number;
  /** Fields that were blank, and so 0. */
  readonly blanks: number;
}

export interface FixedRequest {
  readonly position: number;
  readonly count: number;
  readonly what: string;
  /** Demands the layout that the format would write: every field filled to its right edge, and nothing after the last. */
  readonly exact: boolean;
}

/** Edits that read no number may outnumber those that do by this much. */
const MAX_EDITS_PER_VALUE = 50;

/** Reads as Fortran's formatted input does, with implied decimal points and scale factors. */
export function readFixed(
  { name, text }: TextFile,
  { edits, reversion }: FortranFormat,
  request: FixedRequest,
): FixedBlock {
  const { count, what, exact } = request;
  const values: number[] = [];
  const mode = { scale: 0, blanksZero: false, decimalComma: false };
  let [start, column, furthest, blanks] = [request.position, 0, 0, 0];
  let line = text.slice(start, endOfLine(text, start));
  const fail = (reason: string): never => {
    throw new InputError(name, reason, `line ${lineAt(text, Math.min(start, text.trimEnd().length))}`);
  };
  const nextLine = (): void => {
    if (exact && line.slice(furthest).trim()) fail('the line is longer than its format.');
    start = Math.min(start + line.length + 1, text.length);
    line = text.slice(start, endOfLine(text, start));
    column = furthest = 0;
  };
  const lastCharacter = text.trimEnd().length;

  for (let next = 0, taken = 0; values.length < count; next++, taken++) {
    if (taken > MAX_EDITS_PER_VALUE * (values.length + 1)) fail(`the format of ${what} skips too much.`);
    if (next === edits.length) {
      next = reversion;
      nextLine();
    }
    const edit = edits[next];
    if (edit.kind === 'number') {
      if (start + Math.min(column, line.length) >= lastCharacter) {
        fail(`the file is cut short: it ends after ${values.length} of the ${count} values of ${what}.`);
      }
      const field = line.slice(column, column + edit.width);
      if (exact && field.trimEnd().length < edit.width) fail('a number is not where its format puts it.');
      let digits = mode.blanksZero
        ? field.trimStart().replaceAll(' ', '0')
        : field.trim().replace(/([de]) (?=\d)/i, '$1+');
      if (mode.decimalComma) digits = digits.replace(',', '.');
      if (!digits) blanks++;
      const value = digits ? fieldValue(digits, edit.decimals, edit.scales ? mode.scale : 0) : 0;
      if (!Number.isFinite(value)) {
        fail(
          `${quoted(field.trim())} in columns ${column + 1} to ${column + edit.width} is not a number; it should be value ${values.length + 1} of the ${count} of ${what}.`,
        );
      }
      values.push(value);
      column += edit.width;
    } else if (edit.kind === 'skip') column = Math.max(column + edit.by, 0);
    else if (edit.kind === 'column') column = Math.max(edit.by - 1, 0);
    else if (edit.kind === 'scale') mode.scale = edit.by;
    else if (edit.kind === 'next-line') nextLine();
    else if (edit.kind.startsWith('blanks')) mode.blanksZero = edit.kind === 'blanks-zero';
    else mode.decimalComma = edit.kind === 'decimal-comma';
    furthest = Math.max(furthest, column);
  }
  const end = start + line.length;
  nextLine();
  return { values: Float64Array.from(values), end, blanks };
}

/** Without a point the last `decimals` digits are the fraction; without an exponent the scale factor divides. */
function fieldValue(digits: string, decimals: number, scale: number): number {
  const value = parseReal(digits);
  const shift = (digits.includes('.') ? 0 : decimals) + (/[\d.][deq+-]/i.test(digits) ? 0 : scale);
  if (!shift || !value) return value;
  const [mantissa, exponent] = value.toExponential().split('e');
  return Number(`${mantissa}e${Number(exponent) - shift}`);
}
