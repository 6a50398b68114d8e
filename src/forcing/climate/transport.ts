/** Diffusion and upwind advection on the air's mesh, in flux form, and the solution of a balance with them. */
import { RADIANS } from '../../grid/grid';
import type { Mesh } from './mesh';

/** For each node, what it takes in for each unit that a neighbour holds, and gives off for each unit of its own. */
export type Transport = Readonly<Record<'east' | 'west' | 'north' | 'south' | 'out', Float64Array>>;

/** On the unit sphere, at the face between two nodes, of which the second lies east or north of the first. */
export type Face = (
  one: number,
  other: number,
  latitude: number,
  way: 'east' | 'north',
) => { readonly diffusion: number; readonly velocity: number };

export function transportOf(mesh: Mesh, faceAt: Face): Transport {
  const { side, size } = mesh;
  const [east, west, north, south, out] = Array.from({ length: 5 }, () => new Float64Array(size));
  const height = Math.PI / side;
  const widthAt = (latitude: number): number => 2 * height * Math.cos(latitude * RADIANS);
  const link = (one: number, other: number, latitude: number, way: 'east' | 'north'): void => {
    const { diffusion, velocity } = faceAt(one, other, latitude, way);
    const [length, distance] = way === 'east' ? [height, widthAt(latitude)] : [widthAt(latitude), height];
    const [onward, back] = [velocity, -velocity].map((own) => length * (diffusion / distance + Math.max(own, 0)));
    out[one] += (way === 'east' ? west : south)[other] = onward;
    out[other] += (way === 'east' ? east : north)[one] = back;
  };
  for (let node = 0; node < size; node++) {
    const row = Math.floor(node / side);
    link(node, row * side + ((node + 1) % side), mesh.latitudeOf(row), 'east');
    if (row < side - 1) link(node, node + side, mesh.latitudeOf(row + 0.5), 'north');
  }
  return { east, west, north, south, out };
}

/** Adds a factor times what the transport brings to each node. That sums to nothing over the mesh. */
export function addConvergence(
  { side, size }: Mesh,
  { east, west, north, south, out }: Transport,
  values: Float64Array,
  factor: number,
  load: Float64Array,
): void {
  for (let first = 0; first < size; first += side) {
    const last = first + side - 1;
    const up = first + side < size ? side : 0;
    const down = first ? side : 0;
    for (let n = first; n <= last; n++) {
      const zonal = east[n] * values[n < last ? n + 1 : first] + west[n] * values[n > first ? n - 1 : last];
      load[n] += factor * (zonal + north[n] * values[n + up] + south[n] * values[n - down] - out[n] * values[n]);
    }
  }
}

/**
 * Improves x in damping·x − convergence(x) = load. Each circle of latitude is solved exactly, as the poles need, and
 * sweeps run north and south in turn.
 */
export class Relaxation {
  private readonly pivot: Float64Array;
  /** The share of its eastern neighbour, and of the last node of its circle, that each node takes on. */
  private readonly echo: Float64Array;
  private readonly ofLast: Float64Array;
  private readonly line: Float64Array;
  private readonly lineEcho: Float64Array;
  private readonly residual: Float64Array;

  constructor(private readonly mesh: Mesh) {
    [this.pivot, this.echo, this.ofLast, this.residual] = [0, 0, 0, 0].map(() => new Float64Array(mesh.size));
    [this.line, this.lineEcho] = [0, 0].map(() => new Float64Array(mesh.side));
  }

  /** @param overshoot the factor of over-relaxation */
  relax(
    transport: Transport,
    damping: Float64Array,
    load: Float64Array,
    x: Float64Array,
    { sweeps, overshoot }: { readonly sweeps: number; readonly overshoot: number },
  ): void {
    const { side } = this.mesh;
    this.factorise(transport, damping);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      for (let row = 0; row < side; row++)
        this.solveCircle(transport, load, x, side * (sweep % 2 ? side - 1 - row : row), overshoot);
    }
  }

  private factorise({ east, west, out }: Transport, damping: Float64Array): void {
    const { pivot, echo, ofLast } = this;
    const { side, size } = this.mesh;
    for (let first = 0; first < size; first += side) {
      const last = first + side - 1;
      for (let n = first, before = 0, carried = 1; n < last; n++) {
        pivot[n] = 1 / (damping[n] + out[n] - west[n] * before);
        echo[n] = before = east[n] * pivot[n];
        ofLast[n] = carried *= west[n] * pivot[n];
      }
      for (let n = last - 1, next = 1; n >= first; n--) ofLast[n] = next = ofLast[n] + echo[n] * next;
      pivot[last] = 1 / (damping[last] + out[last] - east[last] * ofLast[first] - west[last] * ofLast[last - 1]);
      ofLast[last] = 1;
    }
  }

  private solveCircle(transport: Transport, load: Float64Array, x: Float64Array, first: number, factor: number): void {
    const { east, west, north, south } = transport;
    const { pivot, echo, ofLast, line } = this;
    const { side, size } = this.mesh;
    const last = first + side - 1;
    const up = first + side < size ? side : 0;
    const down = first ? side : 0;
    // Each value waits for its neighbour's, so as little as can be is left to wait.
    for (let n = first, before = 0; n < last; n++) {
      const given = (load[n] + north[n] * x[n + up] + south[n] * x[n - down]) * pivot[n];
      line[n - first] = before = given + west[n] * pivot[n] * before;
    }
    line[side - 1] = 0;
    for (let i = side - 2, next = 0; i >= 0; i--) line[i] = next = line[i] + echo[first + i] * next;
    const across = load[last] + north[last] * x[last + up] + south[last] * x[last - down];
    const end = (across + east[last] * line[0] + west[last] * line[side - 2]) * pivot[last];
    for (let n = first; n <= last; n++) x[n] += factor * (line[n - first] + ofLast[n] * end - x[n]);
  }

  /** Shifts each circle so that the sum along it balances. Then nothing is lost, however rough x still is. */
  balance(transport: Transport, damping: Float64Array, load: Float64Array, x: Float64Array): void {
    const { north, south } = transport;
    const { residual, line, lineEcho, mesh } = this;
    const { side, size } = mesh;
    for (let n = 0; n < size; n++) residual[n] = load[n] - damping[n] * x[n];
    addConvergence(mesh, transport, x, 1, residual);
    for (let row = 0; row < side; row++) {
      let left = 0;
      let own = 0;
      let fromNorth = 0;
      let fromSouth = 0;
      for (let n = row * side; n < (row + 1) * side; n++) {
        left += residual[n];
        own += damping[n] + (row ? north[n - side] : 0) + (row < side - 1 ? south[n + side] : 0);
        fromNorth += north[n];
        fromSouth += south[n];
      }
      const pivot = own - (row ? fromSouth * lineEcho[row - 1] : 0);
      lineEcho[row] = fromNorth / pivot;
      line[row] = (left + (row ? fromSouth * line[row - 1] : 0)) / pivot;
    }
    for (let row = side - 1, shift = 0; row >= 0; row--) {
      shift = line[row] + lineEcho[row] * shift;
      for (let n = row * side; n < (row + 1) * side; n++) x[n] += shift;
    }
  }
}
