import type { Columns } from './geometry';
import type { Grid } from './grid';
import { neighboursOf } from './neighbours';

export interface Filled {
  readonly values: Float64Array;
  /** How many wet cells had no value. */
  readonly filled: number;
}

/**
 * Gives every NaN of a plane a value from its neighbours, land included. Wet cells take theirs through the water first,
 * so that a gap beside an isthmus is filled from its own ocean. A plane with no value at all stays NaN.
 *
 * @param wet non-zero where the sea is; everywhere if left out
 */
export function fillPlane(grid: Grid, plane: Float64Array, wet?: ArrayLike<number>): Filled {
  const values = plane.slice();
  const filled = gapsIn(values, wet);
  if (wet) spread(grid, values, wet);
  spread(grid, values);
  return { values, filled };
}

/**
 * Gives every wet NaN of a volume a value, and dry cells 0. A cell takes it through the water of its own level; in a
 * basin that has none at that level, from the cell above; and in the top layer from the nearest water across land.
 */
export function fillVolume(grid: Grid, { thickness }: Pick<Columns, 'thickness'>, volume: Float64Array): Filled {
  const values = volume.slice();
  let filled = 0;
  for (let start = 0; start < values.length; start += grid.size) {
    const [plane, wet] = [values.subarray(start, start + grid.size), thickness.subarray(start, start + grid.size)];
    const missing = gapsIn(plane, wet);
    filled += missing;
    if (missing) spread(grid, plane, wet);
    if (start === 0 && gapsIn(plane, wet)) spread(grid, plane);
    for (let n = 0; n < grid.size; n++) {
      if (!wet[n]) plane[n] = 0;
      else if (start > 0 && Number.isNaN(plane[n])) plane[n] = values[start - grid.size + n];
    }
  }
  return { values, filled };
}

function gapsIn(plane: Float64Array, wet?: ArrayLike<number>): number {
  let gaps = 0;
  for (let n = 0; n < plane.length; n++) if (Number.isNaN(plane[n]) && (!wet || wet[n])) gaps++;
  return gaps;
}

/** Grows the known values outward in place, a ring at a time, each new one the mean of its known neighbours. */
function spread(grid: Grid, values: Float64Array, open?: ArrayLike<number>): void {
  const { diagonal } = neighboursOf(grid);
  const isKnown = (n: number): boolean => !Number.isNaN(values[n]) && (!open || open[n] !== 0);
  const isWanted = (n: number): boolean => Number.isNaN(values[n]) && (!open || open[n] !== 0);
  const bordersKnown = (n: number): boolean => diagonal.some((next) => isKnown(next[n]));
  const isDue = (n: number): boolean => isWanted(n) && bordersKnown(n);
  let ring: number[] = [];
  for (let n = 0; n < grid.size; n++) if (isDue(n)) ring.push(n);
  while (ring.length > 0) {
    const means = ring.map((n) => {
      const known = diagonal.map((next) => next[n]).filter(isKnown);
      return known.reduce((sum, m) => sum + values[m], 0) / known.length;
    });
    ring.forEach((n, place) => (values[n] = means[place]));
    const reached = ring.filter(isKnown).flatMap((n) => diagonal.map((next) => next[n]));
    ring = [...new Set(reached)].filter(isDue);
  }
}
