/** How many layers of each tracer in each column the advection solver still has to visit. */
import { Column, scalarColumns } from './columns';
import { LANES } from './lanes';
import { allocate, ni, nj } from './layout';

/** The blocks of columns whose equations read a block: itself and its straight neighbours', then its diagonal ones'. */
const STRAIGHT_READERS = 7;
const READERS = 11;

/** For each column, and once more for land, a word with a byte for each tracer. */
let pending: usize = 0;
/** For each column, the addresses of its readers' words. */
let readers: usize = 0;

export function layOutWorklist(): void {
  const count = scalarColumns.count,
    perRow = (ni + LANES - 1) / LANES;
  pending = allocate((count + 1) * 8);
  readers = allocate(count * READERS * 4);
  const numbers = allocate(nj * perRow * 4);
  for (let block = 0; block < nj * perRow; block++) store<i32>(numbers + block * 4, count);
  for (let index = 0; index < count; index++) store<i32>(numbers + blockOf(scalarColumns.at(index), 0, 0) * 4, index);
  for (let index = 0; index < count; index++) {
    let straight = readers + index * READERS * 4,
      diagonal = straight + STRAIGHT_READERS * 4;
    for (let down = -2; down <= 2; down++) {
      // Rows to the north are shifted east, so a point's northern neighbours have its own index or the one before.
      for (let across = down > 0 ? 0 : -1; across <= (down < 0 ? 0 : 1); across++) {
        const word = pending + load<i32>(numbers + blockOf(scalarColumns.at(index), across, down) * 4) * 8;
        store<usize>(down & 1 ? (diagonal += 4) - 4 : (straight += 4) - 4, word);
      }
    }
  }
}

function blockOf(column: Column, across: i32, down: i32): i32 {
  const perRow = (ni + LANES - 1) / LANES;
  return (column.j + down) * perRow + ((column.i / LANES + across + perRow) % perRow);
}

export function markAll(tracers: i32): void {
  for (let index = 0; index < scalarColumns.count; index++)
    store<u64>(pending + index * 8, ((<u64>1) << (8 * tracers)) - 1);
}

/** The layers pending in a column, which then no longer are. */
export function take(index: i32): u64 {
  const layers = load<u64>(pending + index * 8);
  store<u64>(pending + index * 8, 0);
  return layers;
}

export function markReaders(index: i32, straightLayers: u64, diagonalLayers: u64): void {
  const first = readers + index * READERS * 4;
  mark(first, STRAIGHT_READERS, straightLayers);
  if (diagonalLayers) mark(first + STRAIGHT_READERS * 4, READERS - STRAIGHT_READERS, diagonalLayers);
}

function mark(entry: usize, count: i32, layers: u64): void {
  const wanted = i64x2.splat(layers);
  for (const end = entry + count * 4; entry < end; entry += 4) {
    const word = load<usize>(entry);
    v128.store_lane<u64>(word, i8x16.max_u(v128.load_zero<u64>(word), wanted), 0);
  }
}
