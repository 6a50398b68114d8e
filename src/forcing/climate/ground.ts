/** Snow and soil water, in kg/m², and how bright they and the sea's ice make the planet. */
import type { Geometry } from '../../grid/geometry';
import { RADIANS } from '../../grid/grid';
import { SECONDS_PER_DAY } from '../../model/calendar';
import { FREEZING_POINT } from '../../physics/constants';
import { TUNING, VAPORISATION } from './constants';
import type { Land } from './land';
import { between, within } from './planes';
import { remembered } from './remembered';

export interface Stores {
  readonly snow: Float64Array;
  readonly soil: Float64Array;
}

/** The soil is a bucket (Manabe 1969). Snow beyond its cap flows off, as from an ice sheet in balance. */
export const BUCKET = 150;
export const DEEPEST_SNOW = 1000;
/** This much snow hides half the ground. */
const HIDING = 20;
/** A month whose mean is this warm has no snow, and one this cold no rain and no thaw, °C. */
const ALL_RAIN = 3;
const ALL_SNOW = -5;
/** Of snow, for each kelvin, kg/m²/s. */
const MELTING = 5 / SECONDS_PER_DAY;
/** Ice is at its brightest this far below freezing, K. */
const DRY_ICE = 6;

/** Without snow or ice. The storm tracks over the sea are cloudier than the land at their latitudes. */
const bareAlbedoOf = remembered(({ grid: { ni, latitude }, scalar }: Geometry) =>
  Float64Array.from(scalar.layers, (wet, n) => {
    const poleward = Math.sin(latitude[Math.floor(n / ni)] * RADIANS) ** 2;
    const { seaAlbedo, polarAlbedo, landAlbedo, polarLandAlbedo } = TUNING;
    return wet ? seaAlbedo + polarAlbedo * poleward : landAlbedo + polarLandAlbedo * poleward;
  }),
);

function iceAlbedoUnder(air: number): number {
  return TUNING.meltingAlbedo + (TUNING.iceAlbedo - TUNING.meltingAlbedo) * within((FREEZING_POINT - air) / DRY_ICE);
}

/** @param cover the share of the sea that ice covers */
export function findAlbedo(
  { geometry, sea, dry, iceCover }: Land,
  { snow, cover, air }: Record<'snow' | 'cover' | 'air', Float64Array>,
  iceReflects: boolean,
  albedo: Float64Array,
): void {
  const { sheetAlbedo, snowShare } = TUNING;
  albedo.set(bareAlbedoOf(geometry));
  for (let p = 0; iceReflects && p < sea.length; p++) {
    const n = sea[p];
    if (cover[n] > 0) albedo[n] += cover[n] * (iceAlbedoUnder(air[n]) - albedo[n]);
  }
  for (let p = 0; p < dry.length; p++) {
    const n = dry[p];
    let own = albedo[n];
    if (iceReflects && snow[n] > 0)
      own += ((snowShare * snow[n]) / (snow[n] + HIDING)) * (iceAlbedoUnder(air[n]) - own);
    albedo[n] = own + iceCover[n] * (sheetAlbedo - own);
  }
}

/**
 * Takes from the soil what the absorbed sunlight would evaporate, more of it the warmer and the wetter the ground is.
 * The sea's points get 0.
 * @param sunlight of each row
 */
export function evaporateFromLand(
  { geometry: { grid }, dry, iceCover }: Land,
  { soil }: Stores,
  { sunlight, albedo, air }: Record<'sunlight' | 'albedo' | 'air', Float64Array>,
  { timeStep, strength }: Record<'timeStep' | 'strength', number>,
  evaporation: Float64Array,
): void {
  const perBucket = (strength * timeStep) / (VAPORISATION * BUCKET);
  evaporation.fill(0);
  for (let p = 0; p < dry.length; p++) {
    const n = dry[p];
    const share = 0.6 * within((air[n] + 5) / 30) * (1 - iceCover[n]);
    if (!share) continue;
    const drying = perBucket * share * sunlight[(n / grid.ni) | 0] * (1 - albedo[n]);
    const lost = (soil[n] * drying) / (1 + drying);
    soil[n] -= lost;
    evaporation[n] = lost / timeStep;
  }
}

/**
 * Rain and snow fall on the land, snow melts, and the fuller the soil is the more runs off.
 * @param frozen gets the snow that was gained, kg/m²
 */
export function waterTheLand(
  { dry }: Land,
  { snow, soil }: Stores,
  { rain, air }: Record<'rain' | 'air', Float64Array>,
  timeStep: number,
  { runoff, frozen }: Record<'runoff' | 'frozen', Float64Array>,
): void {
  runoff.fill(0);
  frozen.fill(0);
  const [bucket, perBucket, perTime, melting] = [BUCKET, 1 / BUCKET, 1 / timeStep, MELTING * timeStep];
  for (let p = 0; p < dry.length; p++) {
    const n = dry[p];
    let arriving = rain[n] * timeStep;
    if (snow[n] > 0 || air[n] < ALL_RAIN) {
      const thawing = within((air[n] - ALL_SNOW) / (ALL_RAIN - ALL_SNOW));
      const melt = melting * (thawing < 1 ? thawing * thawing * ALL_RAIN : air[n]);
      const lying = between(snow[n] + (1 - thawing) * arriving - melt, 0, DEEPEST_SNOW);
      arriving -= frozen[n] = lying - snow[n];
      snow[n] = lying;
    }
    const before = soil[n];
    const full = within((before + 0.5 * arriving) * perBucket);
    const soaked = before + arriving * (1 - 0.7 * full * full);
    const held = (soil[n] = soaked < bucket ? soaked : bucket);
    runoff[n] = (before + arriving - held) * perTime;
  }
}
