/** An ocean settles elsewhere than where its fluxes were diagnosed, so `climate=changes` is given the climate that it has. */
import { createCpuEngine } from '../../../src/engine/cpu';
import { coverOf } from '../../../src/forcing/climate/ice-cover';
import { add } from '../../../src/forcing/climate/planes';
import type { Ocean } from '../../../src/model/state';
import { roundedCycle } from '../rounding';

const [YEARS, MONTHS] = [10, 12];

/** Of an ocean that stands at the end of a year, and steps by months. Its state stays as it is. */
export async function withSettledClimate({ world, state }: Ocean): Promise<Ocean> {
  const [air, heat, cover] = [0, 0, 0].map(() =>
    Array.from({ length: MONTHS }, () => new Float64Array(world.grid.size)),
  );
  const engine = await createCpuEngine({ world, state });
  let before = state.now;
  for (let step = 0; step < YEARS * MONTHS; step++) {
    await engine.advance(1);
    const { now } = await engine.getState();
    const month = step % MONTHS;
    add(air[month], before.airTemperatureChange, 1 / YEARS);
    // The air hears the late part of the flux a step later.
    add(add(heat[month], now.couplingHeatFlux, 1 / YEARS), now.lateHeatFlux, -1 / YEARS);
    add(heat[month], before.lateHeatFlux, 1 / YEARS);
    now.ice?.forEach((metres, n) => (cover[month][n] += coverOf(metres, now.compactness?.[n]) / YEARS));
    before = now;
  }
  engine.dispose();
  const forcing = {
    ...world.forcing,
    settledAirChange: roundedCycle(air, 'settledAirChange'),
    settledHeatFlux: roundedCycle(heat, 'settledHeatFlux'),
    controlIceCover: roundedCycle(cover, 'controlIceCover'),
  };
  return { world: { ...world, forcing }, state };
}
