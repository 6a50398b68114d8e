/** The sea cut into patches of about equal area, none of which reaches across land. */
import { z } from 'zod';
import type { Geometry } from './geometry';
import { cellArea, EARTH_RADIUS, type Grid, MAX_COLUMNS, MIN_COLUMNS, positionOf, RADIANS } from './grid';
import { neighboursOf } from './neighbours';
import type { Point } from './regions';

const MAX_POINTS = MAX_COLUMNS * (MAX_COLUMNS + 4);
const index = z.int().min(0).max(MAX_POINTS);

/** Points of a plane, as runs of indices: the first of each, and the one after its last. */
export const runsSchema = z
  .array(z.tuple([index, index]).readonly())
  .max(MAX_POINTS / 2)
  .readonly();
export const columnsSchema = z.int().min(MIN_COLUMNS).max(MAX_COLUMNS).multipleOf(2);

export const patchworkSchema = z.object({
  columns: columnsSchema,
  /** The wet vector points, which give the coast. */
  sea: runsSchema,
  /** The scalar points of each patch, from north to south. */
  patches: z.array(runsSchema).readonly(),
});

export type Runs = z.output<typeof runsSchema>;
export type Patchwork = z.output<typeof patchworkSchema>;

/** Of a patch's usual area. A smaller piece of sea joins a neighbour, or is left out as a lake. */
const LEAST_SHARE = 0.4;

export function runsOf(points: readonly number[]): Runs {
  const runs: [number, number][] = [];
  for (const point of points.toSorted((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === point) last[1]++;
    else runs.push([point, point + 1]);
  }
  return runs;
}

export const pointsOf = (runs: Runs): number[] =>
  runs.flatMap(([first, end]) => Array.from({ length: end - first }, (_, n) => first + n));

/** m². */
export const areaOf = (grid: Grid, points: readonly number[]): number =>
  points.reduce((sum, n) => sum + cellArea(grid, Math.floor(n / grid.ni)), 0);

/** Of a square with sides of so many degrees of arc, m². */
export const usualArea = (degrees: number): number => (EARTH_RADIUS * degrees * RADIANS) ** 2;

/** The mean latitude by area, and the mean longitude around the circle, to a tenth of a degree. */
export function middleOf(grid: Grid, points: readonly number[]): Point {
  let [x, y, north] = [0, 0, 0];
  for (const n of points) {
    const [{ longitude, latitude }, area] = [positionOf(grid, n), areaOf(grid, [n])];
    x += area * Math.cos(longitude * RADIANS);
    y += area * Math.sin(longitude * RADIANS);
    north += area * latitude;
  }
  const tenths = (degrees: number): number => Math.round(10 * degrees) / 10;
  return [tenths((Math.atan2(y, x) / RADIANS + 360) % 360), tenths(north / areaOf(grid, points))];
}

/** The patch of each scalar point, counting from 0; −1 where there is none. */
export function labelsOf(grid: Grid, patches: readonly Runs[]): Int32Array {
  const labels = new Int32Array(grid.size).fill(-1);
  patches.forEach((runs, patch) => runs.forEach(([first, end]) => labels.fill(patch, first, end)));
  return labels;
}

/** Each stretch of sea within a band of latitude, so many degrees high, is cut by meridians. */
export function patchworkOf(geometry: Geometry, degrees: number): Patchwork {
  const { grid, vector } = geometry;
  const usual = usualArea(degrees);
  const pieces = stretchesOf(geometry, Math.round(180 / degrees)).flatMap((stretch) =>
    cutByMeridians(grid, stretch, Math.max(Math.round(areaOf(grid, stretch) / usual), 1)),
  );
  return {
    columns: grid.ni,
    sea: runsOf([...vector.layers.keys()].filter((n) => vector.layers[n])),
    patches: withoutScraps(geometry, pieces, LEAST_SHARE * usual).map(runsOf),
  };
}

/** The scalar points that share a wet vector point with one, on both sub-grids. */
function touching({ grid, vector }: Geometry, n: number): number[] {
  const { vectorsOfScalar, scalarsOfVector } = neighboursOf(grid);
  return Object.values(vectorsOfScalar)
    .filter((side) => vector.layers[side[n]])
    .flatMap((side) => Object.values(scalarsOfVector).map((corner) => corner[side[n]]));
}

function stretchesOf(geometry: Geometry, bands: number): number[][] {
  const { grid, scalar } = geometry;
  const bandOf = (n: number): number => Math.floor(((90 - positionOf(grid, n).latitude) * bands) / 180);
  const free = scalar.layers.slice();
  const stretches: number[][] = [];
  for (let seed = 0; seed < grid.size; seed++) {
    if (!free[seed]) continue;
    free[seed] = 0;
    const reached = [seed];
    for (const n of reached) {
      for (const next of touching(geometry, n)) {
        if (!free[next] || bandOf(next) !== bandOf(seed)) continue;
        free[next] = 0;
        reached.push(next);
      }
    }
    stretches.push(reached);
  }
  return stretches;
}

/** Into parts of equal area, from its western end on. */
function cutByMeridians(grid: Grid, points: readonly number[], parts: number): number[][] {
  const count = 2 * grid.ni;
  const meridians = Array.from({ length: count }, (): number[] => []);
  for (const n of points) meridians[Math.floor((positionOf(grid, n).longitude * count) / 360)].push(n);
  const west = meridians.findIndex((_, m) => !meridians[m].length && !meridians[(m + 1) % count].length) + 1;
  const whole = areaOf(grid, points);
  const pieces = Array.from({ length: parts }, (): number[] => []);
  let passed = 0;
  for (const meridian of [...meridians.slice(west), ...meridians.slice(0, west)].filter(({ length }) => length)) {
    const area = areaOf(grid, meridian);
    pieces[Math.floor(((passed + area / 2) * parts) / whole)].push(...meridian);
    passed += area;
  }
  return pieces.filter(({ length }) => length);
}

/** Each piece that is too small joins the one with which it shares the longest border. The largest always stays. */
function withoutScraps(geometry: Geometry, given: readonly number[][], least: number): number[][] {
  const { grid } = geometry;
  const pieces = [...given];
  const labels = labelsOf(grid, pieces.map(runsOf));
  const sizeOf = (piece: number): number => areaOf(grid, pieces[piece]);
  for (const piece of [...pieces.keys()].sort((a, b) => sizeOf(a) - sizeOf(b)).slice(0, -1)) {
    if (sizeOf(piece) >= least) continue;
    const scrap = pieces[piece];
    const borders = pieces.map(() => 0);
    for (const n of scrap.flatMap((own) => touching(geometry, own))) if (labels[n] !== piece) borders[labels[n]]++;
    const host = borders.indexOf(Math.max(...borders));
    pieces[piece] = [];
    if (!borders[host]) continue;
    pieces[host] = [...pieces[host], ...scrap];
    for (const n of scrap) labels[n] = host;
  }
  return pieces.filter(({ length }) => length);
}
