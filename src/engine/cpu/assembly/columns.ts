/** The blocks of columns that hold any water. Kernels walk these lists, and so skip land and the rock below the floor. */
import { scalarLayers, scalarThickness, topThickness, vectorLayers } from './arrays';
import { at, BLOCK, LANES, less, POINT } from './lanes';
import { allocate, line, ni, nj, slab } from './layout';
import { Real } from './precision';
import { levelAt, Row, rowAt, strideOf } from './tables';

@unmanaged
export class Column {
  /** The count of wet layers in each lane; 0 in the padding. */
  wetLayers: v128;
  /** Offsets in a plane, and of the top layer in a volume. */
  point: usize;
  cell: usize;
  row: Row;
  /** The greatest count of wet layers. */
  layers: i32;
  /** The row, and the first point in it. */
  j: i32;
  i: i32;

  isWet(k: i32): v128 {
    return less(levelAt(k).index, this.wetLayers);
  }

  /** Of a scalar cell during this step: the top layer follows sea level and ice. */
  thickness(k: i32, cell: usize): v128 {
    return at(k ? scalarThickness + cell : topThickness + this.point);
  }
}

@unmanaged
export class Columns {
  count: i32;
  /** Blocks of cells in all the columns. */
  cells: i32;
  first: usize;

  at(index: i32): Column {
    return changetype<Column>(this.first + index * strideOf<Column>());
  }
}

export let scalarColumns = changetype<Columns>(0);
export let vectorColumns = changetype<Columns>(0);

export function listWetColumns(): void {
  scalarColumns = list(scalarLayers);
  vectorColumns = list(vectorLayers);
}

function list(layers: usize): Columns {
  const columns = changetype<Columns>(allocate(offsetof<Columns>()));
  columns.first = allocate(nj * (line / BLOCK) * strideOf<Column>());
  for (let j = 0; j < nj; j++) {
    for (let i = 0; i < ni; i += LANES) {
      const point = j * line + i * POINT;
      let deepest = 0;
      for (let lane = 0; lane < LANES; lane++) deepest = max(deepest, <i32>load<Real>(layers + point + lane * POINT));
      if (!deepest) continue;
      const column = columns.at(columns.count++);
      column.wetLayers = at(layers + point);
      column.point = point;
      column.cell = j * slab + i * POINT;
      column.row = rowAt(j);
      column.layers = deepest;
      column.j = j;
      column.i = i;
      columns.cells += deepest;
    }
  }
  return columns;
}
