import { type LonLatGrid, makeLonLatGrid } from '../../grid/regrid';

export interface GriddedPoints {
  readonly grid: LonLatGrid;
  readonly plane: Float32Array;
  readonly notes: readonly string[];
}

/** Points that fill this share of the crossings of their longitudes and latitudes are a grid with its land left out. */
const LEAST_FILL = 0.2;
const MAX_LINES = 100_000;
/** How many boxes away a scattered point still counts. */
const REACH = 2;

/** Points with a value each, as a plane: on their own grid if they lie on one, else averaged in boxes. */
export function gridPoints(
  longitudes: readonly number[],
  latitudes: readonly number[],
  values: readonly number[],
): GriddedPoints {
  const [longitude, latitude] = [longitudes, latitudes].map((all) => Float64Array.from(new Set(all)).sort());
  const isGrid = longitude.length * latitude.length * LEAST_FILL <= values.length;
  if (isGrid && Math.max(longitude.length, latitude.length) <= MAX_LINES) {
    const grid = { longitude: completed(longitude), latitude: completed(latitude) };
    const [x, y] = [grid.longitude, grid.latitude].map((axis) => new Map(Array.from(axis, (at, n) => [at, n])));
    const cellOf = (n: number): number => (y.get(latitudes[n]) ?? 0) * x.size + (x.get(longitudes[n]) ?? 0);
    return { grid, plane: meansInCells(x.size * y.size, values, cellOf), notes: [] };
  }

  const rows = Math.min(Math.max(Math.round(Math.sqrt(values.length / 4)), 2), 720);
  const cellOf = (n: number): number =>
    Math.min(Math.floor(((latitudes[n] + 90) / 180) * rows), rows - 1) * 2 * rows +
    (Math.floor(((longitudes[n] + 720) / 180) * rows) % (2 * rows));
  let plane = meansInCells(2 * rows * rows, values, cellOf);
  for (let ring = 0; ring < REACH; ring++) plane = widened(plane, 2 * rows);
  const note = `The points lie on no grid, so they are averaged in boxes of ${(180 / rows).toFixed(1)}°. List land too, or the sea spreads into it.`;
  return { grid: makeLonLatGrid(2 * rows, rows), plane, notes: [note] };
}

/** An even axis with the lines put back that a list of the sea alone leaves out; any other axis as it is. */
function completed(axis: Float64Array): Float64Array {
  const steps = axis.subarray(1).map((at, n) => at - axis[n]);
  const step = steps.toSorted()[steps.length >> 1];
  const counts = steps.map((gap) => Math.round(gap / step));
  const isEven = steps.every((gap, n) => counts[n] > 0 && Math.abs(gap / step - counts[n]) < 0.05);
  if (!isEven || counts.reduce((sum, count) => sum + count, 1) > 2 * axis.length) return axis;
  return Float64Array.from(
    [...axis].flatMap((at, n) => Array.from({ length: counts[n] ?? 1 }, (_, m) => at + m * (step || 0))),
  );
}

function meansInCells(size: number, values: readonly number[], cellOf: (n: number) => number): Float32Array {
  const [sum, count] = [new Float32Array(size), new Uint32Array(size)];
  values.forEach((value, n) => {
    if (!(Math.abs(value) < 1e19)) return;
    const cell = cellOf(n);
    sum[cell] += value;
    count[cell]++;
  });
  return sum.map((total, cell) => total / count[cell]);
}

/** Each empty box takes the mean of the four beside it. */
function widened(plane: Float32Array, columns: number): Float32Array {
  return plane.map((value, n) => {
    if (!Number.isNaN(value)) return value;
    const row = n - (n % columns);
    const beside = [n - columns, n + columns, row + ((n + 1) % columns), row + ((n + columns - 1) % columns)];
    const known = beside.map((m) => plane[m]).filter(Number.isFinite);
    return known.reduce((sum, each) => sum + each, 0) / known.length;
  });
}
