/** The atmosphere's coarse longitude–latitude mesh, and bilinear finite elements on it. */
import { Bilinear } from '../grid/bilinear';
import { type Grid, RADIANS } from '../grid/grid';

/** 12° by 10°, from pole to pole: well under the 30° over which the atmosphere spreads heat. */
const COLUMNS = 30;
const ROWS = 19;
const NODES = COLUMNS * ROWS;
/** The unknowns of nodes that share an element are at most this far apart. */
const BAND = COLUMNS + 2;
const LONGITUDE_STEP = 360 / COLUMNS;
const LATITUDE_STEP = 180 / (ROWS - 1);

/** By node. Columns are numbered from both ends inward, so that the seam at 0° does not widen the band. */
const UNKNOWNS = Uint16Array.from({ length: NODES }, (_, node) => {
  const column = node % COLUMNS;
  return node - column + (2 * column < COLUMNS ? 2 * column : 2 * (COLUMNS - column) - 1);
});

/** Entry (row, column ≤ row) of a symmetric band matrix. */
const entry = (row: number, column: number): number => (row + 1) * BAND + column;

/** damping − diffusion·∇², with the first term integrated over the E-grid's own cells. */
export class Helmholtz {
  private readonly mesh: Bilinear;
  /** Cholesky's. */
  private readonly factor: Float64Array;
  private readonly nodes = new Float64Array(NODES);
  private readonly unknowns = new Float64Array(NODES);

  constructor(grid: Grid, damping: number, diffusion: number) {
    const rowAt = (degrees: number): number => (degrees + 90) / LATITUDE_STEP;
    this.mesh = new Bilinear(grid, 'scalar', { columns: COLUMNS, rows: ROWS, rowAt });
    this.factor = factorise(assemble(grid, this.mesh, damping, diffusion));
  }

  /** From a load on the scalar points, as a new plane. */
  solve(load: Float64Array): Float64Array {
    const { mesh, nodes, unknowns } = this;
    mesh.gather(load, nodes);
    for (let node = 0; node < NODES; node++) unknowns[UNKNOWNS[node]] = nodes[node];
    substitute(this.factor, unknowns);
    for (let node = 0; node < NODES; node++) nodes[node] = unknowns[UNKNOWNS[node]];
    return mesh.interpolate(nodes);
  }
}

function assemble(grid: Grid, mesh: Bilinear, damping: number, diffusion: number): Float64Array {
  const matrix = new Float64Array(NODES * (BAND + 1));
  const add = (a: number, b: number, value: number): void => {
    if (UNKNOWNS[b] <= UNKNOWNS[a]) matrix[entry(UNKNOWNS[a], UNKNOWNS[b])] += value;
  };
  for (let n = 0; n < grid.size; n++) {
    const [corners, mass] = [mesh.cornersOf(n), damping * mesh.pointArea[Math.floor(n / grid.ni)]];
    for (const [a, ofA] of corners) for (const [b, ofB] of corners) add(a, b, mass * ofA * ofB);
  }
  const link = (a: number, b: number, widthOverLength: number): void => {
    for (const one of [a, b])
      for (const other of [a, b]) add(one, other, (one === other ? 1 : -1) * diffusion * widthOverLength);
  };
  const aspect = LONGITUDE_STEP / LATITUDE_STEP;
  // The floor ties the nodes of a pole together as one.
  const cosine = (row: number): number => Math.max(Math.sin(row * LATITUDE_STEP * RADIANS), 1e-5);
  for (let row = 0, node = 0; row < ROWS; row++) {
    for (let column = 0; column < COLUMNS; column++, node++) {
      link(node, row * COLUMNS + ((column + 1) % COLUMNS), 1 / (aspect * cosine(row)));
      if (row) link(node, node - COLUMNS, aspect * cosine(row - 0.5));
    }
  }
  return matrix;
}

/** In place. */
function factorise(matrix: Float64Array): Float64Array {
  for (let row = 0; row < NODES; row++) {
    const first = Math.max(row - BAND, 0);
    for (let column = first; column <= row; column++) {
      let sum = matrix[entry(row, column)];
      for (let k = first; k < column; k++) sum -= matrix[entry(row, k)] * matrix[entry(column, k)];
      matrix[entry(row, column)] = column < row ? sum / matrix[entry(column, column)] : Math.sqrt(sum);
    }
  }
  return matrix;
}

/** Turns a load into the solution, in place. */
function substitute(factor: Float64Array, x: Float64Array): void {
  for (let row = 0; row < NODES; row++) {
    const start = entry(row, 0);
    let sum = x[row];
    for (let k = Math.max(row - BAND, 0); k < row; k++) sum -= factor[start + k] * x[k];
    x[row] = sum / factor[start + row];
  }
  for (let row = NODES - 1; row >= 0; row--) {
    const start = entry(row, 0);
    const value = (x[row] /= factor[start + row]);
    for (let k = Math.max(row - BAND, 0); k < row; k++) x[k] -= factor[start + k] * value;
  }
}
