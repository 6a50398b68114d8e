import { InputError } from '../../model/errors';
import type { GriddedField } from '../gridded/field';
import { type AxisKind, type Coordinate, coordinatesOf } from './axes';
import { type NetcdfFile, type NetcdfVariable, product, readUnpacked, textOf } from './dataset';
import { monthsOf } from './months';

/** Along any one axis. A 15-arc-second grid has 86,400 columns. */
export const MAX_AXIS_LENGTH = 100_000;
/** In one variable. ETOPO1 has 233 million. */
export const MAX_VALUES = 1e9;
/** A larger plane is thinned as it is read, which still leaves thousands of values in each box of the model. */
const MAX_PLANE_READ = 12e6;

/** The variables that lie on a longitude–latitude grid, with their axes in any order. */
export function griddedFieldsOf(file: NetcdfFile): GriddedField[] {
  const coordinateOf = coordinatesOf(file);
  const axes = axisReader(file);
  return file.variables.flatMap((variable) =>
    variable.type === 'char' || variable.shape.includes(0)
      ? []
      : (describe(file.name, variable, variable.dimensions.map(coordinateOf), axes) ?? []),
  );
}

/** The variable of that name. */
export function griddedField(file: NetcdfFile, name: string): GriddedField {
  const field = griddedFieldsOf(file).find((each) => each.name === name);
  if (!field) throw new InputError(file.name, `it has no variable "${name}" on a longitude–latitude grid.`);
  return field;
}

interface AxisReader {
  values(axis: NetcdfVariable): Float64Array;
  months(axis: NetcdfVariable): number[] | undefined;
}

/** Reads each axis once, however many variables share it. */
function axisReader({ name, variables }: NetcdfFile): AxisReader {
  const values = once((axis) => readAxis(name, axis));
  const months = once((axis) => {
    // Models stamp a monthly mean at the month's end, which is the next month's start; its bounds tell the truth.
    const bounds = variables.find((variable) => variable.name === textOf(axis.attributes, 'bounds'));
    const ends = bounds?.shape.join() === `${values(axis).length},2` ? readUnpacked(bounds) : undefined;
    const times = Array.from(values(axis), (time, n) => (ends ? (ends[2 * n] + ends[2 * n + 1]) / 2 : time));
    return monthsOf(times, textOf(axis.attributes, 'units'), textOf(axis.attributes, 'calendar'));
  });
  return { values, months };
}

function once<Result>(make: (axis: NetcdfVariable) => Result): (axis: NetcdfVariable) => Result {
  const known = new Map<NetcdfVariable, Result>();
  return (axis) => (known.has(axis) ? known : known.set(axis, make(axis))).get(axis) as Result;
}

function readAxis(source: string, axis: NetcdfVariable): Float64Array {
  const place = `variable ${axis.name}`;
  if (axis.shape[0] > MAX_AXIS_LENGTH) {
    throw new InputError(source, `it has ${axis.shape[0]} points, and the limit is ${MAX_AXIS_LENGTH}.`, place);
  }
  // A valid range on an axis is often wrong once a tool has shifted the longitudes.
  const { scale_factor, add_offset } = axis.attributes;
  return Float64Array.from(readUnpacked({ ...axis, attributes: { scale_factor, add_offset } }));
}

function describe(
  source: string,
  variable: NetcdfVariable,
  coordinates: readonly Coordinate[],
  axes: AxisReader,
): GriddedField | undefined {
  const { name, shape, attributes, dimensions } = variable;
  const positionOf = (kind: AxisKind): number => coordinates.findIndex((coordinate) => coordinate.kind === kind);
  const [x, y, z] = [positionOf('longitude'), positionOf('latitude'), positionOf('depth')];
  const unnamedMonths = shape.findIndex((length, n) => length === 12 && !coordinates[n].kind);
  const t = positionOf('time') >= 0 ? positionOf('time') : unnamedMonths;
  const [xAxis, yAxis, zAxis, tAxis] = [x, y, z, t].map((n): NetcdfVariable | undefined => coordinates[n]?.variable);
  if (!xAxis || !yAxis) return undefined;

  const fail = (reason: string, about = name): never => {
    throw new InputError(source, reason, `variable ${about}`);
  };
  const [longitude, latitude] = [axes.values(xAxis), axes.values(yAxis)];
  if (longitude.length !== shape[x] || latitude.length !== shape[y]) fail('its axes are not as long as it is.');
  if (!longitude.every((degrees) => Math.abs(degrees) <= 1080))
    fail('these are not longitudes in degrees.', xAxis.name);
  if (!latitude.every((degrees) => Math.abs(degrees) <= 90.5)) fail('these are not latitudes in degrees.', yAxis.name);
  if (product(shape) > MAX_VALUES) fail(`it has ${product(shape)} values, and the limit is ${MAX_VALUES}.`);
  if (shape[t] > MAX_AXIS_LENGTH) fail(`it has ${shape[t]} time steps, and the limit is ${MAX_AXIS_LENGTH}.`);

  const step = Math.ceil(Math.sqrt((shape[x] * shape[y]) / MAX_PLANE_READ));
  const thinned = (axis: Float64Array): Float64Array => (step > 1 ? axis.filter((_, n) => n % step === 0) : axis);
  const grid = { longitude: thinned(longitude), latitude: thinned(latitude) };
  const ignored = dimensions.filter((_, n) => shape[n] > 1 && ![x, y, zAxis ? z : -1, t].includes(n));
  return {
    source,
    name,
    longName: textOf(attributes, 'long_name') || textOf(attributes, 'description'),
    standardName: textOf(attributes, 'standard_name'),
    units: textOf(attributes, 'units'),
    positive: textOf(attributes, 'positive').toLowerCase(),
    grid,
    depths: zAxis && shape[z] > 1 ? depthsOf(axes.values(zAxis), textOf(zAxis.attributes, 'units')) : [],
    times: shape[t] ?? 1,
    months: tAxis && axes.months(tAxis),
    notes: [
      ...(step > 1 ? [`One row and column in ${step} was read.`] : []),
      ...ignored.map((dimension) => `Only the first "${dimension}" was read.`),
    ],
    plane(time = 0, level = 0) {
      const ranges = shape.map((length, n) =>
        n === x || n === y
          ? { start: 0, count: Math.ceil(length / step), step }
          : { start: n === t ? time : n === z ? level : 0, count: 1, step: 1 },
      );
      const values = readUnpacked(variable, ranges);
      const [columns, rows] = [grid.longitude.length, grid.latitude.length];
      return x > y ? values : values.map((_, n) => values[(n % columns) * rows + Math.floor(n / columns)]);
    },
  };
}

/** Heights count as depths, and a decibar as a metre. */
function depthsOf(values: Float64Array, units: string): number[] {
  const metres = /^(cm|centimet)/i.test(units) ? 0.01 : /^(km|kilomet)/i.test(units) ? 1000 : 1;
  return Array.from(values, (value) => Math.abs(value) * metres);
}
