/**
 * Where things lie in memory.
 *
 * A line holds one row of one level, and after it some padding with copies of the row's two ends, so that a block can
 * load its periodic neighbours with no special case. A plane is a line for each row. A volume is a slab for each row,
 * and a slab is a line for each level: a column and its neighbours lie close together.
 */
import { LANES, POINT } from './lanes';
import { Real } from './precision';

export let ni: i32 = 0;
export let nj: i32 = 0;
export let levelCount: i32 = 0;
/** Bytes. */
export let line: usize = 0;
export let slab: usize = 0;
/** The first free byte. */
export let frontier: usize = (__heap_base + 63) & ~63;

export function setShape(columns: i32, rows: i32, levels: i32): void {
  ni = columns;
  nj = rows;
  levelCount = levels;
  line = <usize>((columns + LANES - 1) / LANES + 1) * LANES * POINT;
  slab = line * levels;
}

/** Zeroed memory that is never given back: each ocean gets an instance of its own. */
export function allocate(bytes: usize): usize {
  const address = frontier;
  frontier = (address + bytes + 63) & ~63;
  const missing = <i32>(frontier >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing) < 0) unreachable();
  return address;
}

/** A spare line at each end keeps the loads of the outermost blocks on zeros. */
export function newPlane(): usize {
  return allocate((nj + 2) * line) + line;
}

export function newVolume(): usize {
  return allocate(nj * slab + 2 * line) + line;
}

/** Copies the ends of each of `count` lines into the padding on its other side. */
export function wrapLines(address: usize, count: i32): void {
  const length = ni * POINT,
    pitch = line;
  for (const end = address + count * pitch; address < end; address += pitch) {
    store<Real>(address - POINT, load<Real>(address + length - POINT));
    store<Real>(address + length, load<Real>(address));
  }
}

export function wrapPlane(plane: usize): void {
  wrapLines(plane, nj);
}

export function wrapVolume(volume: usize): void {
  wrapLines(volume, nj * levelCount);
}

export function clearPlane(plane: usize): void {
  memory.fill(plane, 0, nj * line);
}
