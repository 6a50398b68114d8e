/**
 * Plots against latitude stand on the lines between adjacent rows. Each such line is crossed by
 * the flow of both sub-grids, so their difference, the E-grid's computational mode, cancels there.
 */
import type { Basin } from '../grid/basins';
import { POLAR_ROWS } from '../grid/geometry';
import type { Grid } from '../grid/grid';

/** Values on a vertical sheet, indexed k·columns + column; NaN where there is no water or no answer. */
export interface Section {
  /** Of each column, degrees. */
  readonly latitude: Float64Array;
  /** Along a track: degrees east, and km from its start. */
  readonly longitude?: Float64Array;
  readonly distance?: Float64Array;
  /** Of each row of values, m. */
  readonly depth: readonly number[];
  readonly values: Float64Array;
  /** Of each column, m; 0 on land. */
  readonly floor: Float64Array;
}

/** From south to north, the row j on the north side of each line; row j + 1 lies on its south side. */
export function lineRows({ nj }: Grid): number[] {
  const southernmost = nj - POLAR_ROWS - 1;
  return Array.from({ length: nj - 2 * POLAR_ROWS + 1 }, (_, line) => southernmost - line);
}

export function lineLatitudes(grid: Grid): Float64Array {
  return Float64Array.from(lineRows(grid), (j) => grid.latitude[j] - grid.spacing / 4);
}

/** Whether the basin spans the line south of row j, with a wall on either hand. */
export function isClosedAt({ ni }: Grid, basin: Basin, j: number): boolean {
  const spans = (row: number): boolean => basin.scalar.subarray(row * ni, (row + 1) * ni).includes(1);
  return basin.closed[j] === 1 && basin.closed[j + 1] === 1 && spans(j) && spans(j + 1);
}

/** Linear between the two lines around a latitude; NaN beyond the last. */
export function atLatitude(latitudes: Float64Array, values: ArrayLike<number>, latitude: number): number {
  const north = latitudes.findIndex((line) => line >= latitude);
  if (north >= 0 && latitudes[north] === latitude) return values[north];
  if (north <= 0) return NaN;
  const share = (latitude - latitudes[north - 1]) / (latitudes[north] - latitudes[north - 1]);
  return values[north - 1] + share * (values[north] - values[north - 1]);
}

/** A section's values from top to bottom at a latitude. */
export function profileAt({ latitude, depth, values }: Section, at: number): number[] {
  return depth.map((_, k) => atLatitude(latitude, values.subarray(k * latitude.length, (k + 1) * latitude.length), at));
}
