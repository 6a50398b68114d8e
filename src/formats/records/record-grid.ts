/** Brings the records of a file onto one of our grids. */
import { type Grid, longitudeOf, makeGrid, MAX_COLUMNS, MIN_COLUMNS, positionOf, type Place } from '../../grid/grid';
import { InputError } from '../../model/errors';
import { placeOfCode } from '../../model/field-codes';
import { CODES, type FieldRecord, type RecordFile, recordsOf, type Rows } from './record-file';

export function rowsOf(grid: Grid): Rows {
  const latitude = [...grid.latitude];
  return { spacing: grid.spacing, latitude, longitude: latitude.map((_, j) => longitudeOf(grid, 0, j)) };
}

/** Resampling may multiply a file's values by no more than this, so a small file cannot ask for much memory. */
const MAX_GROWTH = 8;

const eastOf = (longitude: number, origin: number): number => (((longitude - origin) % 360) + 360) % 360;

/** On any other E-grid each of our points takes the file's nearest one, which keeps land and sea apart. */
export function recordsOnGrid(file: RecordFile): { grid: Grid; records: readonly FieldRecord[]; notes: string[] } {
  const { ni, nj, rows } = file.header;
  if (nj === ni + 4 && ni % 2 === 0 && ni >= MIN_COLUMNS && ni <= MAX_COLUMNS) {
    const grid = makeGrid(ni);
    if (!rows || sameRows(rows, rowsOf(grid))) return { grid, records: file.records, notes: [] };
  }
  if (!rows) {
    throw new InputError(
      file.name,
      `it is for another grid, of ${ni} × ${nj} points, and its header does not say where they lie.`,
    );
  }
  const finest = Math.min(360 / rows.spacing, Math.sqrt(MAX_GROWTH * ni * nj), MAX_COLUMNS);
  const grid = makeGrid(Math.max(2 * Math.round(finest / 2), MIN_COLUMNS));
  const sources = {
    scalar: nearestSources(rows, ni, grid, 'scalar'),
    vector: nearestSources(rows, ni, grid, 'vector'),
  };
  // The depths at scalar points and w follow from the new points' neighbours, not from the old ones'.
  const stale = new Set(recordsOf(file.records, CODES.scalarDepth, CODES.w));
  const records = file.records
    .filter((record) => !stale.has(record))
    .map((record) => ({
      ...record,
      values: Float64Array.from(sources[placeOfCode(record.code)], (n) => record.values[n] ?? 0),
    }));
  const note =
    `It lies on another E-grid (${ni} × ${nj}, ${rows.spacing}° apart, from ${rows.longitude[0]}°E, ${rows.latitude[0]}°N). ` +
    `Each point of our ${grid.ni} × ${grid.nj} grid takes the value of its nearest.`;
  return { grid, records, notes: [note] };
}

function sameRows(a: Rows, b: Rows): boolean {
  const close = (x: number, y: number): boolean => eastOf(x + 0.02, y) < 0.04;
  return (
    close(a.spacing, b.spacing) &&
    a.latitude.every((degrees, j) => close(degrees, b.latitude[j]) && close(a.longitude[j], b.longitude[j]))
  );
}

/** For each of our points the file's nearest of the same kind, or −1 beyond the file's edges. */
function nearestSources({ spacing, latitude, longitude }: Rows, ni: number, grid: Grid, place: Place): Int32Array {
  const offset = place === 'vector' ? spacing / 2 : 0;
  const rowsNear = Array.from(grid.latitude, (degrees) =>
    latitude.flatMap((own, j) => (Math.abs(own - degrees) <= spacing ? [j] : [])),
  );
  return Int32Array.from({ length: grid.size }, (_, n) => {
    const target = positionOf(grid, n, place);
    let [best, least] = [-1, spacing];
    for (const j of rowsNear[Math.floor(n / grid.ni)]) {
      const column = (eastOf(target.longitude + spacing / 2, longitude[j] + offset) - spacing / 2) / spacing;
      const i = Math.min(Math.max(Math.round(column), 0), ni - 1);
      const distance = Math.hypot((column - i) * spacing, latitude[j] - target.latitude);
      if (distance < least) [best, least] = [j * ni + i, distance];
    }
    return best;
  });
}
