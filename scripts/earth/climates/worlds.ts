/** The worlds that have a climate of their own, before they are settled. */
import { touchesOf, type Stroke } from '../../../src/experiments/brush';
import { todaysLandOn } from '../../../src/forcing/climate/land';
import { ownClimateOn } from '../../../src/forcing/climate/ocean-physics';
import { within } from '../../../src/forcing/climate/planes';
import { zonalForcing } from '../../../src/forcing/zonal-forcing';
import { type Grid, makeGrid, type Place, positionOf } from '../../../src/grid/grid';
import { LEVELS_11 } from '../../../src/grid/levels';
import type { Cycle, World } from '../../../src/model/world';
import { CLIMATE_WORLDS } from '../../../src/worlds/climates';
import { climatologyOn } from '../climatology';
import { CREDITS } from '../noaa';
import { roundedForcing } from '../rounding';
import { GEOMETRY } from '../today/world';

/** A factor on the observed stress, which monthly means understate. */
const WIND = 1.2;
/**
 * Cold air drains off Antarctica and blows the ice out to sea, which leaves the brine that makes bottom water. No ship
 * sees that, so this northward stress is added, in Pa. It grows from the one latitude to the other.
 */
const DRAINING = { stress: 0.025, from: -58, to: -68 };

export function earthClimate(): World {
  const { grid, levels, vector, frictionFactor } = GEOMETRY;
  const observed = climatologyOn(GEOMETRY);
  const scaled = (stress: Cycle): Cycle => stress.map((plane) => plane.map((value) => WIND * value));
  const draining = (n: number): number =>
    DRAINING.stress * within((positionOf(grid, n).latitude - DRAINING.from) / (DRAINING.to - DRAINING.from));
  const winds = {
    windStressX: scaled(observed.windStressX),
    windStressY: scaled(observed.windStressY).map((plane) => plane.map((stress, n) => stress + draining(n))),
  };
  return {
    name: 'earth-climate',
    description: `${CLIMATE_WORLDS['earth-climate'].description} ${CREDITS}`,
    ...{ grid, levels, topography: { depth: vector.depth.map(Math.round), frictionFactor } },
    forcing: roundedForcing({ ...observed, ...winds }),
    defaults: ownClimateOn(grid),
    settings: {},
  };
}

interface Mound extends Stroke {
  readonly metres: number;
}

/** The highest of these at each point. */
function mounds(grid: Grid, place: Place, all: readonly Mound[]): Float64Array {
  const plane = new Float64Array(grid.size);
  for (const mound of all) {
    for (const { index, weight } of touchesOf(grid, mound, place))
      plane[index] = Math.max(plane[index], Math.round(mound.metres * weight));
  }
  return plane;
}

/** Drawn by eye to the margins of the last glacial maximum. */
// prettier-ignore
const ICE_SHEETS: Readonly<Record<string, Mound>> = {
  Laurentide: { metres: 3200, radiusKm: 1650, path: [[-112, 62], [-92, 54], [-74, 52]] },
  Cordilleran: { metres: 1500, radiusKm: 750, path: [[-152, 60], [-135, 61], [-120, 52]] },
  'Arctic Canada': { metres: 1900, radiusKm: 850, path: [[-74, 67], [-100, 72], [-85, 79]] },
  Greenland: { metres: 2800, radiusKm: 750, path: [[-45, 66], [-42, 78]] },
  Scandinavian: { metres: 2600, radiusKm: 1150, path: [[14, 60], [25, 62], [36, 65]] },
  'Barents and Kara': { metres: 2000, radiusKm: 850, path: [[28, 76], [45, 75], [66, 77], [92, 79]] },
  British: { metres: 1200, radiusKm: 550, path: [[-6, 55], [2, 58]] },
  Patagonian: { metres: 700, radiusKm: 350, path: [[-72, -42], [-72, -53]] },
};
const SEA_LEVEL_FALL = 120;
/** Ice this thick stands on the sea floor, m. */
const GROUNDED = 900;

export function earthIceAge(today: World): World {
  const { grid, topography } = today;
  const [atScalars, atVectors] = (['scalar', 'vector'] as const).map((place) =>
    mounds(grid, place, Object.values(ICE_SHEETS)),
  );
  const { ground, ice } = todaysLandOn(grid);
  const depth = topography.depth.map((own, n) => (atVectors[n] > Math.max(GROUNDED, own) ? 0 : own - SEA_LEVEL_FALL));
  return {
    ...today,
    name: 'earth-ice-age',
    description: `${CLIMATE_WORLDS['earth-ice-age'].description} ${CREDITS}`,
    topography: { ...topography, depth: depth.map((own) => Math.max(own, 0)) },
    forcing: {
      ...today.forcing,
      landHeight: [ground.map((metres) => Math.round(metres + SEA_LEVEL_FALL))],
      iceSheet: [ice.map((metres, n) => Math.round(Math.max(metres, atScalars[n])))],
    },
    // The orbit of 21,000 years ago, after Berger (1978).
    defaults: { ...today.defaults, co2: 190, eccentricity: 0.018994, obliquity: 22.949, precession: 114.42 },
  };
}

/** One continent from 70°S to 65°N, in the shape of a C around a tropical gulf, with a range along the equator. */
// prettier-ignore
const CONTINENT: readonly Mound[] = [
  { metres: 1000, radiusKm: 4000, path: [[-25, -35], [-35, 0], [-25, 30]] },
  { metres: 1000, radiusKm: 2900, path: [[-25, 35], [10, 47], [60, 48]] },
  { metres: 1000, radiusKm: 3200, path: [[-25, -38], [10, -50], [65, -47]] },
];
// prettier-ignore
const RANGES: readonly Mound[] = [
  { metres: 2400, radiusKm: 1000, path: [[-48, -4], [-22, 6]] },
  { metres: 1600, radiusKm: 900, path: [[-45, -35], [-20, -58], [30, -64]] },
];
// prettier-ignore
const RIDGES: readonly Mound[] = [
  { metres: 1300, radiusKm: 2200, path: [[170, 60], [195, 15], [180, -20], [205, -60]] },
];
const ABYSS = 4300;
/** The continent's mound is sea below this, and so has a slope all round, m. */
const SHORE = 450;

export function supercontinent(columns: number): World {
  const grid = makeGrid(columns);
  const [rise, ridges] = [CONTINENT, RIDGES].map((each) => mounds(grid, 'vector', each));
  const [land, ranges] = [CONTINENT, RANGES].map((each) => mounds(grid, 'scalar', each));
  const depth = rise.map((own, n) => (own >= SHORE ? 0 : Math.round((ABYSS - ridges[n]) * (1 - (0.85 * own) / SHORE))));
  return {
    name: 'supercontinent',
    description: CLIMATE_WORLDS.supercontinent.description,
    ...{ grid, levels: LEVELS_11, topography: { depth } },
    forcing: {
      ...roundedForcing(zonalForcing(grid)),
      landHeight: [land.map((own, n) => Math.max(own - SHORE, 0) + ranges[n])],
    },
    // The sun of 250 million years ago.
    defaults: { ...ownClimateOn(grid), co2: 1000, solarConstant: 1333 },
    settings: {},
  };
}
