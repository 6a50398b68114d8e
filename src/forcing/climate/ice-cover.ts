/** The share of the sea that reflects as ice. */
import { within } from './planes';

/** Ice without leads covers its cell once it is this thick, m. */
const COVERING = 0.2;
/** A skin this warm has no ice, and one this cold no open water, °C. */
const [NO_ICE, ALL_ICE] = [0, -4];

/** @param compactness none where the ice has no leads */
export function coverOf(ice: number, compactness: number | undefined): number {
  if (!(ice > 0)) return 0;
  return compactness === undefined ? Math.min(ice / COVERING, 1) : compactness || 1;
}

/** Where a control climate's ice was not kept, both it and the run are judged by the temperature of their skin. */
export function coverUnder(skin: number): number {
  return within((skin - NO_ICE) / (ALL_ICE - NO_ICE));
}
