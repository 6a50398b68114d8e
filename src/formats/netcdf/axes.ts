import { type NetcdfFile, type NetcdfVariable, textOf } from './dataset';

export type AxisKind = 'longitude' | 'latitude' | 'depth' | 'time';

/** The one-dimensional variable that gives a dimension's coordinates, and what they measure. */
export interface Coordinate {
  readonly kind?: AxisKind;
  readonly variable?: NetcdfVariable;
}

const BY_UNITS: readonly [AxisKind, RegExp][] = [
  ['longitude', /^deg(rees?)?[_ ]?e(ast)?$/i],
  ['latitude', /^deg(rees?)?[_ ]?n(orth)?$/i],
  ['time', /\ssince\s|^day as /i],
];
const BY_NAME: readonly [AxisKind, RegExp][] = [
  ['longitude', /^(x|lon|long|longitude|[xg]_?lon|nav_lon|x[tu]_ocean)s?(_?[a-z0-9]|_\w+)?$/i],
  ['latitude', /^(y|lat|latitude|[yg]_?lat|nav_lat|y[tu]_ocean)s?(_?[a-z0-9]|_\w+)?$/i],
  ['depth', /^(z|depth|lev|level|olevel|height|altitude|zlev|pres|pressure|st_ocean)s?(_?[a-z0-9]|_\w+)?$/i],
  ['time', /^(t|time|month|mon|date|valid_time)s?(_\w+|\d)?$/i],
];
const BY_LETTER: Readonly<Record<string, AxisKind | undefined>> = {
  X: 'longitude',
  Y: 'latitude',
  Z: 'depth',
  T: 'time',
};

const match = (table: readonly [AxisKind, RegExp][], text: string): AxisKind | undefined =>
  table.find(([, pattern]) => pattern.test(text))?.[0];

/** By CF's attributes first, and by the usual names where a file has none. */
function kindOf({ name, attributes }: NetcdfVariable): AxisKind | undefined {
  const [units, standardName] = [textOf(attributes, 'units'), textOf(attributes, 'standard_name')];
  const kind =
    match(BY_UNITS, units) ??
    match(BY_NAME, standardName) ??
    BY_LETTER[textOf(attributes, 'axis').toUpperCase()] ??
    (textOf(attributes, 'positive') ? 'depth' : match(BY_NAME, name));
  // Projected and rotated grids also call their axes X and Y.
  const isProjected = /^(k?m|(kilo)?met(er|re)s?)$/i.test(units) || /^(grid|projection)_/.test(standardName);
  return (kind === 'longitude' || kind === 'latitude') && isProjected ? undefined : kind;
}

/** For each dimension of the file. A coordinate need not bear its dimension's name: `lon(x)` is common. */
export function coordinatesOf(file: NetcdfFile): (dimension: string) => Coordinate {
  const found = new Map<string, Coordinate & { rank: number }>();
  for (const variable of file.variables) {
    if (variable.shape.length !== 1 || variable.type === 'char') continue;
    const [[dimension], kind] = [variable.dimensions, kindOf(variable)];
    const hasUnits = match(BY_UNITS, textOf(variable.attributes, 'units')) !== undefined;
    const rank = (kind ? 2 : 0) + (hasUnits ? 2 : 0) + (variable.name === dimension ? 1 : 0);
    if (rank > (found.get(dimension)?.rank ?? 0)) found.set(dimension, { kind, variable, rank });
  }
  return (dimension) => found.get(dimension) ?? { kind: match(BY_NAME, dimension) };
}
