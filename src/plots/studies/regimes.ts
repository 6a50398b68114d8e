/** The regime diagram: a figure over two controls, a cell for each member, and a line between its high and low states. */
import { extent, format, greatest, mean, nice, precisionFixed, range } from 'd3';
import { HEADLINE, type HeadlineName } from '../../diagnostics/headline';
import { PARAMETERS, type ParameterName, type Settings } from '../../model/parameters';
import type { Parameter } from '../../physics/parameter-kinds';
import { type AxisSpec, makeAxes } from '../draw/axes';
import { colourBar } from '../draw/colour-bar';
import { colourScale, rangeAround } from '../draw/colours';
import { type Box, contains, type Mark, path, rectangle, segment, text } from '../draw/scene';
import { formatNumber, formatQuantity, textWidth, withUnit } from '../draw/wording';
import { type Drawing, NothingToDraw, type Reading, type Sheet, type Table } from '../figure';
import { brokeDown, cross, key, type KeyEntry } from './key';
import { excuseOf, type Outcome, valueOf } from './members';

type Value = Settings[ParameterName];

interface Side {
  readonly label: string;
  readonly unit: string;
  /** Numbers rise, and choices are in the order given. */
  readonly values: readonly (number | string)[];
}

interface Cell {
  readonly column: number;
  readonly row: number;
  readonly value: number;
  readonly hasFailed: boolean;
}

export interface RegimeDiagram {
  readonly kind: 'regimes';
  readonly title: string;
  readonly subtitle: string;
  readonly figure: HeadlineName;
  readonly x: Side;
  readonly y: Side;
  readonly cells: readonly Cell[];
  /** The figure's value along the line. */
  readonly boundary?: number;
  readonly excuse?: string;
}

export interface CrossedStudy {
  readonly subtitle: string;
  /** Along the bottom, and up the side. */
  readonly names: readonly ParameterName[];
  readonly members: readonly (Outcome & { readonly settings: Settings })[];
}

/** The roundest value near the middle of the gap that best parts the values into two groups, as in Otsu's method. */
export function boundaryOf(values: readonly number[]): number | undefined {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const apart = (low: number): number =>
    low * (sorted.length - low) * ((mean(sorted.slice(low)) ?? 0) - (mean(sorted.slice(0, low)) ?? 0)) ** 2;
  const gaps = range(1, sorted.length).filter((low) => sorted[low] > sorted[low - 1]);
  const best = greatest(gaps, apart);
  if (best === undefined) return undefined;
  const [middle, gap] = [(sorted[best - 1] + sorted[best]) / 2, sorted[best] - sorted[best - 1]];
  return range(1, 18)
    .map((digits) => Number(middle.toPrecision(digits)))
    .find((round) => Math.abs(round - middle) <= gap / 4);
}

function sideOf(name: ParameterName, given: readonly Value[]): Side & { readonly places: number[] } {
  const parameter: Parameter = PARAMETERS[name];
  const own = [...new Set(given)];
  if (parameter.kind === 'number') own.sort((a, b) => Number(a) - Number(b));
  return {
    label: parameter.label,
    unit: parameter.kind === 'number' ? parameter.unit : '',
    values: own.map((value) => (typeof value === 'boolean' ? (value ? 'on' : 'off') : (value ?? ''))),
    places: given.map((value) => own.indexOf(value)),
  };
}

/** @param boundary by default, the value that best parts the members into two groups */
export function regimeDiagram(study: CrossedStudy, figure: HeadlineName, boundary?: number): RegimeDiagram {
  const { subtitle, names, members } = study;
  const [x, y] = names.map((name) =>
    sideOf(
      name,
      members.map(({ settings }) => settings[name]),
    ),
  );
  const cells = members.map((member, n) => ({
    ...{ column: x.places[n], row: y.places[n] },
    ...{ value: valueOf(member, figure), hasFailed: member.failure !== undefined },
  }));
  return {
    ...{ kind: 'regimes', title: HEADLINE[figure].label, subtitle, figure, x, y, cells },
    boundary: boundary ?? boundaryOf(cells.map(({ value }) => value)),
    excuse: excuseOf(members, figure),
  };
}

const wordOf = (value: number | string): string => (typeof value === 'number' ? formatNumber(value) : value);

/** Members are evenly spaced, however their values are. */
const axisOf = ({ label, unit, values }: Side): AxisSpec => ({
  ...{ label, unit, range: [-0.5, values.length - 0.5] },
  ticks: values.map((value, n) => ({ value: n, label: wordOf(value) })),
});

/** Undefined while it has no value. */
const isAbove = ({ boundary = NaN }: RegimeDiagram, cell?: Cell): boolean | undefined =>
  !cell || Number.isNaN(cell.value + boundary) ? undefined : cell.value > boundary;

function numbersOf(diagram: RegimeDiagram): Table {
  const { x, y, cells, figure, boundary = NaN } = diagram;
  const own = HEADLINE[figure];
  return {
    headings: [
      ...[x, y, own].map(({ label, unit }) => withUnit(label, unit)),
      withUnit('Boundary', own.unit),
      'Regime',
    ],
    rows: cells.map((cell) => {
      const above = isAbove(diagram, cell);
      const regime = cell.hasFailed ? 'broke down' : above === undefined ? '' : above ? 'above' : 'below';
      return [x.values[cell.column], y.values[cell.row], cell.value, boundary, regime];
    }),
  };
}

function readingOf({ x, y, figure }: RegimeDiagram, { column, row, value, hasFailed }: Cell): Reading {
  const { label, unit } = HEADLINE[figure];
  const setting = (side: Side, n: number): string => `${side.label}: ${wordOf(side.values[n])} ${side.unit}`.trim();
  const result = hasFailed ? 'Broke down' : Number.isNaN(value) ? 'No result yet' : formatQuantity(value, unit, 5);
  return { heading: label, lines: [result, setting(x, column), setting(y, row)] };
}

/** With more than a figure's usual decimals where those would make the members look alike. */
function wordingFor(low: number, high: number, usual: number): (value: number) => string {
  if (Math.max(-low, high) >= 1e6) return (value) => formatNumber(value, 3);
  return format(`.${Math.max(usual, high > low ? Math.min(precisionFixed((high - low) / 10), 6) : 0)}f`);
}

export function drawRegimes(diagram: RegimeDiagram, { box, style }: Sheet): Drawing {
  if (diagram.excuse) throw new NothingToDraw(diagram.excuse);
  const { cells, boundary } = diagram;
  const { unit, label, digits } = HEADLINE[diagram.figure];
  const { em } = style;
  const values = cells.map(({ value }) => value);
  const [low = 0, high = 0] = extent(values);
  const scale = colourScale('haline', high > low ? nice(low, high, 12) : rangeAround(values, false), false, [0.1, 1]);
  const lineMark = (d: string): Mark => path(d, { stroke: style.alarm, width: em / 4 });
  const line: KeyEntry = {
    label: boundary === undefined ? 'No boundary' : `Boundary: ${formatQuantity(boundary, unit, 10)}`,
    sample: ({ x, y, width, height }) => lineMark(segment(x, y + height / 2, x + width, y + height / 2)),
  };
  const legend = key([line, ...(cells.some(({ hasFailed }) => hasFailed) ? [brokeDown(style)] : [])], box, style);
  const upright = box.width > 1.3 * box.height;
  const bar = colourBar(legend.rest, scale, withUnit(label, unit), upright, style);
  const axes = makeAxes(bar.rest, axisOf(diagram.x), axisOf(diagram.y), style);
  const [width, height] = [axes.x.pixel(1) - axes.x.pixel(0), axes.y.pixel(0) - axes.y.pixel(1)];
  const boxOf = ({ column, row }: Cell): Box => ({
    ...{ x: axes.x.pixel(column - 0.5), y: axes.y.pixel(row + 0.5) },
    ...{ width, height },
  });

  const size = 0.88 * em;
  const words = values.map(wordingFor(low, high, digits));
  const wordsFit = height > 1.3 * size && words.every((word) => textWidth(word, size) + size / 2 < width);
  const fills = cells.flatMap((cell, n): Mark[] => {
    const middle = [axes.x.pixel(cell.column), axes.y.pixel(cell.row)] as const;
    const isKnown = !Number.isNaN(cell.value);
    const fill = isKnown ? scale.colour(cell.value) : style.grid;
    return [
      path(rectangle(boxOf(cell)), { fill, stroke: style.paper, width: 0.75 }),
      ...(cell.hasFailed ? [cross(...middle, style)] : []),
      ...(isKnown && wordsFit
        ? [text(words[n], ...middle, { size, fill: scale.ink(cell.value), anchor: 'middle' })]
        : []),
    ];
  });
  const byPlace = new Map(cells.map((cell) => [`${cell.column} ${cell.row}`, cell]));
  const edges = cells.flatMap((cell) => {
    const [{ x, y }, above] = [boxOf(cell), isAbove(diagram, cell)];
    const differs = (column: number, row: number): boolean =>
      above !== undefined && isAbove(diagram, byPlace.get(`${column} ${row}`)) === !above;
    return [
      differs(cell.column + 1, cell.row) ? segment(x + width, y, x + width, y + height) : '',
      differs(cell.column, cell.row + 1) ? segment(x, y, x + width, y) : '',
    ];
  });
  return {
    marks: [...fills, ...axes.marks, lineMark(edges.join('')), ...bar.marks, ...legend.marks],
    numbers: () => numbersOf(diagram),
    read(x, y) {
      const cell = cells.find((each) => contains(boxOf(each), x, y));
      return cell && readingOf(diagram, cell);
    },
  };
}
