/**
 * Solves  δ = Σ a_m·(c_m + δ_m − c − δ)  for each tracer's increment δ. The right side may have a source too, and in a
 * coupled top cell  gain − rate·δ.
 *
 * Each column is solved exactly. Across columns it is Gauss–Seidel from the last step's δ, visiting only the cells next
 * to a change and those above them. The sea is cut into strips of rows. The even strips and the odd ones take turns,
 * so that those of one turn can be swept in any order, or at once. A last pass in flux form conserves each tracer
 * whatever residual is left. No tracer has any effect on another.
 */
import { earlier, guess, scalarRows, source, surfaceGain, surfaceRate, tolerance, topShare, tracers } from './arrays';
import { Column, columnAt, columnsBefore } from './columns';
import {
  add,
  all,
  anywhere,
  at,
  BLOCK,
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
import { allocate, allocateOwn, entry, levelCount, line, ni, nj, roomFor, slab, strideOf, wrapLines } from './layout';
import {
  brought,
  diagonalRate,
  factorise,
  Factors,
  inflowOf,
  newFactors,
  RECORD,
  sharedFactors,
  tendency,
} from './matrix';
import { BATCH, everyLayer, markReaders, take, worklistOf } from './worklist';

/** A column is read from two rows away, so no column has readers in both of the strips beside its own. */
const STRIP_ROWS = 4;
/** In a turn, a strip is swept southward and back while it is in the cache. */
const SWEEPS_IN_TURN = 2;
const MAX_TURNS = 4000;
/** A change below this share of the value is rounding, and no sweep can remove it. */
const ROUNDING: f64 = POINT == 4 ? 5e-7 : 1e-15;
/** Smaller values become 0 before they can turn subnormal, which is slow on many processors. */
const NEGLIGIBLE: f64 = 1e-20;

@unmanaged
class Tracer {
  tolerance: v128;
  /** Volumes. The last holds the old field's tendency, and in the end the old field. */
  values: usize;
  increment: usize;
  work: usize;
  /** Planes, or 0 where it is not coupled. */
  gain: usize;
  rate: usize;
  /** Its own if it is coupled, and else those that all share. */
  factors: usize;
  stride: usize;
}

@unmanaged
class Progress {
  turn: i32;
  /** The point (j·ni + i) at which the solver gave up, plus 1. */
  gaveUp: i32;
}

let progress = changetype<Progress>(0);
/** For each strip, in a cache line of its own, the last point that changed much in its last turn, plus 1. */
let unsettled: usize = 0;
const CACHE_LINE = 64;
/** Whether the column last solved changed so much that even the weak diffusion to its diagonal neighbours matters. */
let diffusesFar = false;
/** A block for each level. */
let eliminated: usize = 0;
/** The tracers as each strip has them. */
let table: usize = 0;
let tracerCount: i32 = 0;
/** Room for each tracer's own factors, if any may be coupled. */
let ownFactors: usize = 0;
let factorBytes: usize = 0;

export function layOutAdvection(count: i32, coupled: bool): void {
  tracerCount = count;
  progress = changetype<Progress>(allocate(1, offsetof<Progress>()));
  unsettled = allocate(stripCount(), CACHE_LINE);
  eliminated = allocateOwn(levelCount, BLOCK);
  table = allocate(stripCount() * count, strideOf<Tracer>());
  if (!coupled) return;
  ownFactors = newFactors();
  factorBytes = newFactors() - ownFactors;
  for (let which = 2; which < count; which++) newFactors();
}

export function stripCount(): i32 {
  return (nj + STRIP_ROWS - 1) / STRIP_ROWS;
}

/** The point (j·ni + i) at which the last advection gave up, or −1. */
export function unconvergedPoint(): i32 {
  return progress.gaveUp - 1;
}

function tracerAt(strip: i32, which: i32): Tracer {
  return changetype<Tracer>(table + (strip * tracerCount + which) * strideOf<Tracer>());
}

function holdsAny(strip: i32, plane: usize): bool {
  let bits = zero();
  const end = plane + min((strip + 1) * STRIP_ROWS, nj) * line;
  for (plane += strip * STRIP_ROWS * line; plane < end; plane += BLOCK) bits = v128.or(bits, at(plane));
  return anywhere(bits);
}

function describe(strip: i32, which: i32): void {
  const tracer = tracerAt(strip, which),
    volume = which * roomFor(levelCount),
    plane = which * roomFor(1);
  const coupled = ownFactors != 0 && (holdsAny(strip, surfaceRate + plane) || holdsAny(strip, surfaceGain + plane));
  tracer.tolerance = entry(tolerance, which);
  tracer.values = tracers + volume;
  tracer.increment = guess + volume;
  tracer.work = earlier + volume;
  tracer.gain = coupled ? surfaceGain + plane : 0;
  tracer.rate = coupled ? surfaceRate + plane : 0;
  tracer.factors = coupled ? ownFactors + which * factorBytes : sharedFactors();
  tracer.stride = coupled ? offsetof<Factors>() : RECORD;
}

/** Of each pair of strips from `first` up to `end`, sweeps the one whose turn it is. */
export function advect(first: i32, end: i32): void {
  const turn = progress.turn;
  for (let strip = 2 * first + (turn & 1); strip < min(2 * end, stripCount()); strip += 2) {
    if (turn < 2) for (let which = 0; which < tracerCount; which++) describe(strip, which);
    let point = 0;
    for (let batch = 0; batch < tracerCount; batch += BATCH) point = max(point, sweepStrip(strip, batch, turn < 2));
    store<i32>(unsettled + strip * CACHE_LINE, point);
  }
}

/** Call when all strips have had a turn. Says whether they need another. */
export function nextTurn(): bool {
  let point = 0;
  for (let strip = 0; strip < stripCount(); strip++) point = max(point, load<i32>(unsettled + strip * CACHE_LINE));
  if (++progress.turn < 2 || (point && progress.turn < MAX_TURNS)) return true;
  progress.turn = 0;
  progress.gaveUp = point;
  return false;
}

/** For the rows from `first` up to `end`. */
export function applyAdvection(first: i32, end: i32): void {
  for (let index = columnsBefore(scalarRows, first); index < columnsBefore(scalarRows, end); index++) {
    const column = columnAt(scalarRows, index);
    for (let which = 0; which < tracerCount; which++) applyIncrement(column, tracerAt(column.j / STRIP_ROWS, which));
  }
}

/** Leaves the old fields' tendencies in the tracers' work arrays, and factorises the column for those that are coupled. */
function prepare(column: Column, strip: i32, first: i32, end: i32): void {
  const rows = slab,
    levels = line;
  for (let which = first; which < end; which++) {
    const tracer = tracerAt(strip, which),
      values = tracer.values,
      work = tracer.work;
    let inflow = inflowOf(column),
      cell = column.cell;
    const last = cell + column.layers * levels;
    do {
      put(work + cell, tendency(inflow, values + cell, rows, levels));
      inflow = inflow.step(1);
    } while ((cell += levels) < last);
    if (source) {
      const own = source + which * roomFor(levelCount);
      for (cell = column.cell; cell < last; cell += levels) put(work + cell, add(at(work + cell), at(own + cell)));
    }
    if (tracer.gain) {
      put(work + column.cell, add(at(work + column.cell), at(tracer.gain + column.point)));
      factorise(column, tracer.factors, at(tracer.rate + column.point));
    }
  }
}

/** For the batch of tracers from `first` on. Returns the last point that changed much, plus 1. */
function sweepStrip(strip: i32, first: i32, isFirstTurn: bool): i32 {
  const north = columnsBefore(scalarRows, strip * STRIP_ROWS),
    count = columnsBefore(scalarRows, min((strip + 1) * STRIP_ROWS, nj)) - north,
    end = min(first + BATCH, tracerCount),
    worklist = worklistOf(first);
  let point = 0;
  for (let sweep = 0; sweep < SWEEPS_IN_TURN; sweep++) {
    for (let visit = 0; visit < count; visit++) {
      const index = north + (sweep & 1 ? count - 1 - visit : visit),
        column = columnAt(scalarRows, index);
      let pending = take(worklist, index);
      if (isFirstTurn && !sweep) {
        prepare(column, strip, first, end);
        pending = everyLayer(end - first);
      }
      if (pending && visitColumn(index, strip, first, pending)) point = column.j * ni + column.i + 1;
    }
    if (!point) break;
  }
  return point;
}

/** Solves the pending layers of each tracer, marks as pending whatever reads those that changed much, and says if any did. */
function visitColumn(index: i32, strip: i32, first: i32, pending: u64): bool {
  const column = columnAt(scalarRows, index);
  let changed: u64 = 0,
    changedFar: u64 = 0;
  for (let which = 0; pending; which++, pending >>= 8) {
    const layers = min(<i32>(pending & 255), column.layers);
    if (!layers) continue;
    const deepest = solveColumn(column, tracerAt(strip, first + which), layers);
    // The layer under the deepest change reads it too.
    const reading = (<u64>(deepest + <i32>(deepest > 0))) << (8 * which);
    changed |= reading;
    if (diffusesFar) changedFar |= reading;
  }
  if (changed) markReaders(worklistOf(first), index, changed, changedFar);
  return changed != 0;
}

/**
 * Solves the tridiagonal system of a column's upper layers with all around them as it is.
 * Returns the count of layers down to the deepest that changed by more than the tolerance.
 */
function solveColumn(column: Column, tracer: Tracer, layers: i32): i32 {
  const rows = slab,
    levels = line,
    increment = tracer.increment,
    work = tracer.work,
    stride = tracer.stride,
    first = eliminated;
  let inflow = inflowOf(column),
    factors = tracer.factors + column.block * stride,
    cell = column.cell,
    kept = first,
    delta = zero();
  for (const end = first + layers * BLOCK; kept < end; kept += BLOCK) {
    delta = mul(
      plus(add(at(work + cell), brought(inflow, increment + cell, rows)), inflow.above, delta),
      changetype<Factors>(factors).pivot,
    );
    put(kept, delta);
    inflow = inflow.step(1);
    factors += stride;
    cell += levels;
  }
  const rounding = all(ROUNDING),
    allowed = tracer.tolerance;
  let error = zero(),
    deepest = 0;
  // Below the floor this is any number, and its echo is 0.
  delta = at(increment + cell);
  while (kept > first) {
    kept -= BLOCK;
    cell -= levels;
    factors -= stride;
    delta = plus(at(kept), changetype<Factors>(factors).echo, delta);
    error = most(
      error,
      mul(
        minus(magnitude(sub(delta, at(increment + cell))), magnitude(delta), rounding),
        changetype<Factors>(factors).reach,
      ),
    );
    deepest += <i32>anywhere(less(allowed, error));
    put(increment + cell, delta);
  }
  if (column.i == 0 || column.i + LANES >= ni) wrapLines(increment + column.j * rows, layers);
  if (deepest) diffusesFar = anywhere(less(allowed, mul(error, diagonalRate(inflowOf(column)))));
  return deepest;
}

/** c += δ + residual. Leaves the old field in the tracer's work array, and what the surface flux came to in its gain. */
function applyIncrement(column: Column, tracer: Tracer): void {
  const rows = slab,
    levels = line,
    values = tracer.values,
    increment = tracer.increment,
    work = tracer.work;
  if (tracer.gain) {
    const returned = mul(at(tracer.rate + column.point), at(increment + column.cell));
    put(work + column.cell, sub(at(work + column.cell), returned));
    put(tracer.gain + column.point, sub(at(tracer.gain + column.point), returned));
  }
  const negligible = all(NEGLIGIBLE),
    last = column.cell + column.layers * levels;
  let share = at(topShare + column.point),
    inflow = inflowOf(column),
    cell = column.cell;
  do {
    const implicit = settled(tendency(inflow, increment + cell, rows, levels));
    const delta = at(increment + cell),
      old = at(values + cell);
    const residual = sub(add(at(work + cell), implicit), delta);
    const value = add(old, plus(delta, residual, share));
    put(values + cell, v128.andnot(value, less(magnitude(value), negligible)));
    put(work + cell, old);
    share = all(1);
    inflow = inflow.step(1);
  } while ((cell += levels) < last);
}
