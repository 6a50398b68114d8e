/** Which tracers of which columns the advection solver still has to visit. */
import { Column, scalarColumns } from './columns';
import { LANES } from './lanes';
import { allocate, ni, nj } from './layout';

/** The blocks of columns whose equations read a block: its own, and those that hold its eight neighbours. */
const READERS = 11;

/** A byte for each column with a bit for each tracer, and one more for land. */
let pending: usize = 0;
/** For each column, the addresses of its readers' bytes. */
let readers: usize = 0;

export function layOutWorklist(): void {
  const count = scalarColumns.count,
    perRow = (ni + LANES - 1) / LANES;
  pending = allocate(count + 1);
  readers = allocate(count * READERS * 4);
  const numbers = allocate(nj * perRow * 4);
  for (let block = 0; block < nj * perRow; block++) store<i32>(numbers + block * 4, count);
  for (let index = 0; index < count; index++) store<i32>(numbers + blockOf(scalarColumns.at(index), 0, 0) * 4, index);
  for (let index = 0, entry = readers; index < count; index++) {
    for (let down = -2; down <= 2; down++) {
      // Rows to the north are shifted east, so a point's northern neighbours have its own index or the one before.
      for (let across = down > 0 ? 0 : -1; across <= (down < 0 ? 0 : 1); across++, entry += 4) {
        store<usize>(entry, pending + load<i32>(numbers + blockOf(scalarColumns.at(index), across, down) * 4));
      }
    }
  }
}

function blockOf(column: Column, across: i32, down: i32): i32 {
  const perRow = (ni + LANES - 1) / LANES;
  return (column.j + down) * perRow + ((column.i / LANES + across + perRow) % perRow);
}

export function markAll(tracers: u32): void {
  memory.fill(pending, <u8>tracers, scalarColumns.count);
}

/** The tracers pending in a column, which then no longer are. */
export function take(index: i32): u32 {
  const tracers = load<u8>(pending + index);
  store<u8>(pending + index, 0);
  return tracers;
}

export function markReaders(index: i32, tracers: u32): void {
  for (let entry = readers + index * READERS * 4, end = entry + READERS * 4; entry < end; entry += 4) {
    const byte = load<usize>(entry);
    store<u8>(byte, load<u8>(byte) | tracers);
  }
}
