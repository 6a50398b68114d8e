/** How much of the machine drawing may take from the ocean. */
import type { State } from './state';

/** With this many cores, drawing at its full rate takes a few percent of them. */
const AMPLE_CORES = 8;

/** The share of its full rate at which the page draws: 1, unless an ocean at full speed has few cores to run on. */
export function drawingPace({ run, speedLimit }: State): number {
  const isFlatOut = run?.running && speedLimit === Infinity;
  return isFlatOut ? Math.min(Math.max(navigator.hardwareConcurrency, 2) / AMPLE_CORES, 1) : 1;
}
