/** The sheared Arakawa E-grid. Point (i, j) has index j·ni + i; i is periodic and j runs southward. */
export interface Grid {
  readonly ni: number;
  readonly nj: number;
  /** Points in a plane, ni·nj. */
  readonly size: number;
  /** Degrees between columns; rows are half of this apart. */
  readonly spacing: number;
  /** Metres between a point and its own kind two rows away. */
  readonly dy: number;
  /** Metres between columns, by row. */
  readonly dx: Float64Array;
  /** Degrees north, by row. The first and last two rows lie beyond the poles. */
  readonly latitude: Float64Array;
}

/** Scalar points hold tracers, pressure and w; vector points hold depth, u, v and the wind. */
export type Place = 'scalar' | 'vector';

export const EARTH_RADIUS = 6371e3;
export const RADIANS = Math.PI / 180;
export const MIN_COLUMNS = 8;
export const MAX_COLUMNS = 360;

export function makeGrid(ni: number): Grid {
  if (!Number.isInteger(ni) || ni % 2 !== 0 || ni < MIN_COLUMNS || ni > MAX_COLUMNS) {
    throw new RangeError(`A grid needs an even number of columns from ${MIN_COLUMNS} to ${MAX_COLUMNS}, not ${ni}.`);
  }
  const nj = ni + 4;
  const spacing = 360 / ni;
  const dy = EARTH_RADIUS * spacing * RADIANS;
  const latitude = Float64Array.from({ length: nj }, (_, j) => ((nj / 2 - j - 0.5) * spacing) / 2);
  const dx = latitude.map((degrees) => dy * Math.abs(Math.cos(degrees * RADIANS)));
  return { ni, nj, size: ni * nj, spacing, dy, dx, latitude };
}

/** Degrees east, from 0 up to 360. */
export function longitudeOf(grid: Grid, i: number, j: number, place: Place = 'scalar'): number {
  const degrees = ((place === 'scalar' ? 0.75 : 1.25) + i - j / 2) * grid.spacing;
  return ((degrees % 360) + 360) % 360;
}

export function positionOf(
  grid: Grid,
  index: number,
  place: Place = 'scalar',
): { longitude: number; latitude: number } {
  const j = Math.floor(index / grid.ni);
  return { longitude: longitudeOf(grid, index % grid.ni, j, place), latitude: grid.latitude[j] };
}

/** Index of (i, j), with i wrapped and j held inside the grid. */
export function indexOf(grid: Grid, i: number, j: number): number {
  return Math.min(Math.max(j, 0), grid.nj - 1) * grid.ni + (((i % grid.ni) + grid.ni) % grid.ni);
}

/** The true area of a cell in row j, m². The equations use twice this, as the two sub-grids overlap. */
export function cellArea(grid: Grid, j: number): number {
  return 0.5 * grid.dx[j] * grid.dy;
}
