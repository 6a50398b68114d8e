/** The budgets of a planet under a climate of its own, and planets to try them on. */
import { randomLcg } from 'd3';
import { globalMean } from '../diagnostics/air';
import { heatContentOf } from '../diagnostics/heat-content';
import type { Engine } from '../engine/engine';
import { AIR_CAPACITY } from '../forcing/climate/constants';
import { meshOf } from '../forcing/climate/mesh';
import { ownClimateOn } from '../forcing/climate/ocean-physics';
import { zonalForcing } from '../forcing/zonal-forcing';
import { EARTH_RADIUS, makeGrid, type Place, positionOf, RADIANS } from '../grid/grid';
import { LEVELS_11 } from '../grid/levels';
import type { Settings } from '../model/parameters';
import { snapshotOf } from '../model/snapshot';
import { coldStart, type Ocean } from '../model/state';
import { parametersOf } from '../model/world';
import { LATENT_HEAT, REFERENCE_DENSITY } from '../physics/constants';
import { integralOf } from './worlds';

/** For each square metre of the planet: J, and kg. */
function storesOf({ world, state }: Ocean) {
  const { now } = state;
  const mesh = meshOf(world.grid);
  const area = mesh.wholeArea * EARTH_RADIUS ** 2;
  const mean = (plane?: Float64Array) => (plane ? globalMean(world.grid, plane) : 0);
  const unheard = parametersOf(world).timeStep * mean(now.lateHeatFlux);
  const air = AIR_CAPACITY * mesh.meanOf(now.airNodes!) - mean(now.heatOwed) - unheard;
  const frozen = mean(now.snow) + REFERENCE_DENSITY * mean(now.thickIce);
  return {
    heat: heatContentOf(snapshotOf({ world, state })) / area + air - LATENT_HEAT * frozen,
    water: (REFERENCE_DENSITY * integralOf(world, now.seaLevel!)) / area + frozen + mean(now.soilWater),
  };
}

/** Over some steps: the net radiation and the storage of heat in W/m², and the water gained in kg/m². */
export async function planetsBudgetOver(engine: Engine, steps: number) {
  const { world } = engine;
  await engine.average(['radiationBalance']);
  const before = storesOf({ world, state: await engine.getState() });
  await engine.advance(steps);
  const after = storesOf({ world, state: await engine.getState() });
  return {
    radiation: globalMean(world.grid, (await engine.takeAverages()).mean.radiationBalance!),
    storage: (after.heat - before.heat) / (steps * parametersOf(world).timeStep),
    water: after.water - before.water,
  };
}

/** Hills and hollows of every size down to a cell, so it has islands, lakes and narrow seas. */
export function randomPlanet(seed: number, columns: number, settings: Settings = {}): Ocean {
  const random = randomLcg(seed / 100);
  const grid = makeGrid(columns);
  const waves = Array.from({ length: 24 }, (_, n) => ({
    size: 3500 / (1 + n / 4),
    along: [0, 0, 0].map(() => (2 * random() - 1) * (2 + n)),
    phase: 7 * random(),
  }));
  const level = 3500 * random() - 3000;
  const heights = (place: Place) =>
    Float64Array.from({ length: grid.size }, (_, n) => {
      const [x, y] = Object.values(positionOf(grid, n, place)).map((degrees) => degrees * RADIANS);
      const at = [Math.cos(x) * Math.cos(y), Math.sin(x) * Math.cos(y), Math.sin(y)];
      const phaseOf = (along: number[]) => along.reduce((sum, number, axis) => sum + number * at[axis], 0);
      return waves.reduce((sum, { size, along, phase }) => sum + 0.6 * size * Math.sin(phase + phaseOf(along)), level);
    });
  const world = {
    ...{ name: `planet ${seed}`, description: '', grid, levels: LEVELS_11, settings },
    topography: { depth: heights('vector').map((metres) => Math.max(-metres, 0)) },
    forcing: { ...zonalForcing(grid), landHeight: [heights('scalar').map((metres) => Math.max(metres / 2, 0))] },
    defaults: ownClimateOn(grid),
  };
  return { world, state: coldStart(world) };
}
