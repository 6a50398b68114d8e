/** The mesh on which the air carries heat and vapour: 10° by 5°, or coarser under a coarse ocean. */
import { Bilinear } from '../../grid/bilinear';
import type { Grid, Place } from '../../grid/grid';
import { total } from './planes';

const MOST_ROWS = 36;

export class Mesh extends Bilinear {
  /** The count of its columns, and of its rows, which run northward. */
  readonly side: number;
  /** Each node's, on the unit sphere. */
  readonly area: Float64Array;
  readonly wholeArea: number;

  constructor(grid: Grid, place: Place) {
    const side = grid.ni <= MOST_ROWS ? grid.ni : Math.min(grid.ni / 2, MOST_ROWS);
    super(grid, place, { columns: side, rows: side, rowAt: (degrees) => ((degrees + 90) * side) / 180 - 0.5 });
    this.side = side;
    this.area = this.gather(new Float64Array(grid.size).fill(1));
    this.wholeArea = total(this.area);
  }

  /** Degrees north of a row of nodes; a half gives the face between two. */
  latitudeOf(row: number): number {
    return ((row + 0.5) * 180) / this.side - 90;
  }

  /** The mean of a plane around each node. */
  average(plane: Float64Array, nodes?: Float64Array): Float64Array {
    const means = this.gather(plane, nodes);
    for (let node = 0; node < means.length; node++) means[node] /= this.area[node];
    return means;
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
