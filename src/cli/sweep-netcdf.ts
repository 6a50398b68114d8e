/** sweep.nc: the yearly series of every member. */
import { HEADLINE, HEADLINE_NAMES, type HeadlineName } from '../diagnostics/headline';
import { parameterOf } from '../experiments/schedule';
import { columnOf, type SeriesTable } from '../experiments/series';
import type { Column } from '../formats/csv';
import { FILL_VALUE, fixedPart, globalAttributes, TIME } from '../formats/netcdf/cf-fixed';
import { axis, nativeGrid, regularGrid } from '../formats/netcdf/cf-grids';
import { type OutputVariable, writeNetcdf } from '../formats/netcdf/write';
import type { Geometry } from '../grid/geometry';
import { DAYS_PER_YEAR } from '../model/calendar';
import { type NudgeName, NUDGES } from '../model/nudges';
import type { ParameterName } from '../model/parameters';
import type { Member } from './sweep-plan';

/** A choice is stored as the index of its value, which CF's flag attributes name. */
function variedVariable(members: readonly Member[], name: ParameterName): OutputVariable {
  const parameter = parameterOf(name);
  const choices: unknown[] = parameter.kind === 'choice' ? parameter.choices.map(({ value }) => value) : [];
  const isNamed = typeof choices[0] === 'string';
  return {
    name,
    type: 'double',
    dimensions: ['member'],
    attributes: {
      long_name: parameter.label,
      comment: parameter.kind === 'number' && parameter.unit ? `In ${parameter.unit}` : undefined,
      ...(isNamed && { flag_values: choices.map((_, n) => n), flag_meanings: choices.join(' ') }),
    },
    values: members.map(({ settings }) => (isNamed ? choices.indexOf(settings[name]) : Number(settings[name]))),
  };
}

/** The headline's units as UDUNITS reads them. */
const CF_UNITS: Readonly<Record<string, string>> = {
  Sv: '1e6 m3 s-1',
  '°C': 'degC',
  '‰': '1e-3',
  'km²': 'km2',
  'km³': 'km3',
  'W/m²': 'W m-2',
};

export const cfUnitsOf = (unit: string): string => CF_UNITS[unit] ?? unit;

/** The columns of `nudgingColumns`. */
function nudgeVariables(columns: readonly Column[], nudge: NudgeName): OutputVariable[] {
  const attributes = [
    { long_name: 'Number of the patch', units: '1' },
    { long_name: 'Longitude of the middle of the patch', units: 'degree' },
    { long_name: 'Latitude of the middle of the patch', units: 'degree' },
    { long_name: `Nudge of ${NUDGES[nudge].words}`, units: cfUnitsOf(NUDGES[nudge].unit) },
  ];
  return columns.map(({ name, values }, n) => ({
    ...{ name, type: 'double', dimensions: ['member'], values: Array.from(values, Number) },
    attributes: { ...attributes[n], _FillValue: FILL_VALUE },
  }));
}

/** The figures that are of the year's end. The others are of its mean. */
const isOfTheDate = (name: HeadlineName): boolean =>
  /^(mean|ice|heatContent|thermocline|northAtlanticSalinity)/.test(name);

export interface Gathered {
  readonly members: readonly Member[];
  /** The series of each. */
  readonly tables: readonly (SeriesTable | undefined)[];
  readonly geometry: Geometry;
  /** Of a map of sensitivity: what it nudges with, and each member's share in that. */
  readonly nudge?: NudgeName;
  readonly nudges: readonly Column[];
}

/** Every headline figure, by year and member. */
export function netcdfOfSweep({ members, tables, geometry, nudge, nudges }: Gathered, native = false): Uint8Array {
  const varied = Object.keys(members[0].settings) as ParameterName[];
  const horizontal = (native ? nativeGrid : regularGrid)(geometry.grid);
  const fixed = fixedPart(geometry, horizontal);
  const years = [...new Set(tables.flatMap((table) => [...(table?.years ?? [])]))].sort((a, b) => a - b);
  const rowOfYear = new Map(years.map((year, row) => [year, row]));
  const figures = HEADLINE_NAMES.map((name): OutputVariable => {
    const values = new Float64Array(years.length * members.length).fill(NaN);
    tables.forEach((table, member) => {
      const own = table && columnOf(table, name);
      own?.forEach(
        (value, n) => (values[(rowOfYear.get(table?.years[n] ?? 0) ?? 0) * members.length + member] = value),
      );
    });
    const { label, unit, description } = HEADLINE[name];
    const attributes = {
      long_name: label,
      units: cfUnitsOf(unit),
      comment: description,
      cell_methods: isOfTheDate(name) ? 'time: point' : 'time: mean',
      _FillValue: FILL_VALUE,
    };
    return { name, type: 'double', dimensions: ['time', 'member'], attributes, values };
  });
  return writeNetcdf({
    dimensions: { time: years.length, member: members.length, ...fixed.dimensions },
    unlimited: 'time',
    attributes: globalAttributes(
      `LSG Ocean: a sweep of ${nudge ? `nudges of ${NUDGES[nudge].words}` : varied.join(', ')}`,
      geometry,
      horizontal,
    ),
    variables: [
      ...axis(
        'time',
        years.map((year) => year * DAYS_PER_YEAR - 0.5),
        TIME,
        (_, n) => [(years[n] - 1) * DAYS_PER_YEAR, years[n] * DAYS_PER_YEAR],
      ),
      {
        name: 'member',
        type: 'int',
        dimensions: ['member'],
        attributes: { standard_name: 'realization', long_name: 'member', units: '1' },
        values: members.map(({ number }) => number),
      },
      ...varied.map((name) => variedVariable(members, name)),
      ...(nudge ? nudgeVariables(nudges, nudge) : []),
      ...figures,
      ...fixed.variables,
    ],
  });
}
