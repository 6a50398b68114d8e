/**
 * A diffusive energy balance for the change T′ of air temperature from the control climate:
 *
 *     B·T′ − D∇²T′ = −(Q − Q_control)
 *
 * Q, the heat flux into the ocean, itself grows by up to λ = ADAPT for each kelvin of T′, which is twenty times B.
 * Each step therefore anticipates that answer: (B + λ − D∇²)T′_new = λ·T′_old − (Q − Q_control).
 */
import type { Grid } from '../grid/grid';
import { Helmholtz } from './atmosphere-mesh';
import { setOfStep } from '../model/calendar';
import { annualMeanOf } from './forcing-means';
import { geometryOf, parametersOf, type World } from '../model/world';

export interface Atmosphere {
  /**
   * The next T′ in K, as a new plane on scalar points, land too.
   * @param step the steps completed before the one in which `airTemperatureChange` drew the two heat fluxes
   */
  advance(
    step: number,
    airTemperatureChange: Float64Array,
    couplingHeatFlux: ArrayLike<number>,
    lateHeatFlux?: Float64Array,
  ): Float64Array;
}

let last: { readonly key: string; readonly system: Helmholtz } | undefined;

/** A schedule makes a new atmosphere at every step, nearly always with the same system. */
function systemOf(grid: Grid, damping: number, diffusion: number): Helmholtz {
  const key = [grid.ni, damping, diffusion].join();
  if (last?.key !== key) last = { key, system: new Helmholtz(grid, damping, diffusion) };
  return last.system;
}

/** Undefined where the atmosphere is off, or the ocean is not coupled to it. */
export function makeAtmosphere(world: World): Atmosphere | undefined {
  const { atmosphere, heatCoupling, surfaceClosed, radiativeDamping, atmosphereDiffusion, timeStep, seasons } =
    parametersOf(world);
  const control = world.forcing.controlHeatFlux;
  if (!atmosphere || !heatCoupling || surfaceClosed || !control) return undefined;
  const { size } = world.grid;
  const wet = geometryOf(world).scalar.layers;
  const system = systemOf(world.grid, radiativeDamping + heatCoupling, atmosphereDiffusion);
  const [load, none] = [new Float64Array(size), new Float64Array(size)];
  return {
    advance(step, change, heatFlux, lateHeatFlux = none) {
      const controlFlux = seasons ? control[setOfStep(step, timeStep, control.length)] : annualMeanOf(control);
      for (let n = 0; n < size; n++)
        load[n] = heatCoupling * change[n] - (wet[n] ? heatFlux[n] + lateHeatFlux[n] - controlFlux[n] : 0);
      return system.solve(load);
    },
  };
}
