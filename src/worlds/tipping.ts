/** One setting of Earth in its two states. scripts/earth/tipping.ts makes their files; docs/tipping.md says how. */
export const TIPPING_WORLDS = {
  'earth-tipping': {
    label: 'Earth that can tip',
    description: 'A more diffusive Earth without Bering Strait. Its Atlantic overturns, but has a second state.',
    file: 'worlds/earth-tipping.lsg',
  },
  'earth-tipped': {
    label: 'Earth that has tipped',
    description: 'That second state, under the same forcing: 2,000 years after a flood of fresh water.',
    file: 'worlds/earth-tipped.lsg',
  },
} as const;

export type TippingWorldName = keyof typeof TIPPING_WORLDS;

export const TIPPING_WORLD_NAMES = Object.keys(TIPPING_WORLDS) as TippingWorldName[];

/** Sv into the Arctic, which both have had for `STEADY_YEARS`. */
export const STEADY_HOSING = 0.04;
export const STEADY_YEARS = 2000;
