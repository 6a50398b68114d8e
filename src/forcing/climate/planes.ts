/** Arithmetic for the loops that run at every step. */

/** target += factor·other, if there is another. */
export function add(target: Float64Array, other: Float64Array | undefined, factor = 1): Float64Array {
  if (other && factor) for (let n = 0; n < target.length; n++) target[n] += factor * other[n];
  return target;
}

/** The same at these points alone. */
export function addAt(points: Int32Array, target: Float64Array, other: Float64Array, factor: number): Float64Array {
  for (let p = 0; p < points.length; p++) target[points[p]] += factor * other[points[p]];
  return target;
}

/** Comparisons take half the time of Math.min and Math.max, which must mind NaN and −0. */
export function between(value: number, least: number, most: number): number {
  return value < least ? least : value > most ? most : value;
}

export function within(share: number): number {
  return between(share, 0, 1);
}

export function total(values: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < values.length; n++) sum += values[n];
  return sum;
}
