/** A numbering of the wet vector points that keeps the envelope of the barotropic matrix small. */
import type { Geometry } from '../../grid/geometry';
import { neighboursOf } from '../../grid/neighbours';

export interface Ordering {
  /** The grid point of each pair of unknowns, and the pair of each grid point (−1 on land). */
  readonly points: Int32Array;
  readonly pairs: Int32Array;
  /** For each pair, the lowest pair that its equations involve. */
  readonly first: Int32Array;
  /** 2 × 2 blocks in the envelope below the diagonal. */
  readonly blocks: number;
}

/** The wet points whose velocities appear in each wet point's equations. */
type Graph = readonly (readonly number[])[];

/** How much Sloan's ordering values a small front against a steady advance; the best depends on the coasts. */
const FRONT_WEIGHTS = [2, 16];

/** The best of row by row, which suits an aquaplanet, and Sloan's (1986) ordering, which follows basins. */
export function orderUnknowns({ grid, vector }: Geometry): Ordering {
  const { straight, diagonal } = neighboursOf(grid);
  const directions = [straight.east, straight.west, straight.north, straight.south, ...diagonal];
  const isWet = (n: number): boolean => vector.layers[n] > 0;
  const everywhere = Array.from({ length: grid.size }, (_, n) => n);
  const graph = everywhere.map((n) => (isWet(n) ? directions.map((to) => to[n]).filter(isWet) : []));
  const wet = everywhere.filter(isWet);
  const crossings = findCrossings(graph, wet);
  const candidates = [wet];
  for (const weight of FRONT_WEIGHTS) {
    candidates.push(sloan(graph, crossings, weight));
    candidates.push(
      sloan(
        graph,
        crossings.map(([from, to]) => [to, from]),
        weight,
      ),
    );
  }
  return candidates
    .map((points) => measure(graph, points))
    .reduce((best, next) => (next.blocks < best.blocks ? next : best));
}

function measure(graph: Graph, order: readonly number[]): Ordering {
  const points = Int32Array.from(order);
  const pairs = new Int32Array(graph.length).fill(-1);
  points.forEach((n, pair) => (pairs[n] = pair));
  const first = points.map((n, pair) => graph[n].reduce((lowest, m) => Math.min(lowest, pairs[m]), pair));
  return { points, pairs, first, blocks: first.reduce((sum, from, pair) => sum + pair - from, 0) };
}

/** The points connected to `from`, nearest first. Writes their distances from it. */
function spreadFrom(graph: Graph, from: number, distance: Int32Array): number[] {
  const reached = [from];
  const seen = new Set(reached);
  distance[from] = 0;
  for (const n of reached) {
    for (const m of graph[n]) {
      if (seen.has(m)) continue;
      seen.add(m);
      distance[m] = distance[n] + 1;
      reached.push(m);
    }
  }
  return reached;
}

/** Two points far apart in each body of water. */
function findCrossings(graph: Graph, wet: readonly number[]): [number, number][] {
  const distance = new Int32Array(graph.length).fill(-1);
  const farthestFrom = (n: number): number => spreadFrom(graph, n, distance).pop() ?? n;
  const crossings: [number, number][] = [];
  for (const seed of wet) {
    if (distance[seed] >= 0) continue;
    const from = farthestFrom(seed);
    crossings.push([from, farthestFrom(from)]);
  }
  return crossings;
}

/** Numbers next the point that is farthest from the end and adds the fewest points to the front. */
function sloan(graph: Graph, crossings: readonly (readonly [number, number])[], frontWeight: number): number[] {
  const order: number[] = [];
  const priority = new Int32Array(graph.length);
  const offered = new Uint8Array(graph.length);
  const inFront = new Uint8Array(graph.length);
  const queue: number[] = [];
  const raise = (n: number): void => {
    priority[n] += frontWeight;
    if (!offered[n]) queue.push(n);
    offered[n] = 1;
  };
  const enterFront = (n: number): void => {
    if (inFront[n]) return;
    inFront[n] = 1;
    raise(n);
    graph[n].forEach(raise);
  };
  for (const [from, to] of crossings) {
    for (const n of spreadFrom(graph, to, priority)) priority[n] -= frontWeight * (graph[n].length + 1);
    raise(from);
    while (queue.length) {
      let best = 0;
      for (let place = 1; place < queue.length; place++)
        if (priority[queue[place]] > priority[queue[best]]) best = place;
      const [n] = queue.splice(best, 1);
      order.push(n);
      enterFront(n);
      graph[n].forEach(enterFront);
    }
  }
  return order;
}
