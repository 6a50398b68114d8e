/**
 * A numbering of the wet vector points that keeps the factors of the barotropic matrix small. The sea is cut in two
 * again and again (George 1973), until each piece is a narrow band. The points of a cut come after those that it parts.
 */

/** For each point of the grid, the wet points whose velocities appear in its equations. */
export type Graph = readonly (readonly number[])[];

/** Smaller pieces would have fewer numbers, but in runs too short to read fast. */
const LARGEST_PIECE = 24;

interface Cut {
  /** Lower for a short cut into even halves. */
  readonly cost: number;
  readonly near: number[];
  readonly along: number[];
  readonly far: number[];
}

export function orderPoints(graph: Graph, wet: readonly number[]): number[] {
  /** Of the points of the piece in hand, from the start of the last search; −1 until it is reached, and −2 outside. */
  const distance = new Int32Array(graph.length).fill(-2);

  /** The points connected to `from` whose distance is not yet known, nearest first. */
  const spreadFrom = (from: number): number[] => {
    const reached = [from];
    distance[from] = 0;
    for (const n of reached) {
      for (const m of graph[n]) {
        if (distance[m] !== -1) continue;
        distance[m] = distance[n] + 1;
        reached.push(m);
      }
    }
    return reached;
  };
  const search = (piece: readonly number[], from: number): number[] => {
    for (const n of piece) distance[n] = -1;
    return spreadFrom(from);
  };

  /** The best of the rings around the start of a search. */
  const bestRing = (reached: readonly number[]): Cut => {
    const leadsOn = (n: number): boolean => graph[n].some((m) => distance[m] > distance[n]);
    let best = { cost: Infinity, ring: 0 };
    for (let first = 0, end = 0; first < reached.length; first = end) {
      const ring = distance[reached[first]];
      let length = 0;
      for (; end < reached.length && distance[reached[end]] === ring; end++) if (leadsOn(reached[end])) length++;
      const cost = length / ((end - length) * (reached.length - end));
      if (cost < best.cost) best = { cost, ring };
    }
    const cut: Cut = { cost: best.cost, near: [], along: [], far: [] };
    for (const n of reached) {
      if (distance[n] > best.ring) cut.far.push(n);
      else (distance[n] === best.ring && leadsOn(n) ? cut.along : cut.near).push(n);
    }
    return cut;
  };

  const bodiesOf = (points: readonly number[]): number[][] => {
    for (const n of points) distance[n] = -1;
    const bodies = points.flatMap((n) => (distance[n] < 0 ? [spreadFrom(n)] : []));
    for (const n of points) distance[n] = -2;
    return bodies;
  };

  const orderBody = (body: readonly number[]): number[] => {
    const band = search(body, body[body.length - 1]);
    const starts = [band[0], band[band.length - 1]];
    const cut =
      body.length > LARGEST_PIECE &&
      starts.map((from) => bestRing(search(body, from))).reduce((best, next) => (next.cost < best.cost ? next : best));
    for (const n of body) distance[n] = -2;
    if (!cut || cut.cost === Infinity) return band.reverse();
    return [
      ...order(cut.near),
      ...order(cut.far),
      ...bodiesOf(cut.along).flatMap((line) => bodiesOf(line.reverse())[0]),
    ];
  };
  const order = (points: readonly number[]): number[] => bodiesOf(points).flatMap(orderBody);
  return order(wet);
}
