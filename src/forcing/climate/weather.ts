/** What a step does in each column, and to the water, before the air's temperature is solved for. */
import { RADIANS } from '../../grid/grid';
import type { Parameters } from '../../model/parameters';
import type { Forcing } from '../../model/world';
import { DOUBLING, OUTGOING, TUNING, USUAL_CO2, USUAL_TEMPERATURE } from './constants';
import { evaporateFromLand, findAlbedo, type Stores } from './ground';
import type { Land } from './land';
import { type Mesh, meshOf } from './mesh';
import { remembered } from './remembered';
import { sunlightOfMonth } from './sunlight';
import { Vapour } from './vapour';
import { type Winds, windsOf } from './winds';

export interface Sky {
  readonly land: Land;
  readonly forcing: Pick<Forcing, 'windStressX' | 'windStressY'>;
  readonly parameters: Parameters;
  /** In place of the parameters of these names. */
  readonly co2: number;
  readonly waterCycle: number;
  /** None without seasons. */
  readonly month: number | undefined;
}

/** The last step's. */
export interface Surface extends Stores {
  /** °C at the ground; and its global mean, or that of any change of it beside `USUAL_TEMPERATURE`. */
  readonly air: Float64Array;
  readonly meanAir: number;
  /** Of the sea or its ice, °C; the share that ice covers; and the share of the usual evaporation. */
  readonly skin: Float64Array;
  readonly cover: Float64Array;
  readonly wetness: Float64Array;
  readonly humidity: Float64Array;
}

export interface Weather {
  readonly winds: Winds;
  readonly albedo: Float64Array;
  /** W/m² at the top of the atmosphere, downward, while the air stays as it was. */
  readonly radiation: Float64Array;
  /** kg/m²/s */
  readonly rain: Float64Array;
  readonly evaporation: Float64Array;
  /** The latent heat that storms bring to each node, W/m² times its area. */
  readonly stormHeat: Float64Array;
}

/** The lapse rate answers to about this much global warming or cooling, and to no more, K. */
const FURTHEST_FEEDBACK = 8;

const workOn = remembered((mesh: Mesh, points: number) => {
  const [albedo, radiation, rain, evaporation] = [0, 0, 0, 0].map(() => new Float64Array(points));
  return { albedo, radiation, rain, evaporation, stormHeat: mesh.area.slice(), vapour: new Vapour(mesh, points) };
});

const sunlightOf = remembered(
  (latitudes: Float64Array, month: number | undefined, ...orbit: [number, number, number, number]) => {
    const [solarConstant, obliquity, eccentricity, precession] = orbit;
    return sunlightOfMonth({ solarConstant, obliquity, eccentricity, precession }, month, latitudes);
  },
  36,
);

/** Dries the soil and renews the humidity, in place. The next call overwrites what this gives. */
export function weatherOf(
  { land, forcing, parameters, co2, waterCycle: strength, month }: Sky,
  surface: Surface,
): Weather {
  const { grid } = land.geometry;
  const { solarConstant, obliquity, eccentricity, precession, timeStep, radiativeDamping: damping } = parameters;
  const { air, meanAir } = surface;
  const { albedo, radiation, rain, evaporation, stormHeat, vapour } = workOn(meshOf(grid), grid.size);
  const sunlight = sunlightOf(grid.latitude, month, solarConstant, obliquity, eccentricity, precession);
  const winds = windsOf(land, forcing.windStressX, forcing.windStressY, parameters.atmosphereDiffusion, month);

  findAlbedo(land, surface, parameters.iceReflects, albedo);
  evaporateFromLand(land, surface, { sunlight, albedo, air }, { timeStep, strength }, evaporation);
  vapour.solve({ ...surface, winds, sea: land.sea, strength }, surface.humidity, evaporation, rain, stormHeat.fill(0));

  const warming = meanAir - USUAL_TEMPERATURE;
  const greenhouse = DOUBLING * Math.log2(co2 / USUAL_CO2) + feedbackOf(parameters) * warming;
  const atPoles = polarFeedbackOf(warming);
  for (let j = 0, n = 0; j < grid.nj; j++) {
    const sun = sunlight[j];
    const poleward = 1.5 * Math.sin(grid.latitude[j] * RADIANS) ** 2 - 0.5;
    const atZero = OUTGOING.usual - damping * USUAL_TEMPERATURE - greenhouse - atPoles * poleward;
    for (const end = n + grid.ni; n < end; n++) radiation[n] = sun * (1 - albedo[n]) - atZero - damping * air[n];
  }
  return { winds, albedo, radiation, rain, evaporation, stormHeat };
}

/** What vapour and clouds must add to the global mean's warming for the sensitivity that is set, W/m²/K. */
export function feedbackOf({ radiativeDamping, climateSensitivity }: Parameters): number {
  return radiativeDamping - TUNING.iceFeedback - DOUBLING / climateSensitivity;
}

/**
 * The tropics warm most aloft, where the heat escapes, and the poles most at the ground, where it does not. This is what
 * the poles gain by that under a global warming, W/m²; the equator loses half as much, and the globe nothing.
 */
export function polarFeedbackOf(warming: number): number {
  return TUNING.polarFeedback * FURTHEST_FEEDBACK * Math.tanh(warming / FURTHEST_FEEDBACK);
}
