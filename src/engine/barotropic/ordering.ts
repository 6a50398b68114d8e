/**
 * A numbering of the wet vector points that keeps the factors of the barotropic matrix small. The sea is cut in two
 * again and again (George 1973), until each piece is a narrow band. The points of a cut come after those that it parts.
 */

/** For each point of the grid in turn, the points whose velocities appear in its equations if they are wet. */
export type Graph = Int32Array;
export const LINKS = 8;

/** Smaller pieces would have fewer numbers, but in runs too short to read fast. */
const LARGEST_PIECE = 24;
/** In place of a distance: outside the piece in hand, and not yet reached. */
const OUTSIDE = -2;
const UNREACHED = -1;

export function orderPoints(graph: Graph, wet: readonly number[]): number[] {
  /** From the start of the last search. */
  const distance = new Int32Array(graph.length / LINKS).fill(OUTSIDE);
  /** Whether a point has a neighbour that lies further from there. */
  const leadsOn = new Uint8Array(distance.length);
  const order: number[] = [];

  /** The unreached points that are connected to `from`, nearest first. */
  const spreadFrom = (from: number): number[] => {
    const reached = [from];
    distance[from] = 0;
    for (let next = 0; next < reached.length; next++) {
      const n = reached[next];
      const further = distance[n] + 1;
      leadsOn[n] = 0;
      for (let link = n * LINKS; link < (n + 1) * LINKS; link++) {
        const m = graph[link];
        if (distance[m] === UNREACHED) {
          distance[m] = further;
          reached.push(m);
        }
        if (distance[m] === further) leadsOn[n] = 1;
      }
    }
    return reached;
  };
  const mark = (points: readonly number[], value: number): void => points.forEach((n) => (distance[n] = value));

  /** Searches a body of water from the point that the search before found last. */
  const searchBack = (body: readonly number[]): number[] => {
    mark(body, UNREACHED);
    return spreadFrom(body[body.length - 1]);
  };

  /** Of the rings around the start of the last search, the shortest for the evenness of its two sides. */
  const bestCut = (reached: readonly number[]): Record<'near' | 'along' | 'far', number[]> & { cost: number } => {
    let best = { cost: Infinity, first: 0, end: 0 };
    for (let first = 0, end = 0; first < reached.length; first = end) {
      let length = 0;
      for (; end < reached.length && distance[reached[end]] === distance[reached[first]]; end++)
        length += leadsOn[reached[end]];
      const cost = length / ((end - length) * (reached.length - end));
      if (cost < best.cost) best = { cost, first, end };
    }
    const ring = reached.slice(best.first, best.end);
    return {
      cost: best.cost,
      near: reached.slice(0, best.first).concat(ring.filter((n) => !leadsOn[n])),
      along: ring.filter((n) => leadsOn[n]),
      far: reached.slice(best.end),
    };
  };

  const bodiesOf = (points: readonly number[]): number[][] => {
    const bodies: number[][] = [];
    mark(points, UNREACHED);
    for (const n of points) if (distance[n] === UNREACHED) bodies.push(spreadFrom(n));
    mark(points, OUTSIDE);
    return bodies;
  };

  const addBand = (body: readonly number[]): void => {
    const band = searchBack(body);
    mark(body, OUTSIDE);
    for (const n of band.reverse()) order.push(n);
  };

  const addBody = (body: readonly number[]): void => {
    if (body.length <= LARGEST_PIECE) return addBand(body);
    const outward = searchBack(body);
    const [one, other] = [bestCut(outward), bestCut(searchBack(outward))];
    const cut = other.cost < one.cost ? other : one;
    if (cut.cost === Infinity) return addBand(body);
    mark(body, OUTSIDE);
    [...bodiesOf(cut.near), ...bodiesOf(cut.far)].forEach(addBody);
    bodiesOf(cut.along).forEach(addBand);
  };
  bodiesOf(wet).forEach(addBody);
  return order;
}
