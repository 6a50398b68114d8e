/** From restoring to mixed boundary conditions: diagnose the fluxes that restoring implies, and go on with them. */
import type { Engine } from '../engine/engine';
import { coverOf } from '../forcing/climate/ice-cover';
import { setOfStep, stepsPerYear } from '../model/calendar';
import { InputError } from '../model/errors';
import { type Cycle, parametersOf, withoutControl, withSettings, type World } from '../model/world';

/** Monthly means of a restored run, into the ocean. */
export interface DiagnosedFluxes {
  /** m/s */
  readonly freshwater: Cycle;
  /** W/m², by coupling. */
  readonly heat: Cycle;
  /** The share of the sea under ice. */
  readonly iceCover?: Cycle;
}

export const DIAGNOSIS_YEARS = 10;
const MONTHS = 12;

/** Advances an engine whose surface is restored by whole years, and averages its surface fluxes month by month. */
export async function diagnoseFluxes(engine: Engine, years = DIAGNOSIS_YEARS): Promise<DiagnosedFluxes> {
  const { world } = engine;
  const { timeStep, surfaceFluxes, surfaceClosed, saltCoupling } = parametersOf(world);
  if (surfaceFluxes !== 0 || surfaceClosed || !saltCoupling) {
    throw new InputError(world.name, 'fluxes can be diagnosed only while salinity is restored (NSFLU=0, ADAPS > 0).');
  }
  if (!Number.isInteger(years) || years < 1) {
    throw new InputError(world.name, `fluxes are diagnosed over a whole number of years, not ${years}.`);
  }
  const year = (): Float64Array[] => Array.from({ length: MONTHS }, () => new Float64Array(world.grid.size));
  const [freshwater, heat, iceCover] = [year(), year(), year()];
  const counts = new Array<number>(MONTHS).fill(0);
  for (let left = years * stepsPerYear(timeStep); left > 0; left--) {
    const month = setOfStep(engine.step, timeStep, MONTHS);
    await engine.advance(1);
    const { now } = await engine.snapshot({
      now: ['restoringFreshwaterFlux', 'couplingHeatFlux', 'ice', 'compactness'],
    });
    now.restoringFreshwaterFlux?.forEach((flux, n) => (freshwater[month][n] += flux));
    now.couplingHeatFlux?.forEach((flux, n) => (heat[month][n] += flux));
    now.ice?.forEach((metres, n) => (iceCover[month][n] += coverOf(metres, now.compactness?.[n])));
    counts[month]++;
  }
  const means = (sums: Cycle): Cycle => sums.map((sum, month) => sum.map((value) => value / counts[month]));
  return { freshwater: means(freshwater), heat: means(heat), iceCover: means(iceCover) };
}

/** The world with these as its prescribed and control fluxes, under mixed boundary conditions. */
export function withMixedConditions(world: World, { freshwater, heat, iceCover }: DiagnosedFluxes): World {
  const settings = Object.fromEntries(Object.entries(world.settings).filter(([name]) => name !== 'saltCoupling'));
  // The water cycle's factor has acted on the restored run, and will act on the prescribed flux.
  const factor = parametersOf(world).waterCycle || 1;
  const freshwaterFlux = freshwater.map((plane) => plane.map((flux) => flux / factor));
  const control = { controlHeatFlux: heat, ...(iceCover && { controlIceCover: iceCover }) };
  return {
    ...world,
    ...(world.diagnosedFreshwater === false && { diagnosedFreshwater: true }),
    forcing: { ...withoutControl(world.forcing), freshwaterFlux, heatFlux: heat, ...control },
    settings: { ...settings, surfaceFluxes: 2 },
  };
}

/** The world with its surface restored and its air temperature fixed, as a diagnosis needs it. */
export function withRestoring(world: World): World {
  const { saltCoupling, ...others } = world.settings;
  const settings = saltCoupling ? world.settings : others;
  return withSettings({ ...world, settings }, { surfaceFluxes: 0, atmosphere: false });
}
