/** How far a settling has got. */
import { InputError } from '../../model/errors';

export interface Settling {
  /** The years that have been run. */
  readonly years: number;
  /** The way still to go, as a multiple of what counts as settled. */
  readonly distance: number;
  /** From 0 to 1. */
  readonly progress: number;
}

/** It is told of each year, and answers whether to go on. */
export type WatchSettling = (settling: Settling) => boolean | Promise<boolean>;

export const SETTLING_STOPPED = 'The settling was stopped, and the tracers are as they were.';

export class SettlingStopped extends InputError {
  override readonly message = SETTLING_STOPPED;

  constructor() {
    super('settling', 'it was stopped.');
  }
}

/** What to tell the user at its end. */
export function settlingText({ years, distance }: Settling): string {
  if (distance <= 1) return `The tracers have settled, after ${years} ${years === 1 ? 'year' : 'years'} of computing.`;
  return `After ${years} years of computing, the tracers are still ${distance.toPrecision(2)} times as far from steady as counts as settled. Settle them again to go on.`;
}
