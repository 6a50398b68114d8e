import type { LonLatGrid } from '../../grid/regrid';

/** A variable on a longitude–latitude grid, from NetCDF, text columns or a picture. */
export interface GriddedField {
  /** The name of its file. */
  readonly source: string;
  readonly name: string;
  readonly longName: string;
  readonly standardName: string;
  readonly units: string;
  /** CF's `positive`: 'up', 'down' or ''. */
  readonly positive: string;
  readonly grid: LonLatGrid;
  /** Metres below the surface, in the file's order; empty for a surface field. */
  readonly depths: readonly number[];
  /** The number of time steps; 1 where there is no time axis. */
  readonly times: number;
  /** The month of each time step, 0 for January, where the file's time axis says. */
  readonly months?: readonly number[];
  /** What the reader had to assume or leave out. */
  readonly notes: readonly string[];
  /** Values in the file's units, longitude fastest, NaN where missing. Read anew on each call. */
  plane(time?: number, level?: number): Float32Array | Float64Array;
}
