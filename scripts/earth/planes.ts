/** Small operations on the planes of a climatology. */
import { fillPlane } from '../../src/grid/fill';
import { type Grid, type Place, positionOf } from '../../src/grid/grid';
import { neighboursOf } from '../../src/grid/neighbours';
import type { Cycle } from '../../src/model/world';

export const MONTHS = Array.from({ length: 12 }, (_, month) => month);

export function planeOf(
  grid: Grid,
  place: Place,
  valueAt: (longitude: number, latitude: number, n: number) => number,
): Float64Array {
  return Float64Array.from({ length: grid.size }, (_, n) => {
    const { longitude, latitude } = positionOf(grid, n, place);
    return valueAt(longitude, latitude, n);
  });
}

/** Rises smoothly from 0 at `from` to 1 at `to`. */
export function ramp(x: number, from: number, to: number): number {
  const t = Math.min(Math.max((x - from) / (to - from), 0), 1);
  return t * t * (3 - 2 * t);
}

function neighbourMean(grid: Grid): (plane: Float64Array, n: number) => number {
  const [a, b, c, d] = neighboursOf(grid).diagonal;
  return (plane, n) => (plane[a[n]] + plane[b[n]] + plane[c[n]] + plane[d[n]]) / 4;
}

/** Stretches a membrane over the gaps (NaN). */
export function bridged(grid: Grid, plane: Float64Array): Float64Array {
  const around = neighbourMean(grid);
  const { values } = fillPlane(grid, plane);
  const gaps = [...plane.keys()].filter((n) => Number.isNaN(plane[n]));
  for (let sweep = 0; sweep < grid.ni; sweep++)
    for (const n of gaps) values[n] += 1.6 * (around(values, n) - values[n]);
  return values;
}

/** One pass takes out all difference between the two sub-grids. */
export function blurred(grid: Grid, plane: Float64Array): Float64Array {
  const around = neighbourMean(grid);
  return plane.map((own, n) => (own + around(plane, n)) / 2);
}

/** Keeps the annual mean and the first two harmonics of twelve months, which takes out the noise of sparse reports. */
export function seasonal(months: Cycle): Cycle {
  const kernel = MONTHS.map((lag) => (1 + 2 * Math.cos((Math.PI * lag) / 6) + 2 * Math.cos((Math.PI * lag) / 3)) / 12);
  return months.map((plane, month) =>
    plane.map((_, n) => kernel.reduce((sum, weight, lag) => sum + weight * months[(month + lag) % 12][n], 0)),
  );
}
