/**
 * The ocean's ice stops at a cap, so that the top layer keeps some water. What freezes beyond it is kept here, as a store
 * of water and latent heat, and is handed back as soon as the ocean's own ice thins. All thicknesses are of water, in m.
 */
import type { Parameters } from '../../model/parameters';
import { FREEZING_POINT, ICE_CONDUCTIVITY, LATENT_HEAT, REFERENCE_DENSITY } from '../../physics/constants';
import { maxIceThickness } from '../../physics/processes/surface';
import type { AirState } from './first-air';
import { watersOf, widthsOf } from './fresh-water';
import type { Land } from './land';

/** J/m² for each metre. */
const FUSION = REFERENCE_DENSITY * LATENT_HEAT;
/** The store lowers the sea, and so ends once it has taken this share of the top layer from the whole ocean. */
const MOST_TAKEN = 0.2;
/** The store changes by this much in a step at most, which the top layer can always give or freeze, m. */
const MOST_CHANGE = 3;
/** Ice this near to its cap is at it, m. */
const NEAR = 1e-3;

/**
 * Sets the growth of the store in the next step: what conduction through all the ice would freeze and the ocean did not.
 * @param icy the points that have any ice
 * @param air what the sea felt in this step, °C
 */
export function planThickIce(
  { geometry }: Land,
  icy: readonly number[],
  { thickIce, thickIceGrowth }: AirState,
  { air, ice, couplingHeatFlux }: Record<'air' | 'ice' | 'couplingHeatFlux', Float64Array>,
  { timeStep, heatCoupling }: Parameters,
): void {
  const { grid, levels } = geometry;
  const cap = maxIceThickness(levels);
  const widths = widthsOf(grid);
  const capped = icy.filter((n) => ice[n] > cap - NEAR || thickIce[n] > 0);
  thickIceGrowth.fill(0);
  const stored = capped.reduce((sum, n) => sum + thickIce[n] * widths[n], 0);
  const isFull = stored > MOST_TAKEN * levels.top[1] * watersOf(geometry).extent;
  for (const n of capped) {
    const resistance = 1 / heatCoupling + (cap + thickIce[n]) / ICE_CONDUCTIVITY;
    const unfrozen = (FREEZING_POINT - air[n]) / resistance + couplingHeatFlux[n];
    if (ice[n] <= cap - NEAR) thickIceGrowth[n] = -Math.min(cap - ice[n], thickIce[n], MOST_CHANGE);
    else if (unfrozen > 0 && !isFull) thickIceGrowth[n] = Math.min((unfrozen * timeStep) / FUSION, MOST_CHANGE);
  }
}

/**
 * Takes the planned growth from the sea's water, and gives its latent heat to the air. What is handed back comes as water,
 * with a loss of heat that freezes it again.
 * @returns that heat flux into the ocean, W/m², if there is any
 */
export function growThickIce(
  icy: readonly number[],
  { thickIce, thickIceGrowth, heatOwed }: AirState,
  water: Float64Array,
  timeStep: number,
): Float64Array | undefined {
  let refreezing: Float64Array | undefined;
  for (const n of icy) {
    const growth = thickIceGrowth[n];
    if (!growth) continue;
    thickIce[n] += growth;
    water[n] -= growth / timeStep;
    heatOwed[n] -= FUSION * growth;
    if (growth < 0) (refreezing ??= new Float64Array(water.length))[n] = (FUSION * growth) / timeStep;
  }
  return refreezing;
}
