import { type Grid, indexOf } from './grid';

/** For each point, the index of its neighbour in each direction. */
export interface Compass {
  readonly east: Int32Array;
  readonly west: Int32Array;
  readonly north: Int32Array;
  readonly south: Int32Array;
}

export interface Neighbours {
  /** The four scalar points around a vector point. */
  readonly scalarsOfVector: Compass;
  /** The four vector points around a scalar point. */
  readonly vectorsOfScalar: Compass;
  /** Points of the same kind on the same sub-grid. */
  readonly straight: Compass;
  /** Points of the same kind on the other sub-grid: north-east, north-west, south-east, south-west. */
  readonly diagonal: readonly [Int32Array, Int32Array, Int32Array, Int32Array];
}

const byColumns = new Map<number, Neighbours>();

export function neighboursOf(grid: Grid): Neighbours {
  let found = byColumns.get(grid.ni);
  if (!found) {
    const shift = (di: number, dj: number): Int32Array =>
      Int32Array.from({ length: grid.size }, (_, n) => indexOf(grid, (n % grid.ni) + di, Math.floor(n / grid.ni) + dj));
    const [same, east, west] = [shift(0, 0), shift(1, 0), shift(-1, 0)];
    const [northEast, northWest, southEast, southWest] = [shift(0, -1), shift(-1, -1), shift(1, 1), shift(0, 1)];
    found = {
      scalarsOfVector: { east, west: same, north: northEast, south: southEast },
      vectorsOfScalar: { east: same, west, north: northWest, south: southWest },
      straight: { east, west, north: shift(-1, -2), south: shift(1, 2) },
      diagonal: [northEast, northWest, southEast, southWest],
    };
    byColumns.set(grid.ni, found);
  }
  return found;
}
