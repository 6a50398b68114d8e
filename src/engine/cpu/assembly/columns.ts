/** The lists of wet blocks of columns that ../memory.ts writes. */
import { nj } from './layout';

/** In the order of COLUMN_FIELDS in ../link.ts. */
@unmanaged
export class Column {
  point: usize;
  cell: usize;
  j: i32;
  i: i32;
  layers: i32;
  block: i32;
}

export function columnAt(rows: usize, index: i32): Column {
  return changetype<Column>(load<usize>(rows) + index * offsetof<Column>());
}

export function columnsBefore(rows: usize, j: i32): i32 {
  return <i32>((load<usize>(rows + 4 * j) - load<usize>(rows)) / offsetof<Column>());
}

export function columnCount(rows: usize): i32 {
  return columnsBefore(rows, nj);
}
