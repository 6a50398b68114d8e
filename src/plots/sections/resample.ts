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
    row.forEach((value, column) => {
      if (!Number.isNaN(value)) return;
      let [change, weight] = [0, 0];
      for (const side of [-1, 1]) {
        let other = column + side;
        while (Number.isNaN(row[other])) other += side;
        if (other < 0 || other >= columns) continue;
        const nearness = Math.exp(-(Math.abs(other - column) - 1) / MEMORY);
        change += nearness * (row[other] - above[other]);
        weight += nearness;
      }
      filled[k * columns + column] = above[column] + change / Math.max(weight, 1);
    });
  }
  return filled;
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
  return (values) => {
    const slopes = known.map((_, n) => {
      const [left, right] = [known[n] - known[n - 1], known[n + 1] - known[n]];
      const [before, after] = [(values[n] - values[n - 1]) / left, (values[n + 1] - values[n]) / right];
      if (Number.isNaN(before + after)) return before || after || 0;
      const mean = (before * right + after * left) / (left + right);
      return (Math.sign(before) + Math.sign(after)) * Math.min(Math.abs(before), Math.abs(after), Math.abs(mean) / 2);
    });
    return befores.map((n, m) => {
      const t = parts[m];
      const from = values[n];
      const rise = values[n + 1] - from;
      if (Number.isNaN(rise)) return Number.isNaN(from) ? values[n + 1] : from;
      const step = known[n + 1] - known[n];
      return from + t * rise + t * (1 - t) * ((1 - t) * (step * slopes[n] - rise) - t * (step * slopes[n + 1] - rise));
    });
  };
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
  for (let row = 0; row < mesh.rows; row++)
    values.set(across(profiles.map((profile) => profile[row])), row * mesh.columns);
  return values;
}
