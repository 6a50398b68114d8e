/** Moves an ocean to another sea floor, grid or set of levels. */
import { fillVolume } from '../grid/fill';
import type { Columns, Geometry } from '../grid/geometry';
import type { Place } from '../grid/grid';
import { betweenGrids, masked } from '../grid/regrid';
import { maxIceThickness } from '../physics/processes/surface';
import { variableOf } from '../physics/variables';
import { depthMean, modesOf, velocityOf, verticalVelocity } from './flow';
import { type Arrays, type Ocean, retimed, type StateName, type Sums } from './state';
import { geometryOf, type World } from './world';

type Fields = { [Name in StateName]?: Float64Array };

/**
 * The ocean's state on `world`, at the same date. Cells that were wet keep their water, new ones are filled from their
 * neighbours, and new columns start at rest. On another grid or other levels all is interpolated, and the year's means are lost.
 */
export function carryOver({ world: old, state }: Ocean, world: World): Ocean {
  const [from, to] = [geometryOf(old), geometryOf(world)];
  const timed = retimed(state, old, world);
  if (sameSeaFloor(from, to)) return { world, state: timed };

  const now = withFlow(carryFields(withVelocities(timed.now, from), from, to), to);
  now.ice = now.ice?.map((ice) => Math.min(ice, maxIceThickness(to.levels)));
  const kept = Object.fromEntries(Object.entries(now).filter(([, values]) => values));
  if (!sameLayout(from, to)) return { world, state: { step: timed.step, now: kept } };
  const { step, sums, requested, mean } = timed;
  const carrySums = ({ steps, arrays }: Sums): Sums => ({ steps, arrays: carryFields(arrays, from, to) });
  return {
    world,
    state: {
      step,
      now: kept,
      ...(sums && { sums: carrySums(sums) }),
      ...(requested && { requested: carrySums(requested) }),
      ...(mean && { mean: carryFields(mean, from, to) }),
    },
  };
}

/** How many cells of `to` had no water in `from`; nothing where grids or levels differ. */
export function newWetCells(from: Geometry, to: Geometry): number | undefined {
  if (!sameLayout(from, to)) return undefined;
  return to.scalar.layers.reduce((sum, layers, n) => sum + Math.max(layers - from.scalar.layers[n], 0), 0);
}

/** @param tolerance metres */
export function sameSeaFloor(from: Geometry, to: Geometry, tolerance = 0): boolean {
  const same = (a: Columns, b: Columns): boolean =>
    a.depth.every((depth, n) => Math.abs(depth - b.depth[n]) <= tolerance);
  return from === to || (sameLayout(from, to) && same(from.vector, to.vector) && same(from.scalar, to.scalar));
}

function sameLevels({ levels: a }: Geometry, { levels: b }: Geometry): boolean {
  return a.depth.join() === b.depth.join();
}

function sameLayout(from: Geometry, to: Geometry): boolean {
  return from.grid.ni === to.grid.ni && sameLevels(from, to);
}

/** Modes mean nothing on another floor, so the flow travels as velocities. */
function withVelocities(
  { modeU, modeV, barotropicU, barotropicV, ...fields }: Arrays<StateName>,
  from: Geometry,
): Fields {
  const velocity = (modes?: Float64Array, barotropic?: Float64Array): Float64Array | undefined =>
    (modes ?? barotropic) &&
    velocityOf(
      from,
      modes ?? new Float64Array(from.vector.thickness.length),
      barotropic ?? new Float64Array(from.grid.size),
    );
  return {
    ...fields,
    u: velocity(modeU, barotropicU) ?? fields.u,
    v: velocity(modeV, barotropicV) ?? fields.v,
    w: undefined,
  };
}

function withFlow(fields: Fields, to: Geometry): Fields {
  const { u, v } = fields;
  return {
    ...fields,
    ...(u && { modeU: modesOf(to, u), barotropicU: depthMean(to, u) }),
    ...(v && { modeV: modesOf(to, v), barotropicV: depthMean(to, v) }),
    ...(u && v && { w: verticalVelocity(to, u, v) }),
  };
}

function carryFields(fields: Fields, from: Geometry, to: Geometry): Fields {
  const carried: Fields = {};
  const changed = sameLayout(from, to) && {
    scalar: changedCells(from.scalar, to.scalar),
    vector: changedCells(from.vector, to.vector),
  };
  for (const [name, values] of Object.entries(fields) as [StateName, Float64Array | undefined][]) {
    const variable = variableOf(name);
    if (!values || !variable || variable.onNewFloor === 'dropped') continue;
    const { place, overLand } = variable.quantity;
    if (overLand) {
      carried[name] = betweenGrids(from.grid, values, to.grid, place);
      continue;
    }
    const isFilled = variable.onNewFloor === 'filled';
    if (changed && !isFilled) {
      const same = values.slice();
      for (const cell of changed[place]) if (cell < same.length) same[cell] = 0;
      carried[name] = same;
      continue;
    }
    const moved = move(values, from, to, place);
    const whole = isFilled ? fillVolume(to.grid, to[place], moved).values : moved;
    const { thickness } = to[place];
    for (let cell = 0; cell < whole.length; cell++) if (!thickness[cell] || Number.isNaN(whole[cell])) whole[cell] = 0;
    carried[name] = whole;
  }
  return carried;
}

/** The cells that only one of the two has water in. */
function changedCells({ layers: before }: Columns, { layers: after }: Columns): number[] {
  const cells: number[] = [];
  before.forEach((layers, n) => {
    for (let k = Math.min(layers, after[n]); k < Math.max(layers, after[n]); k++) cells.push(k * before.length + n);
  });
  return cells;
}

/** A plane or a volume on the new grid and levels, with NaN where the old ocean had no water. */
function move(values: Float64Array, from: Geometry, to: Geometry, place: Place): Float64Array {
  const wet = masked(values, from[place].thickness);
  if (sameLayout(from, to)) return wet;
  const { size } = from.grid;
  if (values.length === size) return betweenGrids(from.grid, wet, to.grid, place);
  const depths = from.levels.depth;
  const volume = new Float64Array(to.levels.count * to.grid.size);
  to.levels.depth.forEach((depth, k) => {
    const above = Math.max(
      depths.findLastIndex((own) => own <= depth),
      0,
    );
    const below = Math.min(above + 1, depths.length - 1);
    const share = below > above ? Math.max((depth - depths[above]) / (depths[below] - depths[above]), 0) : 0;
    const plane = from[place].depth.map((floor, n) => {
      const [upper, lower] = [wet[above * size + n], wet[below * size + n]];
      // The last layer reaches to the floor, so its water counts down to there.
      if (Number.isNaN(lower)) return floor > depth ? upper : NaN;
      return upper + share * (lower - upper);
    });
    volume.set(betweenGrids(from.grid, plane, to.grid, place), k * to.grid.size);
  });
  return volume;
}
