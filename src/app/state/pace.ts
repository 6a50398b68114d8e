/** How much of the machine drawing may take from the ocean. */
import { flatOutPace } from '../workers/pace';
import type { State } from './state';

/** The share of its full rate at which the page draws: 1, unless an ocean at full speed has few cores to run on. */
export function drawingPace({ run, speedLimit }: State): number {
  return run?.running && speedLimit === Infinity ? flatOutPace() : 1;
}
