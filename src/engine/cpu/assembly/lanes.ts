/** Arithmetic on the four (Float32) or two (Float64) adjacent points of a row that fit a SIMD register. */
import { Real } from './precision';

/** Bytes from one point to the next in its row. */
export const POINT: usize = sizeof<Real>();
/** Bytes of a block, the points that are computed together. */
export const BLOCK: usize = 16;
export const LANES: i32 = <i32>(BLOCK / POINT);

export function at(address: usize): v128 {
  return v128.load(address);
}
export function put(address: usize, value: v128): void {
  v128.store(address, value);
}
/** Each thread has its own. It is exported so that the compiler keeps it. */
export let lastSettled: v128 = v128.splat<Real>(0);
/**
 * The value, worked out before any load that follows. V8 otherwise makes all the loads of a long formula first, and
 * runs out of registers; it moves none of them across a store.
 */
export function settled(value: v128): v128 {
  lastSettled = value;
  return value;
}
export function all(value: f64): v128 {
  return v128.splat<Real>(<Real>value);
}
export function zero(): v128 {
  return v128.splat<Real>(0);
}
export function add(a: v128, b: v128): v128 {
  return v128.add<Real>(a, b);
}
export function sub(a: v128, b: v128): v128 {
  return v128.sub<Real>(a, b);
}
export function mul(a: v128, b: v128): v128 {
  return v128.mul<Real>(a, b);
}
export function div(a: v128, b: v128): v128 {
  return v128.div<Real>(a, b);
}
/** sum + a·b */
export function plus(sum: v128, a: v128, b: v128): v128 {
  return add(sum, mul(a, b));
}
/** sum − a·b */
export function minus(sum: v128, a: v128, b: v128): v128 {
  return sub(sum, mul(a, b));
}
export function magnitude(a: v128): v128 {
  return v128.abs<Real>(a);
}
export function most(a: v128, b: v128): v128 {
  return v128.pmax<Real>(a, b);
}

/** Masks have all bits set in the lanes where they hold. */
export function less(a: v128, b: v128): v128 {
  return v128.lt<Real>(a, b);
}
/** Counts, in each lane, the masks that held. */
export function counted(counts: v128, mask: v128): v128 {
  return i32x4.sub(counts, mask);
}
export function highestCount(counts: v128): i32 {
  counts = i32x4.max_s(counts, v128.shuffle<i32>(counts, counts, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.max_s(counts, v128.shuffle<i32>(counts, counts, 1, 0, 3, 2)), 0);
}
export function anywhere(mask: v128): bool {
  return v128.any_true(mask);
}
/** The value where the mask holds, and 0 elsewhere, even in place of a NaN. */
export function where(mask: v128, value: v128): v128 {
  return v128.and(mask, value);
}
