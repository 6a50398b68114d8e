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

interface Cut extends Record<'near' | 'along' | 'far', number[]> {
  /** Lower for a short cut between even sides. */
  readonly cost: number;
}

export function orderPoints(graph: Graph, wet: readonly number[]): number[] {
  const dissection = new Dissection(graph);
  dissection.add(wet);
  return dissection.order;
}

/** Methods keep their compiled code from one coast edit to the next, as closures do not. */
class Dissection {
  readonly order: number[] = [];
  /** From the start of the last search. */
  private readonly distance: Int32Array;
  /** Whether a point has a neighbour that lies further from there. */
  private readonly leadsOn: Uint8Array;

  constructor(private readonly graph: Graph) {
    this.distance = new Int32Array(graph.length / LINKS).fill(OUTSIDE);
    this.leadsOn = new Uint8Array(this.distance.length);
  }

  add(points: readonly number[]): void {
    for (const body of this.bodiesOf(points)) {
      const cut = body.length > LARGEST_PIECE ? this.cutOf(body) : undefined;
      if (!cut || cut.cost === Infinity) {
        this.addBand(body);
        continue;
      }
      this.add(cut.near);
      this.add(cut.far);
      for (const line of this.bodiesOf(cut.along)) this.addBand(line);
    }
  }

  private addBand(body: readonly number[]): void {
    for (const n of this.searchBack(body).reverse()) this.order.push(n);
    this.mark(body, OUTSIDE);
  }

  /** The better of those from its two ends. */
  private cutOf(body: readonly number[]): Cut {
    const outward = this.searchBack(body);
    const [one, other] = [this.bestRing(outward), this.bestRing(this.searchBack(outward))];
    this.mark(body, OUTSIDE);
    return other.cost < one.cost ? other : one;
  }

  /** Of the rings around the start of the last search. */
  private bestRing(reached: readonly number[]): Cut {
    const { distance, leadsOn } = this;
    let [least, from, to] = [Infinity, 0, 0];
    for (let first = 0, end = 0; first < reached.length; first = end) {
      let length = 0;
      for (; end < reached.length && distance[reached[end]] === distance[reached[first]]; end++)
        length += leadsOn[reached[end]];
      const cost = length / ((end - length) * (reached.length - end));
      if (cost < least) [least, from, to] = [cost, first, end];
    }
    const cut: Cut = { cost: least, near: reached.slice(0, from), along: [], far: reached.slice(to) };
    for (const n of reached.slice(from, to)) (leadsOn[n] ? cut.along : cut.near).push(n);
    return cut;
  }

  private bodiesOf(points: readonly number[]): number[][] {
    const bodies: number[][] = [];
    this.mark(points, UNREACHED);
    for (const n of points) if (this.distance[n] === UNREACHED) bodies.push(this.spreadFrom(n));
    this.mark(points, OUTSIDE);
    return bodies;
  }

  /** Searches a body of water from the point that the search before found last. */
  private searchBack(body: readonly number[]): number[] {
    this.mark(body, UNREACHED);
    return this.spreadFrom(body[body.length - 1]);
  }

  /** The unreached points that are connected to `from`, nearest first. */
  private spreadFrom(from: number): number[] {
    const { graph, distance, leadsOn } = this;
    const reached = [from];
    distance[from] = 0;
    for (const n of reached) {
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
  }

  private mark(points: readonly number[], value: number): void {
    for (const n of points) this.distance[n] = value;
  }
}
