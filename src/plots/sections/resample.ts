/** From a section's columns and levels to a smooth picture. */
import { bisectRight } from 'd3';
import type { Section } from '../../diagnostics/meridional';
import type { Mesh } from '../draw/mesh';

/** Columns over which a neighbour's change with depth is forgotten. */
const MEMORY = 6;

/**
 * The section's values, carried on below each column's last level so that colours reach the sea floor. Next to a
 * deeper column they change with depth as that one does, or contours would kink there.
 */
export function downToFloor({ values, latitude, depth }: Section): Float64Array {
  const columns = latitude.length;
  const filled = values.slice();
  for (let k = 1; k < depth.length; k++) {
    const row = values.subarray(k * columns, (k + 1) * columns);
    const above = filled.subarray((k - 1) * columns, k * columns);
    for (let column = 0; column < columns; column++)
      if (Number.isNaN(row[column])) filled[k * columns + column] = above[column] + changeBeside(row, above, column);
  }
  return filled;
}

function changeBeside(row: Float64Array, above: Float64Array, column: number): number {
  let change = 0;
  let weight = 0;
  for (let side = -1; side <= 1; side += 2) {
    let other = column + side;
    while (other >= 0 && other < row.length && Number.isNaN(row[other])) other += side;
    if (other < 0 || other >= row.length) continue;
    const nearness = Math.exp(-(Math.abs(other - column) - 1) / MEMORY);
    change += nearness * (row[other] - above[other]);
    weight += nearness;
  }
  return change / Math.max(weight, 1);
}

/**
 * Steffen's monotone cubic, which passes through every value and invents no extreme between them. It is level beyond
 * the ends, and over the step next to a NaN.
 *
 * @returns a function from the values at `known` to those at `wanted`; both ascend
 */
export function interpolator(
  known: readonly number[],
  wanted: readonly number[],
): (values: ArrayLike<number>) => number[] {
  const last = known.length - 1;
  const befores = wanted.map((at) => Math.min(Math.max(bisectRight(known, at) - 1, 0), Math.max(last - 1, 0)));
  const parts = befores.map((n, m) =>
    Math.min(Math.max((wanted[m] - known[n]) / (known[n + 1] - known[n]) || 0, 0), 1),
  );
  // With a NaN beyond each end.
  const [places, padded, slopes] = [
    Float64Array.of(NaN, ...known, NaN),
    new Float64Array(last + 3).fill(NaN),
    new Float64Array(last + 3),
  ];
  return (values) => {
    padded.set(values, 1);
    findSlopes(places, padded, slopes);
    return traceCurve(places, padded, slopes, befores, parts);
  };
}

function findSlopes(places: Float64Array, values: Float64Array, slopes: Float64Array): void {
  for (let n = 1; n < places.length - 1; n++) {
    const left = places[n] - places[n - 1];
    const right = places[n + 1] - places[n];
    const before = (values[n] - values[n - 1]) / left;
    const after = (values[n + 1] - values[n]) / right;
    const mean = (before * right + after * left) / (left + right);
    slopes[n] = Number.isNaN(before + after)
      ? before || after || 0
      : (Math.sign(before) + Math.sign(after)) * Math.min(Math.abs(before), Math.abs(after), Math.abs(mean) / 2);
  }
}

function traceCurve(
  places: Float64Array,
  values: Float64Array,
  slopes: Float64Array,
  befores: readonly number[],
  parts: readonly number[],
): number[] {
  const curve: number[] = [];
  for (let m = 0; m < befores.length; m++) {
    const n = befores[m] + 1;
    const t = parts[m];
    const from = values[n];
    const rise = values[n + 1] - from;
    const step = places[n + 1] - places[n];
    if (Number.isNaN(rise)) curve[m] = Number.isNaN(from) ? values[n + 1] : from;
    else
      curve[m] =
        from + t * rise + t * (1 - t) * ((1 - t) * (step * slopes[n] - rise) - t * (step * slopes[n + 1] - rise));
  }
  return curve;
}

/** @param xs the pixel of each column, and `ys` of each level */
export function onMesh(section: Section, xs: readonly number[], ys: readonly number[], mesh: Mesh): Float32Array {
  const filled = downToFloor(section);
  const nodes = (first: number, count: number): number[] =>
    Array.from({ length: count }, (_, n) => first + n * mesh.step);
  const down = interpolator(ys, nodes(mesh.y, mesh.rows));
  const across = interpolator(xs, nodes(mesh.x, mesh.columns));
  const profiles = xs.map((_, column) => down(ys.map((__, k) => filled[k * xs.length + column])));
  const values = new Float32Array(mesh.rows * mesh.columns);
  const line = new Float64Array(xs.length);
  for (let row = 0; row < mesh.rows; row++) {
    for (let column = 0; column < line.length; column++) line[column] = profiles[column][row];
    values.set(across(line), row * mesh.columns);
  }
  return values;
}
