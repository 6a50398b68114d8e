import { withoutSeaMeans } from '../grid/seas';
import { setOfStep } from './calendar';
import { InputError } from './errors';
import { type Cycle, geometryOf, parametersOf, type World } from './world';

/** What acts on the surface during one step. */
export interface SurfaceForcing {
  readonly windStressX: Float64Array;
  readonly windStressY: Float64Array;
  readonly temperature: Float64Array;
  readonly salinity: Float64Array;
  /** m/s of real water into the ocean; 0 on land, and everywhere when the surface is closed. */
  readonly freshwaterFlux: Float64Array;
  /** W/m² into the ocean, beside the coupling. */
  readonly heatFlux: Float64Array;
}

/** Refuses a world whose surface mode needs a flux that it lacks. */
export function checkForcing(world: World, source = world.name): void {
  const { surfaceFluxes } = parametersOf(world);
  if (surfaceFluxes !== 0 && !world.forcing.freshwaterFlux) {
    throw new InputError(source, `NSFLU=${surfaceFluxes} needs a freshwater flux (SALFLU), and none was given.`);
  }
  if (surfaceFluxes === 1 && !world.forcing.heatFlux) {
    throw new InputError(source, 'NSFLU=1 needs a heat flux (HEAFLU), and none was given.');
  }
}

/** The forcing of the step that follows `step`. It depends on the time of year alone, so engines keep a year of it. */
export function surfaceForcingAt(world: World, step: number): SurfaceForcing {
  const { forcing } = world;
  const { timeStep, surfaceFluxes, surfaceClosed } = parametersOf(world);
  const nothing = new Float64Array(world.grid.size);
  const now = (cycle: Cycle | undefined): Float64Array => cycle?.[setOfStep(step, timeStep, cycle.length)] ?? nothing;
  return {
    windStressX: now(forcing.windStressX),
    windStressY: now(forcing.windStressY),
    temperature: now(forcing.temperature),
    salinity: now(forcing.salinity),
    freshwaterFlux:
      surfaceFluxes !== 0 && !surfaceClosed ? withoutSeaMeans(geometryOf(world), now(forcing.freshwaterFlux)) : nothing,
    heatFlux: surfaceFluxes === 1 && !surfaceClosed ? now(forcing.heatFlux) : nothing,
  };
}
