/** What a map of sensitivity does to one patch of sea at a time. Every patch gets the same total, whatever its area. */
import { SVERDRUP } from '../physics/constants';
import { SECONDS_PER_YEAR } from './calendar';

export const NUDGE_NAMES = ['freshwater', 'heat', 'wind'] as const;

export type NudgeName = (typeof NUDGE_NAMES)[number];

export interface Nudge {
  readonly label: string;
  /** In a sentence. */
  readonly words: string;
  readonly unit: string;
  /** That unit in m³/s, W or N. */
  readonly inSi: number;
  readonly default: number;
  /** Either way. */
  readonly max: number;
  /** The usual unit for it on a square metre, and how many of those the SI unit is. */
  readonly spread: { readonly unit: string; readonly factor: number };
}

export const NUDGES: Readonly<Record<NudgeName, Nudge>> = {
  freshwater: {
    ...{ label: 'Fresh water', words: 'fresh water', unit: 'Sv', inSi: SVERDRUP, default: 0.02, max: 1 },
    spread: { unit: 'm a year', factor: SECONDS_PER_YEAR },
  },
  heat: {
    ...{ label: 'Heat', words: 'heat', unit: 'TW', inSi: 1e12, default: 50, max: 2000 },
    spread: { unit: 'W/m²', factor: 1 },
  },
  wind: {
    ...{ label: 'Wind', words: 'eastward wind force', unit: 'GN', inSi: 1e9, default: 100, max: 3000 },
    spread: { unit: 'Pa', factor: 1 },
  },
};

/** As in "0.02 Sv of fresh water". */
export const describeNudge = (name: NudgeName, amount: number): string =>
  `${String(Number(amount.toPrecision(6))).replace('-', '−')} ${NUDGES[name].unit} of ${NUDGES[name].words}`;
