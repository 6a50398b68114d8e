/**
 * A seasonal atmosphere of one layer, over land and sea. Its temperature T, reduced to sea level, follows
 *
 *     C·∂T/∂t = S·(1 − α) − (A + B·T_ground) + ∇·(D∇T − C·u·T) + L·∇·K∇W − Q
 *
 * The ocean takes its heat Q later in the step, so the air is solved with a forecast of it. What the forecast misses is
 * owed, and paid over the next steps. With a control climate, each term counts only by how far it is from the control's.
 */
import { setOfStep, stepsPerYear } from '../../model/calendar';
import type { Parameters } from '../../model/parameters';
import type { Arrays, StateName } from '../../model/state';
import { parametersOf, type World } from '../../model/world';
import {
  FREEZING_POINT,
  ICE_CONDUCTIVITY,
  LATENT_HEAT,
  REFERENCE_DENSITY,
  REFERENCE_SALINITY,
  SPECIFIC_HEAT,
} from '../../physics/constants';
import { plus } from '../forcing-controls';
import { annualMeanOf } from '../forcing-means';
import { LAPSE_RATE, USUAL_TEMPERATURE } from './constants';
import { type Control, type ControlMonth, controlOf } from './control';
import { type AirState, firstAir, nodesNameOf } from './first-air';
import { collectWater, exportPatternOf, levelSeas } from './fresh-water';
import { waterTheLand } from './ground';
import { couplingUnder, Heat } from './heat';
import { coverOf, coverUnder } from './ice-cover';
import { type Land, landOf } from './land';
import { type Mesh, meshOf } from './mesh';
import { add, addAt, within } from './planes';
import { remembered } from './remembered';
import { growThickIce, planThickIce } from './thick-ice';
import { type Weather, weatherOf } from './weather';

type Planes = Readonly<Record<string, Float64Array>>;

/** Evaporation fades between these salinities, or a sea with a narrow mouth would dry to a brine. */
const BRINE = { from: 44, to: 60 };

const workOn = remembered((mesh: Mesh, points: number) => {
  const [air, gain, runoff, nothing] = Array.from({ length: 4 }, () => new Float64Array(points));
  // One plane serves three ends in turn, since fetching a plane from memory takes as long as the work on it.
  return { air, gain, reached: gain, frozen: gain, runoff, nothing, heat: new Heat(mesh, points) };
});

/** Of those that `advance` gives, the ones that the next step of any climate overwrites. */
export const SHARED_PLANES = ['airTemperature', 'runoff', 'precipitation', 'evaporation', 'albedo', 'radiationBalance'];

export class Climate {
  readonly hears = ['couplingHeatFlux', 'netHeatFlux', 'lateHeatFlux', 'ice', 'compactness'];
  private readonly parameters: Parameters;
  private readonly land: Land;
  private readonly mesh: Mesh;
  private readonly work: ReturnType<typeof workOn>;
  private readonly control?: Control;
  private readonly state: AirState;
  /** The state's nodes at the ocean's points. */
  private readonly level: Float64Array;
  /** Of the step under way: the air that the sea feels, the heat flux that it was expected to take, and its fresh water. */
  private readonly felt: Float64Array;
  private readonly expected: Float64Array;
  private readonly water: Float64Array;
  /** The points that have any sea ice, within the cap or beyond it. */
  private icy: number[];

  /** @param step the next, by which an air that is not among `held` is guessed */
  constructor(
    private readonly world: World,
    held: Arrays<StateName>,
    step: number,
  ) {
    this.parameters = parametersOf(world);
    this.land = landOf(world);
    this.mesh = meshOf(world.grid);
    this.work = workOn(this.mesh, world.grid.size);
    this.control = this.parameters.climate === 'changes' ? controlOf(world) : undefined;
    this.state = firstAir(this.land, held, this.controlAt(step - 1));
    this.level = this.mesh.interpolate(this.state.nodes);
    [this.felt, this.expected, this.water] = [0, 0, 0].map(() => new Float64Array(world.grid.size));
    const { iceShield, thickIce } = this.state;
    this.icy = [...this.land.sea].filter((n) => iceShield[n] > 0 || thickIce[n] > 0);
    if (!held[nodesNameOf(this.control)]) this.hearIce(held);
  }

  /** Its part of the state. Each step changes these in place. */
  get held(): Planes {
    const { nodes, ...others } = this.state;
    return { ...others, [nodesNameOf(this.control)]: nodes };
  }

  /**
   * Takes the air through the step that follows `step`.
   * @param given the planes of the prescribed forcing, of which it replaces some
   */
  advance(step: number, given: Planes, co2: number): Planes {
    const { land, state, control, work, level, felt } = this;
    const { timeStep, radiativeDamping, seasons } = this.parameters;
    const [usual, last] = [this.controlAt(step), this.controlAt(step - 1)];
    const cycle = this.world.forcing.temperature;
    const unchanged = seasons ? cycle[setOfStep(step, timeStep, cycle.length)] : annualMeanOf(cycle);
    const imposed = given.forcingTemperature === unchanged ? undefined : plus(given.forcingTemperature, unchanged, -1);

    const { air, gain } = work;
    air.set(level);
    addAt(land.dry, add(add(air, last?.air), imposed), land.height, -LAPSE_RATE);
    const weather = this.weatherUnder(air, step, co2);
    // An imposed warming stands for a forcing that keeps it up, so space takes none of it away.
    const radiation = add(weather.radiation, imposed, radiativeDamping);
    if (control) for (let n = 0; n < air.length; n++) radiation[n] -= control.imbalance;
    this.repay(radiation, gain);
    add(gain, usual?.radiation, -1);
    add(weather.stormHeat, usual?.stormHeat, -1);

    felt.set(level);
    add(add(felt, usual ? given.forcingTemperature : imposed), usual?.settledChange);
    this.warm(weather, gain, usual && last && this.usualFlux(usual, last));
    air.set(felt);
    addAt(land.dry, air, land.height, -LAPSE_RATE);

    // An engine copies a plane at once if it has not met that array before, so new views spare new memory.
    return {
      ...(control
        ? { airTemperatureChange: add(level.slice(), usual?.settledChange) }
        : { forcingTemperature: felt.subarray() }),
      ...this.bringWater(weather, air, usual, given),
      airTemperature: air.subarray(),
      runoff: work.runoff.subarray(),
      precipitation: weather.rain.subarray(),
      evaporation: weather.evaporation.subarray(),
      albedo: weather.albedo.subarray(),
      radiationBalance: radiation.subarray(),
      snow: state.snow.subarray(),
      landHeight: land.height,
      iceSheet: land.iceSheet,
    };
  }

  /** Takes what the ocean made of that step's air. */
  answer(step: number, heard: Planes): void {
    const { felt, expected, control, land, state, parameters } = this;
    const { heatOwed, skinTemperature } = state;
    const { timeStep, heatCoupling } = parameters;
    const { sea } = land;
    const { nothing } = this.work;
    const { couplingHeatFlux, lateHeatFlux: late = nothing, ice = nothing } = heard;
    // On its own it pays for the heat that rain and vapour carry too, but not for what the user has painted.
    const taken = control ? couplingHeatFlux : heard.netHeatFlux;
    add(expected, this.controlAt(step)?.heatFlux ?? this.world.forcing.paintedHeatFlux?.[0]);
    const perCoupling = 1 / heatCoupling;
    for (let p = 0; p < sea.length; p++) {
      const n = sea[p];
      heatOwed[n] += timeStep * (taken[n] + late[n] - expected[n]);
      skinTemperature[n] = felt[n] - (couplingHeatFlux[n] + late[n]) * perCoupling;
    }
    this.hearIce(heard);
    if (!control) planThickIce(land, this.icy, state, { air: felt, ice, couplingHeatFlux }, parameters);
  }

  private hearIce({
    ice = this.work.nothing,
    compactness,
    salinityAnomaly = this.work.nothing,
  }: Partial<Planes>): void {
    const { skinTemperature, seaIceCover, iceShield, seaWetness, thickIce } = this.state;
    const { sea } = this.land;
    const insulation = this.parameters.heatCoupling / ICE_CONDUCTIVITY;
    const [brine, fading] = [BRINE.to - REFERENCE_SALINITY, 1 / (BRINE.to - BRINE.from)];
    const icy: number[] = (this.icy = []);
    iceShield.fill(0);
    seaIceCover.fill(0);
    for (let p = 0; p < sea.length; p++) {
      const n = sea[p];
      const wetness = (brine - salinityAnomaly[n]) * fading;
      seaWetness[n] = wetness < 1 ? within(wetness) : 1;
      if (!(ice[n] > 0 || thickIce[n] > 0)) continue;
      icy.push(n);
      const share = compactness?.[n] || 1;
      iceShield[n] = share - share / (1 + (insulation * ice[n]) / share);
      seaIceCover[n] = coverOf(ice[n], compactness?.[n]);
    }
    if (this.control && !this.world.forcing.controlIceCover)
      for (const n of sea) seaIceCover[n] = coverUnder(skinTemperature[n]);
  }

  private controlAt(step: number): ControlMonth | undefined {
    const { timeStep } = this.parameters;
    const months = this.control?.months;
    return months?.[setOfStep(step + stepsPerYear(timeStep), timeStep, months.length)];
  }

  private weatherUnder(air: Float64Array, step: number, co2: number): Weather {
    const { land, state, control, parameters } = this;
    return weatherOf(
      {
        land,
        forcing: this.world.forcing,
        parameters,
        co2,
        waterCycle: control ? 1 : parameters.waterCycle,
        month: parameters.seasons ? setOfStep(step, parameters.timeStep, 12) : undefined,
      },
      {
        air,
        meanAir: this.mesh.meanOf(state.nodes) + (control ? USUAL_TEMPERATURE : -LAPSE_RATE * land.meanHeight),
        skin: state.skinTemperature,
        cover: state.seaIceCover,
        wetness: state.seaWetness,
        snow: state.snow,
        soil: state.soilWater,
        humidity: state.humidityNodes,
      },
    );
  }

  /** Pays part of what is owed out of the radiation, and gives the rest to `left`. */
  private repay(radiation: Float64Array, left: Float64Array): void {
    const { heatOwed } = this.state;
    const { heatCoupling, timeStep } = this.parameters;
    // The less of the ocean's flux comes at once, the more slowly the air may pay, or the two would swing.
    const topLayer = REFERENCE_DENSITY * SPECIFIC_HEAT * this.world.levels.top[1];
    const share = (0.5 * topLayer) / (topLayer + heatCoupling * timeStep);
    const perTime = 1 / timeStep;
    for (let n = 0; n < left.length; n++) {
      const owed = heatOwed[n];
      // The last joule is paid at once, or it would dwindle into the slow, subnormal numbers.
      const paid = Math.abs(owed) < 1 ? owed : share * owed;
      left[n] = radiation[n] - paid * perTime;
      heatOwed[n] = owed - paid;
    }
  }

  /** The forecast of the sea's heat flux, had the climate been the control's. */
  private usualFlux({ air }: ControlMonth, { skin }: ControlMonth): Float64Array {
    const { iceShield } = this.state;
    const { heatCoupling } = this.parameters;
    const flux = this.expected.fill(0);
    for (const n of this.land.sea)
      flux[n] = couplingUnder(air[n], iceShield[n], heatCoupling) * (air[n] - Math.max(skin[n], FREEZING_POINT));
    return flux;
  }

  /** Takes `level`, `felt` and the radiation to the end of the step, and sets `expected`. */
  private warm(weather: Weather, gain: Float64Array, usualFlux?: Float64Array): void {
    const { level, felt, expected, state, parameters } = this;
    const { heat, reached, nothing } = this.work;
    heat.solve(
      { sea: this.land.sea, icy: this.icy, start: felt, gain: add(gain, usualFlux) },
      weather,
      state,
      parameters,
    );
    this.mesh.interpolate(state.nodes, reached);
    const [{ taken, slope }, { radiation }, { radiativeDamping }] = [heat, weather, parameters];
    const usual = usualFlux ?? nothing;
    for (let n = 0; n < level.length; n++) {
      const change = reached[n] - level[n];
      felt[n] += change;
      expected[n] = taken[n] + slope[n] * change - usual[n];
      radiation[n] -= radiativeDamping * change;
    }
    level.set(reached);
  }

  /** The ocean gets no water while its salinity is restored, or while no current could take the water away. */
  private bringWater(
    { rain, evaporation }: Weather,
    air: Float64Array,
    usual: ControlMonth | undefined,
    given: Planes,
  ): Planes {
    const { land, state, control } = this;
    const { frozen, runoff } = this.work;
    const { timeStep, vapourExport, surfaceFluxes, currents } = this.parameters;
    waterTheLand(land, { snow: state.snow, soil: state.soilWater }, { rain, air }, timeStep, { runoff, frozen });
    add(addAt(land.dry, state.heatOwed, frozen, -LATENT_HEAT), usual?.fusion, timeStep);
    if (!surfaceFluxes || !currents) return {};
    const water = collectWater(land, { rain, evaporation, runoff }, this.water);
    add(water, exportPatternOf(land.geometry), vapourExport - (control?.parameters.vapourExport ?? 0));
    add(water, usual?.water, -1);
    const refreezing = control ? undefined : growThickIce(this.icy, state, water, timeStep);
    levelSeas(land, water);
    return {
      freshwaterFlux: add(water, given.freshwaterFlux).subarray(),
      prescribedHeatFlux: plus(given.prescribedHeatFlux, refreezing),
    };
  }
}
