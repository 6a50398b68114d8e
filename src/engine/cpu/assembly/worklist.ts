/** How many layers of each tracer in each column the advection solver still has to visit. */
import { scalarRows } from './arrays';
import { Column, columnAt, columnCount } from './columns';
import { LANES } from './lanes';
import { allocate, maxColumns, ni } from './layout';

/** The blocks of columns whose equations read a block: itself and its straight neighbours', then its diagonal ones'. */
const STRAIGHT_READERS = 7;
const READERS = 11;

/** The pairs that are swept together: a word has a byte for each of their tracers. */
export const BATCH = 4;

/** For each batch, a word for each column. */
let pending: usize = 0;
/** For each column, the offsets of its readers' words. */
let readers: usize = 0;
/** For each block of the grid, its index in the list of columns plus 1, or 0 for land. */
let numbers: usize = 0;

export function layOutWorklist(pairs: i32): void {
  pending = allocate(maxColumns * ((pairs + BATCH - 1) / BATCH), 8);
  readers = allocate(maxColumns, READERS * 4);
  numbers = allocate(maxColumns, 4);
}

/** The words of the batch that starts with this pair. */
export function worklistOf(pair: i32): usize {
  return pending + (pair / BATCH) * maxColumns * 8;
}

export function listReaders(): void {
  const count = columnCount(scalarRows);
  for (let index = 0; index < count; index++)
    store<i32>(numbers + blockOf(columnAt(scalarRows, index), 0, 0) * 4, index + 1);
  for (let index = 0; index < count; index++) {
    let straight = readers + index * READERS * 4,
      diagonal = straight + STRAIGHT_READERS * 4;
    for (let down = -2; down <= 2; down++) {
      // Rows to the north are shifted east, so a point's northern neighbours have its own index or the one before.
      for (let across = down > 0 ? 0 : -1; across <= (down < 0 ? 0 : 1); across++) {
        const number = load<i32>(numbers + blockOf(columnAt(scalarRows, index), across, down) * 4);
        // A column always marks itself, and so can stand in for land.
        store<usize>(down & 1 ? (diagonal += 4) - 4 : (straight += 4) - 4, (number ? number - 1 : index) * 8);
      }
    }
  }
}

function blockOf(column: Column, across: i32, down: i32): i32 {
  const perRow = (ni + LANES - 1) / LANES;
  return (column.j + down) * perRow + ((column.i / LANES + across + perRow) % perRow);
}

/** @param pairs from 1 to BATCH */
export function everyLayer(pairs: i32): u64 {
  return u64.MAX_VALUE >> (16 * (BATCH - pairs));
}

/** The layers pending in a column, which then no longer are. */
export function take(worklist: usize, index: i32): u64 {
  const layers = load<u64>(worklist + index * 8);
  if (layers) store<u64>(worklist + index * 8, 0);
  return layers;
}

export function markReaders(worklist: usize, index: i32, straightLayers: u64, diagonalLayers: u64): void {
  const first = readers + index * READERS * 4;
  mark(worklist, first, STRAIGHT_READERS, straightLayers);
  if (diagonalLayers) mark(worklist, first + STRAIGHT_READERS * 4, READERS - STRAIGHT_READERS, diagonalLayers);
}

function mark(worklist: usize, entry: usize, count: i32, layers: u64): void {
  const wanted = i64x2.splat(layers);
  for (const end = entry + count * 4; entry < end; entry += 4) {
    const word = worklist + load<usize>(entry);
    v128.store_lane<u64>(word, i8x16.max_u(v128.load_zero<u64>(word), wanted), 0);
  }
}
