/** Small worlds made from formulas, and the budgets of their states. */
import { createCpuEngine } from '../engine/cpu';
import type { Engine } from '../engine/engine';
import { cellArea, makeGrid, type Place, positionOf } from '../grid/grid';
import { type Levels, LEVELS_11 } from '../grid/levels';
import type { Settings } from '../model/parameters';
import { coldStart, type Ocean, type State } from '../model/state';
import { geometryOf, type World } from '../model/world';

type Formula = (longitude: number, latitude: number) => number;

export interface WorldSketch {
  columns?: number;
  levels?: Levels;
  depth?: Formula;
  windX?: Formula;
  temperature?: Formula;
  salinity?: Formula;
  freshwater?: Formula;
  heat?: Formula;
  settings?: Settings;
}

const cos = (degrees: number) => Math.cos((degrees * Math.PI) / 180);

/** A continent, a ridge and some hills. */
export const roughFloor: Formula = (x, y) =>
  Math.abs(y) > 78 || (x < 40 && y > -50) ? 0 : 3200 + 1500 * cos(3 * x + y) + 1300 * cos(11 * y) * cos(7 * x);

export const calm: Formula = () => 0;

/** By default a rough ocean under trades and westerlies, with polar air cold enough to freeze it. */
export function sketchWorld(sketch: WorldSketch = {}): World {
  const grid = makeGrid(sketch.columns ?? 24);
  const plane = (formula: Formula, place: Place = 'scalar') =>
    Float64Array.from({ length: grid.size }, (_, n) => {
      const { longitude, latitude } = positionOf(grid, n, place);
      return formula(longitude, latitude);
    });
  return {
    name: 'sketch',
    description: '',
    grid,
    levels: sketch.levels ?? LEVELS_11,
    topography: { depth: plane(sketch.depth ?? roughFloor, 'vector') },
    forcing: {
      windStressX: [plane(sketch.windX ?? ((_, y) => -0.1 * cos(4 * y)), 'vector')],
      windStressY: [plane(calm)],
      temperature: [plane(sketch.temperature ?? ((_, y) => -14 + 42 * cos(y) ** 2))],
      salinity: [plane(sketch.salinity ?? ((_, y) => 34 + 2 * cos(y) ** 2))],
      freshwaterFlux: [plane(sketch.freshwater ?? ((_, y) => -2e-8 * cos(3 * y)))],
      heatFlux: [plane(sketch.heat ?? ((_, y) => 20 * cos(3 * y)))],
    },
    defaults: {},
    settings: sketch.settings ?? {},
  };
}

/** A volume from a formula, 0 where dry. */
export function fillOcean(world: World, valueAt: (k: number, longitude: number, latitude: number) => number) {
  const { grid, scalar } = geometryOf(world);
  return scalar.thickness.map((thickness, cell) => {
    const { longitude, latitude } = positionOf(grid, cell % grid.size);
    return thickness ? valueAt(Math.floor(cell / grid.size), longitude, latitude) : 0;
  });
}

export function startOf(world: World, now: State['now'] = {}): Ocean {
  return { world, state: { step: 0, now: { ...coldStart(world).now, ...now } } };
}

export async function stateAfter(
  ocean: Ocean,
  steps: number,
  create: (ocean: Ocean) => Promise<Engine> = createCpuEngine,
) {
  const engine = await create(ocean);
  try {
    await engine.advance(steps);
    return await engine.getState();
  } finally {
    engine.dispose();
  }
}

/** Σ value·volume over the liquid ocean, in m³ times the value's unit. */
export function contentOf(world: World, { now }: State, valueAt: (cell: number) => number = () => 1) {
  const { grid, scalar } = geometryOf(world);
  return scalar.thickness.reduce((sum, thickness, cell) => {
    if (!thickness) return sum;
    const surface = cell < grid.size ? (now.seaLevel?.[cell] ?? 0) - (now.ice?.[cell] ?? 0) : 0;
    return sum + (thickness + surface) * cellArea(grid, Math.floor((cell % grid.size) / grid.ni)) * valueAt(cell);
  }, 0);
}

/** Σ value·area over the sea surface. */
export function integralOf(world: World, plane: Float64Array) {
  const { grid, scalar } = geometryOf(world);
  return plane.reduce(
    (sum, value, n) => sum + (scalar.layers[n] ? value * cellArea(grid, Math.floor(n / grid.ni)) : 0),
    0,
  );
}

export function budgetsOf(world: World, state: State) {
  return {
    volume: contentOf(world, state),
    heat: contentOf(world, state, (cell) => state.now.temperature![cell]),
    salt: contentOf(world, state, (cell) => state.now.salinityAnomaly![cell] + 35),
  };
}

export function wetValues(world: World, volume: Float64Array) {
  const { thickness } = geometryOf(world).scalar;
  return volume.filter((_, cell) => thickness[cell] > 0);
}

export function rangeOf(values: Float64Array) {
  return {
    min: values.reduce((a, b) => Math.min(a, b), Infinity),
    max: values.reduce((a, b) => Math.max(a, b), -Infinity),
  };
}

export function largest(values: Float64Array) {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}
