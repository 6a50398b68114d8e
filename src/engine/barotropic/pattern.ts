/** Where the factors of the barotropic matrix are not zero. */
import type { Geometry } from '../../grid/geometry';
import { neighboursOf } from '../../grid/neighbours';
import { LINKS, orderPoints } from './ordering';

export interface Pattern {
  /** The grid point of each pair of unknowns, and the pair of each grid point (−1 on land). */
  readonly points: Int32Array;
  readonly pairs: Int32Array;
  /** The runs of adjacent 2 × 2 blocks left of the diagonal, row after row: first pair, end pair, blocks before it. */
  readonly runs: Int32Array;
  /** For each pair, and after the last, where its row starts in `runs`. */
  readonly rows: Int32Array;
  readonly blocks: number;
}

const RUN_FIELDS = 3;

export function patternOf({ grid, vector }: Geometry): Pattern {
  const { straight, diagonal } = neighboursOf(grid);
  const directions = [straight.east, straight.west, straight.north, straight.south, ...diagonal];
  const graph = new Int32Array(LINKS * grid.size);
  const wet: number[] = [];
  for (let n = 0; n < grid.size; n++) {
    if (vector.layers[n]) wet.push(n);
    for (let link = 0; link < LINKS; link++) graph[LINKS * n + link] = directions[link][n];
  }
  const points = Int32Array.from(orderPoints(graph, wet));
  const pairs = new Int32Array(grid.size).fill(-1);
  points.forEach((n, pair) => (pairs[n] = pair));

  // Eliminating a block fills the one in the column of its heir, the first later row that has a block in its column.
  const heir = new Int32Array(points.length).fill(-1);
  const lastRow = new Int32Array(points.length).fill(-1);
  const rows = new Int32Array(points.length + 1);
  const runs: number[] = [];
  let blocks = 0;
  for (let row = 0; row < points.length; row++) {
    const n = points[row];
    let lowest = row;
    for (let link = n * LINKS; link < (n + 1) * LINKS; link++) {
      const linked = pairs[graph[link]];
      if (linked < 0) continue;
      lowest = Math.min(lowest, linked);
      for (let column = linked; column < row && lastRow[column] !== row; column = heir[column]) {
        lastRow[column] = row;
        if (heir[column] < 0) heir[column] = row;
      }
    }
    for (let end = lowest; end < row; end++) {
      const first = end;
      while (lastRow[end] === row) end++;
      if (end > first) runs.push(first, end, blocks);
      blocks += end - first;
    }
    rows[row + 1] = runs.length;
  }
  return { points, pairs, runs: Int32Array.from(runs), rows, blocks };
}

/** The number of a block left of the diagonal. */
export function blockAt({ runs, rows }: Pattern, row: number, column: number): number {
  let run = rows[row];
  while (runs[run + 1] <= column) run += RUN_FIELDS;
  return runs[run + 2] + column - runs[run];
}
