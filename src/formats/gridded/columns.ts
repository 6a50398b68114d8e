import { InputError } from '../../model/errors';
import { checkFileSize, type InputFile, MEGABYTE } from '../input';
import { decodeText, quoted, sampleText } from '../text/decode';
import { type GriddedField, singleField } from './field';
import { gridPoints } from './points';

/** A 6-arc-minute grid has 6.5 million points. */
export const MAX_COLUMN_BYTES = 192 * MEGABYTE;
export const MAX_POINTS = 10e6;
const MAX_LINE = 4096;

/** A spreadsheet's "#N/A" or "#REF!" opens no comment. */
const COMMENT = /^["']?(#(?!N\/A|[A-Z/0]+[!?])|!|%|>|\/\/|```)/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)([de][+-]?\d+)?$/i;
const THOUSANDS = /^[+-]?[1-9]\d?,\d{3}$/;
const MISSING = /^(nan|na|n\/a|#n\/a|null|none|-|)$/i;
const HEADINGS = [
  /^(lon|long|lng|longitude|x)\b/,
  /^(lat|latitude|y)\b/,
  /depth|elev|height|topo|bath|alt|relief|^z\b/,
];

/** Semicolons, tabs and blanks leave the comma free to be a decimal mark; so do quotes. */
function cellsOf(line: string): string[] {
  const isBlankSeparated = /^[^\s,]+(,\d+)?(\s+[^\s,]+(,\d+)?){2,}$/.test(line) && !/[;|"]/.test(line);
  const separator = /[;|]/.exec(line)?.[0] ?? (line.includes('\t') && !line.includes(',\t') ? '\t' : undefined);
  const cells =
    separator && !(separator === '\t' && isBlankSeparated)
      ? line.split(separator)
      : isBlankSeparated || !line.includes(',')
        ? line.split(/\s+(?![([])/)
        : line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/);
  return cells.map((cell) =>
    cell
      .trim()
      .replace(/^["']|["']$/g, '')
      .trim(),
  );
}

/** NaN for a missing value, undefined for what is no number. */
function numberOf(cell: string): number | undefined {
  const text = cell.includes(',') ? cell.replace(',', '.') : cell;
  if (NUMBER.test(text)) return Number(text.replace(/d/i, 'e'));
  return MISSING.test(text) ? NaN : undefined;
}

const hasDecimalComma = (cell: string): boolean => /\d,\d/.test(cell) && !THOUSANDS.test(cell);

const isData = (cells: readonly string[]): boolean =>
  cells.filter((cell) => Number.isFinite(numberOf(cell))).length >= 2;

interface Layout {
  /** The columns of longitude, latitude and the value. */
  readonly columns: readonly number[];
  readonly heading: string;
}

function layoutOf(line: string): Layout | undefined {
  const cells = cellsOf(line.replace(COMMENT, '').trim());
  const names = cells.map((cell) => cell.toLowerCase().replaceAll('_', ' '));
  const [x, y] = HEADINGS.map((heading) => names.findIndex((name) => heading.test(name)));
  const others = names.flatMap((name, n) => (n === x || n === y || !name ? [] : [n]));
  const z = others.find((n) => HEADINGS[2].test(names[n])) ?? (others.length === 1 ? others[0] : -1);
  return x >= 0 && y >= 0 && z >= 0 ? { columns: [x, y, z], heading: cells[z] } : undefined;
}

/** A heading that names longitude and latitude, or lines of three numbers. */
export function isDepthColumns(bytes: Uint8Array): boolean {
  const lines = (sampleText(bytes) ?? '').split('\n').map((line) => line.trim());
  const rows = lines
    .slice(0, -1)
    .filter((line) => !COMMENT.test(line))
    .map(cellsOf)
    .filter(isData);
  const areTriples =
    rows.length >= 4 && rows.filter((cells) => cells.filter(Boolean).length === 3).length > 0.75 * rows.length;
  const isPlace = ([first, second]: string[]): boolean => {
    const sizes = [first, second].map((cell) => Math.abs(numberOf(cell) ?? NaN));
    return Math.min(...sizes) <= 90 && Math.max(...sizes) <= 720;
  };
  return (rows.length > 0 && lines.some(layoutOf)) || (areTriples && rows.filter(isPlace).length > 0.75 * rows.length);
}

/** Lines of longitude, latitude and depth or height, in any order of lines; a heading may give another order of columns. */
export function readDepthColumns(file: InputFile): GriddedField {
  checkFileSize(file.name, file.bytes.length, MAX_COLUMN_BYTES, 'text columns');
  const { name, text } = decodeText(file);
  const [first, second, values]: number[][] = [[], [], []];
  let layout: Layout | undefined;
  const beyondPole = [0, 0];
  for (let start = 0, number = 1; start < text.length; number++) {
    const end = text.indexOf('\n', start) + 1 || text.length;
    const fail = (reason: string): never => {
      throw new InputError(name, reason, `line ${number}`);
    };
    if (end - start > MAX_LINE) fail(`it has more than ${MAX_LINE} characters.`);
    const line = text.slice(start, end).replace(/^ +|\s+$/g, '');
    start = end;
    const cells = COMMENT.test(line) ? [] : cellsOf(layout ? line : line.trim());
    if (!isData(cells)) {
      const heading = layoutOf(line);
      if (values.length === 0) layout = heading ?? layout;
      else if (cells.some(Boolean) && !heading) fail(`${quoted(line)} is not a longitude, a latitude and a depth.`);
      continue;
    }
    const [x, y, z] = (layout?.columns ?? [0, 1, 2]).map((column, n) => {
      // An empty last cell may have gone with the blanks at the end of the line.
      const isTrimmed = n === 2 && /\t\s*$/.test(text.slice(end - 3, end));
      const cell = cells[column] ?? (isTrimmed ? '' : fail(`${quoted(line)} has too few columns.`));
      const value = numberOf(cell) ?? fail(`${quoted(cell)} is not a number.`);
      if (n === 2 && THOUSANDS.test(cell) && !line.includes(';') && !cells.some(hasDecimalComma)) {
        fail(`the comma in ${quoted(cell)} could mark thousands or decimals. Write the number without it.`);
      }
      return n === 2 || Math.abs(value) <= 720 ? value : fail(`${quoted(cell)} is not a position in degrees.`);
    });
    if (!layout && cells.filter(Boolean).length > 3) fail('it has more than three columns, and no heading names them.');
    if (values.push(z) > MAX_POINTS)
      fail(`there are more than ${MAX_POINTS / 1e6} million points, which is the limit.`);
    first.push(x);
    second.push(y);
    if (Math.abs(x) > 90) beyondPole[0] ||= number;
    if (Math.abs(y) > 90) beyondPole[1] ||= number;
  }
  if (values.length < 4) throw new InputError(name, 'it needs at least four lines of longitude, latitude and depth.');
  const isSwapped = !layout && beyondPole[1] > 0 && beyondPole[0] === 0;
  if (beyondPole[1] && !isSwapped)
    throw new InputError(name, 'its latitude lies beyond the pole.', `line ${beyondPole[1]}`);

  const { grid, plane, notes } = isSwapped ? gridPoints(second, first, values) : gridPoints(first, second, values);
  const [, heading = 'z', unit = 'm'] = /^(.+?)(?:[\s_([]+(k?m|cm)[)\]]?)?$/i.exec(layout?.heading ?? '') ?? [];
  const order = isSwapped ? ['The first column is taken as latitude, since the second passes 90°.'] : [];
  return singleField({ source: name, name: heading, units: unit, grid, notes: [...order, ...notes] }, plane);
}
