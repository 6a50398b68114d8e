/** The two states that the lesson on hysteresis starts from. `npm run earth -- lessons` makes them. */
export const BRANCHES = {
  /** Sv, under which both have run. */
  hosing: 0.1,
  /** Before that, the second had 1 Sv for this many years. */
  pulseYears: 200,
  years: 2000,
  on: 'lessons/overturning-on.lsg',
  off: 'lessons/overturning-off.lsg',
} as const;
