/** The two states of the flat box that the lesson `stommel` starts from. `npm run earth -- lessons` makes them. */
export const BRANCHES = {
  /** By where each sinks, with the Sv of hosing that it had at first. */
  north: { asset: 'lessons/sinking-north.lsg', hosing: -0.1 },
  south: { asset: 'lessons/sinking-south.lsg', hosing: 0.1 },
  pulseYears: 100,
  /** Without hosing, after that. */
  years: 2000,
} as const;
