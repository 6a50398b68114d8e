/**
 * Between the ocean's grid and a coarser longitude–latitude mesh. Values come from the mesh by bilinear interpolation and
 * loads go to it by the same weights, so a sum over the ocean's grid is that over the mesh.
 */
import { minIndex } from 'd3';
import { cellArea, EARTH_RADIUS, type Grid, longitudeOf, type Place } from './grid';

export interface MeshShape {
  /** The first is at 0°E. */
  readonly columns: number;
  /** They run northward. */
  readonly rows: number;
  /** The row at a latitude, with a fraction between two. */
  readonly rowAt: (degrees: number) => number;
}

export class Bilinear {
  readonly size: number;
  /** Of a point in each row of the ocean's grid, on the unit sphere; 0 beyond the poles. */
  readonly pointArea: Float64Array;
  private readonly columns: number;
  private readonly column: Uint8Array;
  private readonly eastShare: Float64Array;
  private readonly row: Uint8Array;
  private readonly northShare: Float64Array;
  /** The nodes to the south-west and the south-east of each point. */
  private readonly western: Uint16Array;
  private readonly eastern: Uint16Array;
  /** One row of nodes, and its first again. */
  private readonly line: Float64Array;
  /** Where two points lie between each two nodes, as on the 5° grid: the point of each row that comes first from 0°E. */
  private readonly firstOfPairs?: Int32Array;

  constructor(
    private readonly grid: Grid,
    place: Place,
    { columns, rows, rowAt }: MeshShape,
  ) {
    const { ni, size, latitude } = grid;
    this.columns = columns;
    this.size = columns * rows;
    this.line = new Float64Array(columns + 1);
    const x = Float64Array.from({ length: size }, (_, n) => {
      return (longitudeOf(grid, n % ni, Math.floor(n / ni), place) * columns) / 360;
    });
    this.column = Uint8Array.from(x);
    this.eastShare = x.map((value) => value % 1);
    if (ni === 2 * columns)
      this.firstOfPairs = Int32Array.from(latitude, (_, j) => j * ni + minIndex(x.subarray(j * ni, (j + 1) * ni)));
    const y = latitude.map((degrees) => Math.min(Math.max(rowAt(degrees), 0), rows - 1));
    this.row = Uint8Array.from(y, (value) => Math.min(value, rows - 2));
    this.northShare = y.map((value, j) => value - this.row[j]);
    [this.western, this.eastern] = [0, 1].map((east) =>
      Uint16Array.from(
        this.column,
        (column, n) => this.row[Math.floor(n / ni)] * columns + ((column + east) % columns),
      ),
    );
    this.pointArea = latitude.map((degrees, j) => (Math.abs(degrees) < 90 ? cellArea(grid, j) / EARTH_RADIUS ** 2 : 0));
  }

  /** Each node's share of the integral of a plane. */
  gather(plane: Float64Array, nodes: Float64Array = new Float64Array(this.size)): Float64Array {
    const { line, column, eastShare, columns } = this;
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
      line[0] += line[columns];
      const north = this.pointArea[j] * this.northShare[j];
      const south = this.pointArea[j] - north;
      for (let i = 0, node = this.row[j] * columns; i < columns; i++, node++) {
        nodes[node] += south * line[i];
        nodes[node + columns] += north * line[i];
      }
    }
    return nodes;
  }

  interpolate(nodes: Float64Array, plane: Float64Array = new Float64Array(this.grid.size)): Float64Array {
    if (this.firstOfPairs) return this.interpolatePairs(nodes, plane, this.firstOfPairs);
    const { line, column, eastShare, columns } = this;
    const { ni, nj } = this.grid;
    for (let j = 0; j < nj; j++) {
      const north = this.northShare[j];
      for (let i = 0, node = this.row[j] * columns; i < columns; i++, node++)
        line[i] = nodes[node] + north * (nodes[node + columns] - nodes[node]);
      line[columns] = line[0];
      for (let n = j * ni, end = n + ni; n < end; n++) {
        const west = line[column[n]];
        plane[n] = west + eastShare[n] * (line[column[n] + 1] - west);
      }
    }
    return plane;
  }

  /** Along a row all pairs have the same shares, which makes this and the next several times as fast. */
  private gatherPairs(plane: Float64Array, nodes: Float64Array, firsts: Int32Array): Float64Array {
    const { columns } = this;
    const { ni, nj } = this.grid;
    for (let j = 2; j < nj - 2; j++) {
      const end = (j + 1) * ni;
      const near = this.eastShare[firsts[j]];
      const far = near + 0.5;
      const north = this.pointArea[j] * this.northShare[j];
      const south = this.pointArea[j] - north;
      const first = this.row[j] * columns;
      let carried = 0;
      for (let node = first, n = firsts[j]; node < first + columns; node++) {
        const one = plane[n];
        if (++n === end) n -= ni;
        const other = plane[n];
        if (++n === end) n -= ni;
        const east = near * one + far * other;
        const sum = carried + one + other - east;
        nodes[node] += south * sum;
        nodes[node + columns] += north * sum;
        carried = east;
      }
      nodes[first] += south * carried;
      nodes[first + columns] += north * carried;
    }
    return nodes;
  }

  private interpolatePairs(nodes: Float64Array, plane: Float64Array, firsts: Int32Array): Float64Array {
    const { columns } = this;
    const { ni, nj } = this.grid;
    for (let j = 0; j < nj; j++) {
      const end = (j + 1) * ni;
      const near = this.eastShare[firsts[j]];
      const far = near + 0.5;
      const north = this.northShare[j];
      const first = this.row[j] * columns;
      let west = nodes[first] + north * (nodes[first + columns] - nodes[first]);
      for (let i = 1, n = firsts[j]; i <= columns; i++) {
        const node = i < columns ? first + i : first;
        const east = nodes[node] + north * (nodes[node + columns] - nodes[node]);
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
    const north = this.northShare[(point / this.grid.ni) | 0];
    const western = this.western[point];
    const eastern = this.eastern[point];
    const west = nodes[western] + north * (nodes[western + this.columns] - nodes[western]);
    const east = nodes[eastern] + north * (nodes[eastern + this.columns] - nodes[eastern]);
    return west + this.eastShare[point] * (east - west);
  }

  /** Adds what `gather` takes from one point. */
  addAt(nodes: Float64Array, point: number, value: number): void {
    const j = (point / this.grid.ni) | 0;
    const north = this.northShare[j];
    const east = this.pointArea[j] * value * this.eastShare[point];
    const west = this.pointArea[j] * value - east;
    nodes[this.western[point]] += (1 - north) * west;
    nodes[this.eastern[point]] += (1 - north) * east;
    nodes[this.western[point] + this.columns] += north * west;
    nodes[this.eastern[point] + this.columns] += north * east;
  }

  /** The four nodes around a point, with their weights. */
  cornersOf(point: number): [node: number, weight: number][] {
    const [north, east] = [this.northShare[Math.floor(point / this.grid.ni)], this.eastShare[point]];
    return [
      [this.western[point], (1 - north) * (1 - east)],
      [this.eastern[point], (1 - north) * east],
      [this.western[point] + this.columns, north * (1 - east)],
      [this.eastern[point] + this.columns, north * east],
    ];
  }
}
