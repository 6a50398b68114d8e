/** Which values along one axis of a longitude–latitude grid stand for a box, and how much each counts. */
export interface AxisWeights {
  readonly index: number[];
  readonly weight: number[];
}

/** The points of an axis in rising order, each once, with the stretch of the axis that each one covers. */
export interface Axis {
  readonly index: number[];
  readonly centre: number[];
  readonly from: number[];
  readonly to: number[];
}

/** A gap this many times the steps on both sides of it is the edge of a regional grid. */
const GAP = 2.5;

/** Longitudes in any order and range, laid out three times round the globe so that no box has to wrap. */
export function longitudeAxis(degrees: ArrayLike<number>): Axis {
  const step = degrees.length > 1 ? Math.abs(((((degrees[1] - degrees[0]) % 360) + 540) % 360) - 180) : 360;
  const repeat = step / 20;
  const sorted = Array.from(degrees, (value, index) => ({ index, at: ((value % 360) + 360) % 360 }));
  sorted.sort((a, b) => a.at - b.at);
  const once = sorted.filter(({ at }, n) => (n ? at - sorted[n - 1].at > repeat : true));
  if (once.length > 1 && once[0].at + 360 - once[once.length - 1].at <= repeat) once.pop();
  return axisOf([-360, 0, 360].flatMap((turn) => once.map(({ index, at }) => ({ index, at: at + turn }))));
}

/** Latitudes in any order. */
export function latitudeAxis(degrees: ArrayLike<number>): Axis {
  return axisOf(Array.from(degrees, (at, index) => ({ index, at })).sort((a, b) => a.at - b.at));
}

function axisOf(points: readonly { index: number; at: number }[]): Axis {
  const centre = points.map(({ at }) => at);
  const stepAfter = (n: number): number => (n >= 0 && n + 1 < centre.length ? centre[n + 1] - centre[n] : NaN);
  const reach = (toward: number, away: number): number => {
    if (Number.isNaN(toward)) return Number.isNaN(away) ? 180 : away / 2;
    return (toward > GAP * away ? away : toward) / 2;
  };
  return {
    index: points.map(({ index }) => index),
    centre,
    from: centre.map((at, n) => at - reach(stepAfter(n - 1), stepAfter(n))),
    to: centre.map((at, n) => at + reach(stepAfter(n), stepAfter(n - 1))),
  };
}

/**
 * Weights for the box from `low` to `high`: by overlap where the axis is at least as fine as the box, and by linear
 * interpolation where it is coarser. They sum to the share of the box that the axis covers.
 *
 * @param measure turns a coordinate into a length: the sine, for latitudes
 */
export function weightsOfBox(
  { index, centre, from, to }: Axis,
  low: number,
  high: number,
  measure: (degrees: number) => number = (degrees) => degrees,
): AxisWeights {
  const middle = (low + high) / 2;
  const next = firstAbove(centre, middle);
  if (next > 0 && next < centre.length && from[next] - to[next - 1] < 1e-9) {
    const step = centre[next] - centre[next - 1];
    if (step > 1.001 * (high - low)) {
      const share = (middle - centre[next - 1]) / step;
      return { index: [index[next - 1], index[next]], weight: [1 - share, share] };
    }
  }
  const weights: AxisWeights = { index: [], weight: [] };
  const whole = measure(high) - measure(low);
  for (let n = firstAbove(to, low); n < centre.length && from[n] < high; n++) {
    weights.index.push(index[n]);
    weights.weight.push((measure(Math.min(to[n], high)) - measure(Math.max(from[n], low))) / whole);
  }
  return weights;
}

function firstAbove(rising: readonly number[], value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
