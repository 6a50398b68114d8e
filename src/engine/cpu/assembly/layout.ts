/** The sizes of ../memory.ts, which explains them, and room for the solvers' own work. */
import { BLOCK, LANES, POINT } from './lanes';
import { Real } from './precision';

export let ni: i32 = 0;
export let nj: i32 = 0;
export let levelCount: i32 = 0;
/** The most blocks of columns that a sea floor can have. */
export let maxColumns: i32 = 0;
/** Bytes. */
export let line: usize = 0;
export let slab: usize = 0;
/** From one tracer's plane, and volume, to the next one's. */
export let plane: usize = 0;
export let volume: usize = 0;
/** The first free byte. It is wide so that the host can tell when there is no room. */
export let frontier: u64 = 0;

/** Each thread has an instance of this module, and all have one memory. */
let threadCount: i32 = 0;
let thread: i32 = 0;

export function setThread(index: i32, count: i32): void {
  thread = index;
  threadCount = count;
}

export function setShape(columns: i32, rows: i32, levels: i32, start: u32): void {
  const perRow = (columns + LANES - 1) / LANES;
  ni = columns;
  nj = rows;
  levelCount = levels;
  maxColumns = perRow * rows;
  line = <usize>(perRow + 1) * BLOCK;
  slab = line * levels;
  plane = roomFor(1);
  volume = roomFor(levels);
  frontier = start;
}

/** Zeroed memory that is never given back: each ocean gets an instance of its own. */
export function allocate(count: i32, bytes: usize): usize {
  const address = (frontier + 63) & ~63;
  frontier = address + <u64>count * <u64>bytes;
  return <usize>address;
}

/** Takes as much for each thread, and gives this one's. */
export function allocateOwn(count: i32, bytes: usize): usize {
  const each = (count * bytes + 63) & ~63;
  return allocate(threadCount, each) + thread * each;
}

function roomFor(levels: i32): usize {
  return ((nj * levels + 2) * line + 63) & ~63;
}

export function newOwnPlane(): usize {
  return allocateOwn(1, plane) + line;
}

export function strideOf<T>(): usize {
  return (offsetof<T>() + 15) & ~15;
}

/** An entry of a table of coefficients, in every lane. */
export function entry(table: usize, index: i32): v128 {
  return v128.load(table + index * BLOCK);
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

export function wrapPlane(address: usize): void {
  wrapLines(address, nj);
}

/** @param levels 1 for a plane */
export function wrapRows(first: i32, end: i32, array: usize, levels: i32): void {
  wrapLines(array + first * levels * line, (end - first) * levels);
}
