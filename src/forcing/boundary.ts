/** All that acts on an ocean from above, as an engine sees it. */
import { stepsPerYear } from '../model/calendar';
import type { Arrays, StateName } from '../model/state';
import { parametersOf, type World } from '../model/world';
import { REFERENCE_SALINITY } from '../physics/constants';
import { hasClimate } from '../physics/processes/climate';
import { type Atmosphere, makeAtmosphere } from './atmosphere';
import { CarbonAir } from './carbon-air';
import { Climate, SHARED_PLANES } from './climate/climate';
import { checkForcing, repeatsYearly, surfaceForcingAt } from './surface-forcing';

/** With more steps in a year than this, the forcing of each is made anew and not kept. */
const MAX_FORCINGS_KEPT = 72;

/** By the names of their variables. Never changed in place, so an engine sends each only once. */
export type Planes = Readonly<Record<string, Float64Array>>;

/** A plane that has not changed since the step before stays the same object, and so is neither kept nor sent again. */
function sharing(before: Planes | undefined, planes: Planes): Planes {
  return Object.fromEntries(
    Object.entries(planes).map(([name, plane]) => [
      name,
      before?.[name].every((value, n) => Object.is(value, plane[n])) ? before[name] : plane,
    ]),
  );
}

export class Boundary {
  /** The planes of the ocean that it answers to, where the ocean has them. */
  readonly hears: readonly string[];
  private readonly atmosphere: Atmosphere | undefined;
  private readonly climate: Climate | undefined;
  private readonly carbonAir: CarbonAir | undefined;
  private airTemperatureChange: Float64Array;
  /** The steps after which the forcing comes again, where it is kept for that. */
  private readonly period?: number;
  private readonly seasons: Planes[] = [];
  /** The planes of a step that was made early, and the climate's state before it. */
  private ahead?: { readonly planes: Planes; readonly held: Planes };

  /**
   * @param held the state's arrays, or the `held` of the boundary before a change
   * @param step the steps that the state has completed
   */
  constructor(
    private readonly world: World,
    held: Arrays<StateName>,
    step = 0,
  ) {
    checkForcing(world);
    const perYear = stepsPerYear(parametersOf(world).timeStep);
    if (perYear <= MAX_FORCINGS_KEPT && repeatsYearly(world)) this.period = perYear;
    const parameters = parametersOf(world);
    this.climate = hasClimate(parameters) ? new Climate(world, held, step) : undefined;
    this.atmosphere = this.climate ? undefined : makeAtmosphere(world);
    this.carbonAir = parameters.carbon ? new CarbonAir(world, held) : undefined;
    const byAir = this.climate?.hears ?? (this.atmosphere ? ['couplingHeatFlux', 'lateHeatFlux'] : []);
    this.hears = [...new Set([...byAir, ...(this.carbonAir?.hears ?? [])])];
    const changes = this.climate ? parameters.climate === 'changes' : this.atmosphere;
    this.airTemperatureChange = (changes && held.airTemperatureChange) || new Float64Array(world.grid.size);
  }

  /** Its part of the state. */
  get held(): Planes {
    return this.ahead?.held ?? { ...this.shown, ...this.climate?.held };
  }

  /** For the step that follows `step`, counted from the start of year 1. It is asked once, and then answered. */
  planesAt(step: number): Planes {
    const { period, seasons, ahead } = this;
    this.ahead = undefined;
    if (ahead) return ahead.planes;
    const forcing = period
      ? (seasons[step % period] ??= sharing(seasons[(step + period - 1) % period], this.forcingAt(step)))
      : this.forcingAt(step);
    const air = this.climate?.advance(step, forcing, this.carbonAir?.radiatingCo2 ?? parametersOf(this.world).co2);
    this.airTemperatureChange = air?.airTemperatureChange ?? this.airTemperatureChange;
    return { ...forcing, ...air, ...this.shown };
  }

  /**
   * Does the work of the next `planesAt` early. The climate needs only the last answer, so it can run beside the rest of
   * the ocean's step. `held` stays as it is until that call.
   */
  lookAhead(step: number): void {
    if (!this.climate || this.ahead) return;
    const copies = (planes: Planes): Planes =>
      Object.fromEntries(Object.entries(planes).map(([name, plane]) => [name, plane.slice()]));
    const held = { ...this.shown, ...copies(this.climate.held) };
    const planes = this.planesAt(step);
    // Every climate on a grid works in the same planes, and another may step before these are read.
    const shared = Object.fromEntries(SHARED_PLANES.map((name) => [name, planes[name]]));
    this.ahead = { held, planes: { ...planes, ...copies(shared) } };
  }

  /** Takes what the ocean made of that step's planes, and gives any that the rest of the step needs. */
  answer(step: number, heard: Planes): Planes {
    if (this.atmosphere) {
      const { couplingHeatFlux, lateHeatFlux } = heard;
      this.airTemperatureChange = this.atmosphere.advance(
        step,
        this.airTemperatureChange,
        couplingHeatFlux,
        lateHeatFlux,
      );
    }
    this.climate?.answer(step, heard);
    return this.carbonAir?.answer(heard) ?? {};
  }

  /** The part of `held` that the shaders read. */
  private get shown(): Planes {
    return { airTemperatureChange: this.airTemperatureChange, ...this.carbonAir?.held };
  }

  private forcingAt(step: number): Planes {
    const { temperature, salinity, heatFlux, ...sameNames } = surfaceForcingAt(this.world, step);
    const anomaly = new Float64Array(salinity.length);
    for (let n = 0; n < anomaly.length; n++) anomaly[n] = salinity[n] - REFERENCE_SALINITY;
    return {
      ...sameNames,
      ...this.carbonAir?.forcingAt(step),
      prescribedHeatFlux: heatFlux,
      forcingTemperature: temperature,
      forcingSalinityAnomaly: anomaly,
    };
  }
}
