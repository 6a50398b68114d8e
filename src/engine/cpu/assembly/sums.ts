import { add, all, at, BLOCK, mul, put, zero } from './lanes';
import { line } from './layout';

/** For the rows from `first` up to `end`. */
export function addToSum(first: i32, end: i32, sum: usize, array: usize, levels: i32): void {
  const last = sum + end * levels * line;
  sum += first * levels * line;
  array += first * levels * line;
  for (; sum + 4 * BLOCK <= last; sum += 4 * BLOCK, array += 4 * BLOCK) {
    put(sum, add(at(sum), at(array)));
    v128.store(sum, add(v128.load(sum, 16), v128.load(array, 16)), 16);
    v128.store(sum, add(v128.load(sum, 32), v128.load(array, 32)), 32);
    v128.store(sum, add(v128.load(sum, 48), v128.load(array, 48)), 48);
  }
  for (; sum < last; sum += BLOCK, array += BLOCK) put(sum, add(at(sum), at(array)));
}

/** mean ← sum/steps, and sum ← 0. */
export function closeSum(mean: usize, sum: usize, bytes: usize, steps: f64): void {
  const perStep = all(1 / steps);
  for (const end = sum + bytes; sum < end; sum += BLOCK, mean += BLOCK) {
    put(mean, mul(at(sum), perStep));
    put(sum, zero());
  }
}
