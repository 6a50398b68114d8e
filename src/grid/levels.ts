export interface Levels {
  readonly count: number;
  /** Depth of each level, m. */
  readonly depth: readonly number[];
  /** Depth of the top of each layer, m, and last the nominal bottom of the deepest. */
  readonly top: readonly number[];
  /** The depth that closes the set: no sea floor lies deeper. */
  readonly closing: number;
}

/** The report's header has room for 39 level depths. */
export const MAX_LEVELS = 39;

export function makeLevels(depth: readonly number[], closing: number): Levels {
  if (depth.length < 2 || depth.length > MAX_LEVELS) {
    throw new RangeError(`An ocean needs from 2 to ${MAX_LEVELS} levels, not ${depth.length}.`);
  }
  const all = [...depth, closing];
  const wrong = all.findIndex((z, k) => !Number.isFinite(z) || z <= (k ? all[k - 1] : 0));
  if (wrong >= 0) {
    throw new RangeError(
      `Level depths must be positive and increase downward, but number ${wrong + 1} is ${all[wrong]} m.`,
    );
  }
  return { count: depth.length, depth: [...depth], top: all.map((z, k) => (k ? (all[k - 1] + z) / 2 : 0)), closing };
}

export const LEVELS_11 = makeLevels([25, 75, 150, 250, 450, 700, 1000, 2000, 3000, 4000, 5000], 7000);

export const LEVELS_22 = makeLevels(
  [25, 75, 125, 175, 225, 275, 350, 450, 550, 650, 750, 850, 950, 1100, 1300, 1500, 1800, 2250, 2750, 3500, 4500, 5500],
  6500,
);
