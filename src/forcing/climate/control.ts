/**
 * What the atmosphere would do over a world's observed climate, month by month. Used for its changes alone, it gives the
 * ocean and the air only what it does beyond this.
 */
import { setOfStep, stepsPerYear } from '../../model/calendar';
import type { Parameters, Settings } from '../../model/parameters';
import { resolveParameters } from '../../model/settings';
import { type Cycle, parametersOf, type World } from '../../model/world';
import { FREEZING_POINT, LATENT_HEAT, SECONDS_PER_YEAR } from '../../physics/constants';
import { plus } from '../forcing-controls';
import { annualMeanOf } from '../forcing-means';
import { LAPSE_RATE, USUAL_TEMPERATURE } from './constants';
import { collectWater } from './fresh-water';
import { BUCKET, DEEPEST_SNOW, type Stores, waterTheLand } from './ground';
import { coverUnder } from './ice-cover';
import { type Land, landOf } from './land';
import { meshOf } from './mesh';
import { total } from './planes';
import { remembered } from './remembered';
import { weatherOf } from './weather';

export interface ControlMonth extends Stores {
  /** The air at sea level and the skin of the sea, °C, and the heat flux between them, W/m². */
  readonly air: Float64Array;
  readonly skin: Float64Array;
  readonly heatFlux: Float64Array;
  /** By how much that air is warmer than the prescribed one, if the ocean has settled elsewhere, K. */
  readonly settledChange?: Float64Array;
  /** As in `Weather`, with the radiation's mean over the globe and the year taken off. */
  readonly radiation: Float64Array;
  readonly stormHeat: Float64Array;
  readonly humidity: Float64Array;
  /** The heat that snow gave off as it formed, W/m², and the fresh water for the ocean, m/s. */
  readonly fusion: Float64Array;
  readonly water: Float64Array;
}

export interface Control {
  /** Twelve, or one without seasons. */
  readonly months: readonly ControlMonth[];
  /** The annual and global mean that was taken off the radiation, W/m². */
  readonly imbalance: number;
  readonly parameters: Parameters;
}

/** Enough for soil and seasonal snow to repeat. */
const YEARS = 6;
const MOST_STEPS_PER_YEAR = 72;

export function controlOf(world: World): Control {
  const { timeStep, seasons, heatCoupling, radiativeDamping, atmosphereDiffusion, iceReflects } = parametersOf(world);
  const {
    temperature,
    controlHeatFlux = [],
    controlIceCover,
    settledAirChange,
    windStressX,
    windStressY,
  } = world.forcing;
  const heatFlux = world.forcing.settledHeatFlux ?? controlHeatFlux;
  const land = landOf({ ...world, forcing: { ...world.forcing, paintedIceSheet: undefined } });
  // These say how the atmosphere answers, and so must change nothing by themselves.
  const manner = { timeStep, seasons, heatCoupling, radiativeDamping, atmosphereDiffusion, iceReflects };
  const settings = JSON.stringify({ ...world.defaults, ...manner });
  return makeControl(
    land,
    temperature,
    settledAirChange,
    heatFlux,
    controlIceCover,
    windStressX,
    windStressY,
    settings,
  );
}

const makeControl = remembered(
  (
    land: Land,
    temperature: Cycle,
    airChange: Cycle | undefined,
    heatFlux: Cycle,
    iceCover: Cycle | undefined,
    windStressX: Cycle,
    windStressY: Cycle,
    settings: string,
  ) => {
    const given = resolveParameters(JSON.parse(settings) as Settings);
    const perYear = Math.min(stepsPerYear(given.timeStep), MOST_STEPS_PER_YEAR);
    const parameters = { ...given, timeStep: SECONDS_PER_YEAR / perYear };
    const { grid, scalar } = land.geometry;
    const mesh = meshOf(grid);
    const plane = (): Float64Array => new Float64Array(grid.size);
    const count = parameters.seasons ? 12 : 1;
    const months = Array.from({ length: count }, (_, month) => {
      const planeOf = (cycle: Cycle): Float64Array =>
        count > 1 ? cycle[Math.floor(((month + 0.5) * cycle.length) / count)] : annualMeanOf(cycle);
      const [flux, settledChange] = [planeOf(heatFlux), airChange && planeOf(airChange)];
      const air = plus(planeOf(temperature), settledChange);
      const skin = air.map((celsius, n) => celsius - flux[n] / parameters.heatCoupling);
      const cover = iceCover ? planeOf(iceCover) : skin.map(coverUnder);
      const atGround = air.map((celsius, n) => celsius - LAPSE_RATE * land.height[n]);
      const [radiation, fusion, water, snow, soil] = Array.from({ length: 5 }, plane);
      const [stormHeat, humidity] = [0, 0].map(() => new Float64Array(mesh.size));
      const sums = { radiation, fusion, water, stormHeat };
      return { air, skin, heatFlux: flux, settledChange, atGround, cover, ...sums, snow, soil, humidity };
    });

    const wetness = Float64Array.from(scalar.layers, Math.sign);
    const neverThaws = (n: number): boolean => months.every(({ atGround }) => atGround[n] < FREEZING_POINT);
    const snow = wetness.map((wet, n) => (!wet && neverThaws(n) ? DEEPEST_SNOW : 0));
    const state = { snow, soil: wetness.map((wet) => (1 - wet) * BUCKET), humidity: new Float64Array(mesh.size) };
    const monthOf = (step: number): number => setOfStep(step + perYear, parameters.timeStep, count);
    const counts = months.map(
      (_, month) => [...Array(perYear).keys()].filter((step) => monthOf(step) === month).length,
    );
    const [runoff, frozen, water] = [plane(), plane(), plane()];
    for (let step = 0; step < YEARS * perYear; step++) {
      const [month, last] = [months[monthOf(step)], months[monthOf(step - 1)]];
      const sky = { land, forcing: { windStressX, windStressY }, parameters, co2: parameters.co2, waterCycle: 1 };
      const weather = weatherOf(
        { ...sky, month: count > 1 ? monthOf(step) : undefined },
        { ...state, air: last.atGround, meanAir: USUAL_TEMPERATURE, skin: last.skin, cover: last.cover, wetness },
      );
      waterTheLand(land, state, { rain: weather.rain, air: month.atGround }, parameters.timeStep, { runoff, frozen });
      if (step < (YEARS - 1) * perYear) continue;
      const add = (sum: Float64Array, values: Float64Array, factor = 1): void =>
        values.forEach((value, n) => (sum[n] += (factor * value) / counts[monthOf(step)]));
      add(month.radiation, weather.radiation);
      add(month.stormHeat, weather.stormHeat);
      add(month.fusion, frozen, LATENT_HEAT / parameters.timeStep);
      add(month.water, collectWater(land, { ...weather, runoff }, water));
      for (const name of ['snow', 'soil', 'humidity'] as const) month[name].set(state[name]);
    }
    const means = months.map(({ radiation }) => total(mesh.gather(radiation)) / mesh.wholeArea);
    const imbalance = means.reduce((sum, mean) => sum + mean / count, 0);
    for (const { radiation } of months) radiation.forEach((flux, n) => (radiation[n] = flux - imbalance));
    return { months, imbalance, parameters } satisfies Control;
  },
  2,
);
