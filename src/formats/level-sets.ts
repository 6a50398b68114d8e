import { type Levels, LEVELS_11, LEVELS_22, makeLevels } from '../grid/levels';

const USUAL = [LEVELS_11, LEVELS_22];

export function usualLevels(count: number): Levels | undefined {
  return USUAL.find((levels) => levels.count === count);
}

/**
 * Levels whose closing depth may be unknown. A usual set keeps its own; any other is closed one spacing below its last.
 * @throws RangeError as `makeLevels` does
 */
export function levelsOfDepths(depths: readonly number[], closing?: number): Levels {
  const usual = USUAL.find(
    (levels) => levels.depth.join() === depths.join() && (closing ?? levels.closing) === levels.closing,
  );
  return usual ?? makeLevels(depths, closing ?? 2 * depths[depths.length - 1] - depths[depths.length - 2]);
}

/** The usual set that these depths list together with its closing depth. */
export function usualLevelsClosed(depths: readonly number[]): Levels | undefined {
  return USUAL.find((levels) => [...levels.depth, levels.closing].join() === depths.join());
}
