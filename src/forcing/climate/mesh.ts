/**
 * The mesh on which the air carries heat and vapour: 10° by 5°, or coarser under a coarse ocean. Values come from it by
 * bilinear interpolation and loads go to it by the same weights, so a sum over the ocean's grid is that over the mesh.
 */
import { cellArea, EARTH_RADIUS, type Grid, longitudeOf, type Place } from '../../grid/grid';
import { total } from './planes';

const MOST_ROWS = 36;

export class Mesh {
  /** The count of its columns, and of its rows, which run northward. */
  readonly side: number;
  readonly size: number;
  /** On the unit sphere: of each row of the ocean's grid, a point's (0 beyond the poles), and each node's. */
  readonly pointArea: Float64Array;
  readonly area: Float64Array;
  readonly wholeArea: number;
  private readonly column: Uint8Array;
  private readonly eastShare: Float64Array;
  private readonly row: Uint8Array;
  private readonly northShare: Float64Array;
  /** One row of nodes, and its first again. */
  private readonly line: Float64Array;

  constructor(
    private readonly grid: Grid,
    place: Place,
  ) {
    const { ni, size, latitude } = grid;
    const side = (this.side = ni <= MOST_ROWS ? ni : Math.min(ni / 2, MOST_ROWS));
    this.size = side * side;
    this.line = new Float64Array(side + 1);
    const x = Float64Array.from({ length: size }, (_, n) => {
      return (longitudeOf(grid, n % ni, Math.floor(n / ni), place) * side) / 360;
    });
    this.column = Uint8Array.from(x);
    this.eastShare = x.map((value) => value % 1);
    const y = latitude.map((degrees) => Math.min(Math.max(((degrees + 90) * side) / 180 - 0.5, 0), side - 1));
    this.row = Uint8Array.from(y, (value) => Math.min(value, side - 2));
    this.northShare = y.map((value, j) => value - this.row[j]);
    this.pointArea = latitude.map((degrees, j) => (Math.abs(degrees) < 90 ? cellArea(grid, j) / EARTH_RADIUS ** 2 : 0));
    this.area = this.gather(new Float64Array(size).fill(1));
    this.wholeArea = total(this.area);
  }

  /** Degrees north of a row of nodes; a half gives the face between two. */
  latitudeOf(row: number): number {
    return ((row + 0.5) * 180) / this.side - 90;
  }

  /** Each node's share of the integral of a plane. */
  gather(plane: Float64Array, nodes: Float64Array = new Float64Array(this.size)): Float64Array {
    const { line, column, eastShare, side } = this;
    const { ni, nj } = this.grid;
    nodes.fill(0);
    for (let j = 2; j < nj - 2; j++) {
      line.fill(0);
      // The sums for the nodes on either side stay in hand until the points have passed the eastern one.
      let at = 0;
      let whole = 0;
      let east = 0;
      for (let n = j * ni, end = n + ni; n < end; n++) {
        if (column[n] !== at) {
          line[at] += whole - east;
          line[at + 1] += east;
          at = column[n];
          whole = east = 0;
        }
        whole += plane[n];
        east += plane[n] * eastShare[n];
      }
      line[at] += whole - east;
      line[at + 1] += east;
      line[0] += line[side];
      const north = this.pointArea[j] * this.northShare[j];
      const south = this.pointArea[j] - north;
      for (let i = 0, node = this.row[j] * side; i < side; i++, node++) {
        nodes[node] += south * line[i];
        nodes[node + side] += north * line[i];
      }
    }
    return nodes;
  }

  /** The mean of a plane around each node. */
  average(plane: Float64Array, nodes?: Float64Array): Float64Array {
    const means = this.gather(plane, nodes);
    for (let node = 0; node < means.length; node++) means[node] /= this.area[node];
    return means;
  }

  interpolate(nodes: Float64Array, plane: Float64Array = new Float64Array(this.grid.size)): Float64Array {
    const { line, column, eastShare, side } = this;
    const { ni, nj } = this.grid;
    for (let j = 0; j < nj; j++) {
      const north = this.northShare[j];
      for (let i = 0, node = this.row[j] * side; i < side; i++, node++)
        line[i] = nodes[node] + north * (nodes[node + side] - nodes[node]);
      line[side] = line[0];
      for (let n = j * ni, end = n + ni; n < end; n++) {
        const west = line[column[n]];
        plane[n] = west + eastShare[n] * (line[column[n] + 1] - west);
      }
    }
    return plane;
  }

  /** As `interpolate` gives it at one point. */
  valueAt(nodes: Float64Array, point: number): number {
    let value = 0;
    this.around(point, (node, weight) => (value += weight * nodes[node]));
    return value;
  }

  /** Adds what `gather` takes from one point. */
  addAt(nodes: Float64Array, point: number, value: number): void {
    const area = this.pointArea[Math.floor(point / this.grid.ni)];
    this.around(point, (node, weight) => (nodes[node] += weight * area * value));
  }

  private around(point: number, visit: (node: number, weight: number) => unknown): void {
    const { side } = this;
    const j = Math.floor(point / this.grid.ni);
    const east = this.eastShare[point];
    const north = this.northShare[j];
    const western = this.row[j] * side + this.column[point];
    const eastern = this.row[j] * side + ((this.column[point] + 1) % side);
    visit(western, (1 - east) * (1 - north));
    visit(eastern, east * (1 - north));
    visit(western + side, (1 - east) * north);
    visit(eastern + side, east * north);
  }

  /** Over the globe, of values on the nodes. */
  meanOf(nodes: Float64Array): number {
    let sum = 0;
    for (let node = 0; node < this.size; node++) sum += nodes[node] * this.area[node];
    return sum / this.wholeArea;
  }
}

const meshes = new Map<string, Mesh>();

export function meshOf(grid: Grid, place: Place = 'scalar'): Mesh {
  const key = `${grid.ni} ${place}`;
  const mesh = meshes.get(key) ?? new Mesh(grid, place);
  meshes.set(key, mesh);
  return mesh;
}
