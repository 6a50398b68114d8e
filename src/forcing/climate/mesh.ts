/**
 * The mesh on which the air carries heat and vapour: 10° by 5°, or coarser under a coarse ocean. Values come from it by
 * bilinear interpolation and loads go to it by the same weights, so a sum over the ocean's grid is that over the mesh.
 */
import { minIndex } from 'd3';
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
  /** Where two points lie between each two nodes, as on the 5° grid: the point of each row that comes first from 0°E. */
  private readonly firstOfPairs?: Int32Array;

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
    if (ni === 2 * side)
      this.firstOfPairs = Int32Array.from(latitude, (_, j) => j * ni + minIndex(x.subarray(j * ni, (j + 1) * ni)));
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
    if (this.firstOfPairs) return this.gatherPairs(plane, nodes, this.firstOfPairs);
    for (let j = 2; j < nj - 2; j++) {
      line.fill(0);
      for (let n = j * ni, end = n + ni; n < end; n++) {
        const east = plane[n] * eastShare[n];
        const west = column[n];
        line[west] += plane[n] - east;
        line[west + 1] += east;
      }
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
    if (this.firstOfPairs) return this.interpolatePairs(nodes, plane, this.firstOfPairs);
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

  /** Along a row all pairs have the same shares, which makes this and the next several times as fast. */
  private gatherPairs(plane: Float64Array, nodes: Float64Array, firsts: Int32Array): Float64Array {
    const { side } = this;
    const { ni, nj } = this.grid;
    for (let j = 2; j < nj - 2; j++) {
      const end = (j + 1) * ni;
      const near = this.eastShare[firsts[j]];
      const far = near + 0.5;
      const north = this.pointArea[j] * this.northShare[j];
      const south = this.pointArea[j] - north;
      const first = this.row[j] * side;
      let carried = 0;
      for (let node = first, n = firsts[j]; node < first + side; node++) {
        const one = plane[n];
        if (++n === end) n -= ni;
        const other = plane[n];
        if (++n === end) n -= ni;
        const east = near * one + far * other;
        const sum = carried + one + other - east;
        nodes[node] += south * sum;
        nodes[node + side] += north * sum;
        carried = east;
      }
      nodes[first] += south * carried;
      nodes[first + side] += north * carried;
    }
    return nodes;
  }

  private interpolatePairs(nodes: Float64Array, plane: Float64Array, firsts: Int32Array): Float64Array {
    const { side } = this;
    const { ni, nj } = this.grid;
    for (let j = 0; j < nj; j++) {
      const end = (j + 1) * ni;
      const near = this.eastShare[firsts[j]];
      const far = near + 0.5;
      const north = this.northShare[j];
      const first = this.row[j] * side;
      let west = nodes[first] + north * (nodes[first + side] - nodes[first]);
      for (let i = 1, n = firsts[j]; i <= side; i++) {
        const node = i < side ? first + i : first;
        const east = nodes[node] + north * (nodes[node + side] - nodes[node]);
        plane[n] = west + near * (east - west);
        if (++n === end) n -= ni;
        plane[n] = west + far * (east - west);
        if (++n === end) n -= ni;
        west = east;
      }
    }
    return plane;
  }

  /** As `interpolate` gives it at one point. */
  valueAt(nodes: Float64Array, point: number): number {
    const { side } = this;
    const j = (point / this.grid.ni) | 0;
    const north = this.northShare[j];
    const column = this.column[point];
    const western = this.row[j] * side + column;
    const eastern = column + 1 < side ? western + 1 : western - column;
    const west = nodes[western] + north * (nodes[western + side] - nodes[western]);
    const east = nodes[eastern] + north * (nodes[eastern + side] - nodes[eastern]);
    return west + this.eastShare[point] * (east - west);
  }

  /** Adds what `gather` takes from one point. */
  addAt(nodes: Float64Array, point: number, value: number): void {
    const { side } = this;
    const j = (point / this.grid.ni) | 0;
    const north = this.northShare[j];
    const column = this.column[point];
    const western = this.row[j] * side + column;
    const eastern = column + 1 < side ? western + 1 : western - column;
    const east = this.pointArea[j] * value * this.eastShare[point];
    const west = this.pointArea[j] * value - east;
    nodes[western] += (1 - north) * west;
    nodes[eastern] += (1 - north) * east;
    nodes[western + side] += north * west;
    nodes[eastern + side] += north * east;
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
