/**
 * Implicit upwind advection: c_new − c_old = Σ a_m·(c_new,m − c_new), solved for the increment δ = c_new − c_old.
 *
 * Each column is solved exactly. Across columns it is Gauss–Seidel from the last step's δ, north to south and back,
 * visiting only the cells next to a change and those above them. A last pass in flux form conserves each tracer whatever residual is left.
 */
import { topThickness, w } from './arrays';
import { Column, scalarColumns } from './columns';
import { firstInflow, Inflow } from './inflow';
import {
  add,
  all,
  anywhere,
  at,
  BLOCK,
  div,
  LANES,
  less,
  magnitude,
  minus,
  most,
  mul,
  plus,
  POINT,
  put,
  settled,
  sub,
  zero,
} from './lanes';
import { allocate, levelCount, line, ni, slab, wrapLines, wrapVolume } from './layout';
import { east, north, northEast, northWest, south, southEast, southWest, west } from './operators';
import { timeStep } from './settings';
import { Tracer, tracerAt, tracerCount } from './tables';
import { markAll, markReaders, take } from './worklist';

const MAX_SWEEPS = 4000;
/** A change below this share of the value is rounding, and no sweep can remove it. */
const ROUNDING: f64 = POINT == 4 ? 5e-7 : 1e-15;
/** Smaller values become 0 before they can turn subnormal, which is slow on many processors. */
const NEGLIGIBLE: f64 = 1e-20;

/** The point (j·ni + i) at which the solver gave up, or −1. */
export let unconvergedPoint: i32 = -1;
/** Blocks of cells solved in the last step, over all tracers and sweeps. */
export let cellSolves: i32 = 0;
/** Whether the column last solved changed so much that even the weak diffusion to its diagonal neighbours matters. */
let diffusesFar = false;
/** A block for each level. */
let eliminated: usize = 0;

export function layOutAdvection(): void {
  eliminated = allocate(levelCount * BLOCK);
}

/** The top layer's thickness at the end of the step. */
export function newTopThickness(column: Column): v128 {
  return plus(at(topThickness + column.point), at(w + column.cell), all(timeStep));
}

/** Σ a_m·c_m over the horizontal neighbours. */
function brought(a: Inflow, c: usize, rows: usize): v128 {
  const zonal = plus(mul(a.east, east(c)), a.west, west(c));
  const meridional = plus(mul(a.north, north(c, rows)), a.south, south(c, rows));
  const straight = settled(add(zonal, meridional));
  const northern = plus(mul(a.northEast, northEast(c, rows)), a.northWest, northWest(c, rows));
  const southern = plus(mul(a.southEast, southEast(c, rows)), a.southWest, southWest(c, rows));
  return add(straight, add(northern, southern));
}

/** Σ a_m·(c_m − c) over all neighbours. */
function tendency(a: Inflow, c: usize, rows: usize, levels: usize): v128 {
  const own = at(c);
  const zonal = plus(mul(a.east, sub(east(c), own)), a.west, sub(west(c), own));
  const meridional = plus(mul(a.north, sub(north(c, rows), own)), a.south, sub(south(c, rows), own));
  const straight = settled(add(zonal, meridional));
  const northern = plus(mul(a.northEast, sub(northEast(c, rows), own)), a.northWest, sub(northWest(c, rows), own));
  const southern = plus(mul(a.southEast, sub(southEast(c, rows), own)), a.southWest, sub(southWest(c, rows), own));
  const horizontal = settled(add(straight, add(northern, southern)));
  const vertical = plus(mul(a.above, sub(at(c - levels), own)), a.below, sub(at(c + levels), own));
  return add(horizontal, vertical);
}

export function advect(): void {
  for (let which = 0; which < tracerCount; which++) {
    wrapVolume(tracerAt(which).values);
    wrapVolume(tracerAt(which).increment);
  }
  solve();
  let inflow = firstInflow;
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    for (let which = 0; which < tracerCount; which++) applyIncrement(column, inflow, tracerAt(which));
    inflow = inflow.step(column.layers);
  }
  for (let which = 0; which < tracerCount; which++) wrapVolume(tracerAt(which).values);
}

/** Leaves the old field's tendency in the tracer's work array. */
function measureTendency(column: Column, inflow: Inflow, tracer: Tracer): void {
  const rows = slab,
    levels = line,
    values = tracer.values,
    work = tracer.work;
  for (
    let cell = column.cell, end = cell + column.layers * levels;
    cell < end;
    cell += levels, inflow = inflow.step(1)
  ) {
    put(work + cell, tendency(inflow, values + cell, rows, levels));
  }
}

function solve(): void {
  const count = scalarColumns.count;
  markAll(tracerCount);
  cellSolves = 0;
  let inflow = firstInflow;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    const southward = !(sweep & 1);
    unconvergedPoint = -1;
    for (let visit = 0; visit < count; visit++) {
      const index = southward ? visit : count - 1 - visit,
        column = scalarColumns.at(index);
      if (!southward) inflow = inflow.step(-column.layers);
      if (!sweep) for (let which = 0; which < tracerCount; which++) measureTendency(column, inflow, tracerAt(which));
      const pending = take(index);
      if (pending) visitColumn(index, inflow, pending);
      if (southward) inflow = inflow.step(column.layers);
    }
    if (unconvergedPoint < 0) return;
  }
}

/** Solves the pending layers of each tracer, and marks as pending whatever reads those that changed much. */
function visitColumn(index: i32, inflow: Inflow, pending: u64): void {
  const column = scalarColumns.at(index);
  let changed: u64 = 0,
    changedFar: u64 = 0;
  for (let which = 0; pending; which++, pending >>= 8) {
    const layers = min(<i32>(pending & 255), column.layers);
    if (!layers) continue;
    const deepest = solveColumn(column, inflow, tracerAt(which), layers);
    // The layer under the deepest change reads it too.
    const reading = (<u64>(deepest + <i32>(deepest > 0))) << (8 * which);
    changed |= reading;
    if (diffusesFar) changedFar |= reading;
    cellSolves += layers;
  }
  if (!changed) return;
  markReaders(index, changed, changedFar);
  unconvergedPoint = column.j * ni + column.i;
}

/**
 * Solves the tridiagonal system of a column's upper layers with all around them as it is.
 * Returns the count of layers down to the deepest that changed by more than the tolerance.
 */
function solveColumn(column: Column, inflow: Inflow, tracer: Tracer, layers: i32): i32 {
  const rows = slab,
    levels = line,
    increment = tracer.increment,
    work = tracer.work,
    first = eliminated;
  let cell = column.cell,
    entry = first,
    delta = zero();
  for (const end = first + layers * BLOCK; entry < end; entry += BLOCK, cell += levels, inflow = inflow.step(1)) {
    delta = mul(plus(add(at(work + cell), brought(inflow, increment + cell, rows)), inflow.above, delta), inflow.pivot);
    put(entry, delta);
  }
  const rounding = all(ROUNDING),
    tolerance = tracer.tolerance;
  let error = zero(),
    deepest = 0;
  delta = at(increment + cell);
  while (entry > first) {
    entry -= BLOCK;
    cell -= levels;
    inflow = inflow.step(-1);
    delta = plus(at(entry), inflow.echo, delta);
    error = most(
      error,
      mul(minus(magnitude(sub(delta, at(increment + cell))), magnitude(delta), rounding), inflow.reach),
    );
    deepest += <i32>anywhere(less(tolerance, error));
    put(increment + cell, delta);
  }
  if (column.i == 0 || column.i + LANES >= ni) wrapLines(increment + column.j * rows, layers);
  const diffusion = mul(add(column.row.northDiffusion, column.row.southDiffusion), all(2 * timeStep));
  diffusesFar = anywhere(less(tolerance, mul(error, diffusion)));
  return deepest;
}

/** c += δ + residual. Leaves the old field in the tracer's work array. */
function applyIncrement(column: Column, inflow: Inflow, tracer: Tracer): void {
  const rows = slab,
    levels = line,
    values = tracer.values,
    increment = tracer.increment,
    work = tracer.work;
  const negligible = all(NEGLIGIBLE),
    topShare = div(at(topThickness + column.point), newTopThickness(column));
  for (let k = 0, cell = column.cell; k < column.layers; k++, cell += levels, inflow = inflow.step(1)) {
    const implicit = settled(tendency(inflow, increment + cell, rows, levels));
    const delta = at(increment + cell),
      old = at(values + cell);
    const residual = sub(add(at(work + cell), implicit), delta);
    const value = add(old, add(delta, k ? residual : mul(residual, topShare)));
    put(values + cell, v128.andnot(value, less(magnitude(value), negligible)));
    put(work + cell, old);
  }
}
