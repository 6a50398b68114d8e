/** What the headers of topography and forcing files say about the grid. */
import { type Grid, longitudeOf, makeGrid, type Place } from '../grid/grid';
import { InputError } from '../model/errors';
import { blaming } from './input';

/** The level of a record that has none. */
export const SURFACE_LEVEL = -100;
/** The report's code for the E-grid. */
export const E_GRID = 1;

export function isHeaderLength(value: number): boolean {
  return value >= 7.5 && value < 20.5;
}

export function checkHeaderLength(source: string, value: number, place: string): number {
  if (!isHeaderLength(value)) throw new InputError(source, `a header has from 8 to 20 values, not ${value}.`, place);
  return Math.round(value);
}

export function gridOfHeader(source: string, ni: number, nj: number, gridType: number, place: string): Grid {
  if (gridType !== E_GRID) {
    throw new InputError(
      source,
      `its header gives grid type ${gridType}, but only the E-grid (type 1) can be read. NetCDF can bring other grids.`,
      place,
    );
  }
  if (nj !== ni + 4) {
    throw new InputError(
      source,
      `it is for another grid, of ${ni} × ${nj} points. A global E-grid has four more rows than columns, such as 72 × 76.`,
      place,
    );
  }
  return blaming(source, place, () => makeGrid(ni));
}

/** Longitude and latitude of the first point. */
export function originOf(grid: Grid, place: Place): [number, number] {
  return [longitudeOf(grid, 0, 0, place), grid.latitude[0]];
}

/** Real files give wrong origins for data that are not shifted, so a wrong one earns a note and no more. */
export function originNotes(grid: Grid, place: Place, longitude: number, latitude: number): string[] {
  const [east, north] = originOf(grid, place);
  if (Math.abs(longitude - east) < 0.02 && Math.abs(latitude - north) < 0.02) return [];
  const degrees = (value: number): number => Number(value.toFixed(3));
  return [
    `Its header puts the first point at ${degrees(longitude)}°E, ${degrees(latitude)}°N, but the first ${place} point is at ` +
      `${degrees(east)}°E, ${degrees(north)}°N. The data were taken as they lie.`,
  ];
}
