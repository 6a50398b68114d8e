/** Comparing two speeds on a machine whose own speed wanders. */
import { median } from './measure';

export interface Pair {
  readonly first: number;
  readonly second: number;
  /** The median of first over second in each pair, which is not quite the ratio of the medians. */
  readonly ratio: number;
}

type Measure = () => number | Promise<number>;

/** Medians of two measurements taken in turn. Which goes first alternates, so that a drift favours neither. */
export async function inPairs(pairs: number, first: Measure, second: Measure): Promise<Pair> {
  const taken: number[][] = [];
  while (taken.length < pairs)
    taken.push(taken.length % 2 ? [await second(), await first()].reverse() : [await first(), await second()]);
  return {
    first: median(taken.map(([a]) => a)),
    second: median(taken.map(([, b]) => b)),
    ratio: median(taken.map(([a, b]) => a / b)),
  };
}
