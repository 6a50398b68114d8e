/**
 * Solves  δ = Σ a_m·(c_m + δ_m − c − δ)  for each tracer's increment δ. The right side may have a source too, and in a
 * coupled top cell  gain − rate·δ.
 *
 * Each column is solved exactly. Across columns it is Gauss–Seidel from the last step's δ, visiting only the cells next
 * to a change and those above them. The sea is cut into strips of rows. The even strips and the odd ones take turns,
 * so that those of one turn can be swept in any order, or at once. A last pass in flux form conserves each tracer
 * whatever residual is left.
 *
 * Tracers go in pairs, which read the rates once. Temperature and salinity, the first, also converge as one. No other
 * tracer has any effect on another.
 */
import { earlier, guess, scalarRows, source, surfaceGain, surfaceRate, tolerance, tracers } from './arrays';
import { columnAt, columnsBefore } from './columns';
import { diffusesFar, eliminate, layOutColumnSolve, substitute } from './column-solve';
import { all, anywhere, at, BLOCK, div, magnitude, POINT, zero } from './lanes';
import { allocate, entry, line, ni, nj, plane, strideOf, volume } from './layout';
import { Factors, newFactors, PAIR_RECORD, RECORD, sharedFactors } from './matrix';
import { cellAt } from './operators';
import { Pair } from './pair';
import { applyIncrement, prepare } from './column-ends';
import { BATCH, everyLayer, layOutWorklist, markReaders, take, worklistOf } from './worklist';

/** A column is read from two rows away, so no column has readers in both of the strips beside its own. */
const STRIP_ROWS = 4;
/** In a turn, a strip is swept southward and back while it is in the cache. */
const SWEEPS_IN_TURN = 2;
const MAX_TURNS = 4000;
/** A change below this share of the value is rounding, and no sweep can remove it. */
const ROUNDING: f64 = POINT == 4 ? 5e-7 : 1e-15;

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
/** The pairs as each strip has them. */
let table: usize = 0;
let tracerCount: i32 = 0;
let pairCount: i32 = 0;
/** Room for each pair's own factors, if any may be coupled. */
let ownFactors: usize = 0;
let factorBytes: usize = 0;

export function layOutAdvection(count: i32, coupled: bool): void {
  tracerCount = count;
  pairCount = (count + 1) / 2;
  progress = changetype<Progress>(allocate(1, offsetof<Progress>()));
  unsettled = allocate(stripCount(), CACHE_LINE);
  layOutColumnSolve();
  layOutWorklist(pairCount);
  table = allocate(stripCount() * pairCount, strideOf<Pair>());
  if (!coupled) return;
  ownFactors = newFactors();
  factorBytes = newFactors() - ownFactors;
  for (let which = 2; which < pairCount; which++) newFactors();
}

export function stripCount(): i32 {
  return (nj + STRIP_ROWS - 1) / STRIP_ROWS;
}

/** The point (j·ni + i) at which the last advection gave up, or −1. */
export function unconvergedPoint(): i32 {
  return progress.gaveUp - 1;
}

function pairAt(strip: i32, which: i32): Pair {
  return changetype<Pair>(table + (strip * pairCount + which) * strideOf<Pair>());
}

function isCoupled(strip: i32, tracer: i32): bool {
  let bits = zero();
  const end = tracer * plane + min((strip + 1) * STRIP_ROWS, nj) * line;
  for (let point = tracer * plane + strip * STRIP_ROWS * line; point < end; point += BLOCK)
    bits = v128.or(bits, v128.or(at(surfaceRate + point), at(surfaceGain + point)));
  return anywhere(bits);
}

function describe(strip: i32, which: i32): void {
  const pair = pairAt(strip, which),
    first = 2 * which,
    last = min(first + 1, tracerCount - 1),
    coupled = ownFactors != 0 && (isCoupled(strip, first) || isCoupled(strip, last));
  pair.tolerance = entry(tolerance, first);
  pair.secondTolerance = entry(tolerance, last);
  pair.weight = div(pair.tolerance, pair.secondTolerance);
  pair.rounding = all(ROUNDING);
  pair.unsigned = magnitude(i32x4.splat(-1));
  pair.both = last > first;
  pair.rows = guess + first * volume;
  pair.values = cellAt(tracers + first * volume);
  pair.increment = cellAt(pair.rows);
  pair.source = cellAt(source + first * volume);
  pair.work = cellAt(earlier + first * volume);
  pair.gain = coupled ? surfaceGain + first * plane : 0;
  pair.rate = coupled ? surfaceRate + first * plane : 0;
  pair.factors = coupled ? ownFactors + which * factorBytes : sharedFactors();
  pair.stride = coupled ? PAIR_RECORD : RECORD;
  pair.toSecond = coupled ? offsetof<Factors>() : 0;
}

/** Of each pair of strips from `first` up to `end`, sweeps the one whose turn it is. */
export function advect(first: i32, end: i32): void {
  const turn = progress.turn;
  for (let strip = 2 * first + (turn & 1); strip < min(2 * end, stripCount()); strip += 2) {
    if (turn < 2) for (let which = 0; which < pairCount; which++) describe(strip, which);
    let point = 0;
    for (let batch = 0; batch < pairCount; batch += BATCH) point = max(point, sweepStrip(strip, batch, turn < 2));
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
    for (let which = 0; which < pairCount; which++) applyIncrement(column, pairAt(column.j / STRIP_ROWS, which));
  }
}

/** For the batch of pairs from `first` on. Returns the last point that changed much, plus 1. */
function sweepStrip(strip: i32, first: i32, isFirstTurn: bool): i32 {
  const north = columnsBefore(scalarRows, strip * STRIP_ROWS),
    count = columnsBefore(scalarRows, min((strip + 1) * STRIP_ROWS, nj)) - north,
    end = min(first + BATCH, pairCount),
    worklist = worklistOf(first);
  let point = 0;
  for (let sweep = 0; sweep < SWEEPS_IN_TURN; sweep++) {
    for (let visit = 0; visit < count; visit++) {
      const index = north + (sweep & 1 ? count - 1 - visit : visit),
        column = columnAt(scalarRows, index);
      let pending = take(worklist, index);
      if (isFirstTurn && !sweep) {
        for (let which = first; which < end; which++) prepare(column, pairAt(strip, which));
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
  for (let which = first, shift = 0; pending; which++, shift += 16, pending >>= 16) {
    const pair = pairAt(strip, which),
      layers = min(<i32>(pending & 255), column.layers),
      twinLayers = pair.both ? min(<i32>((pending >> 8) & 255), column.layers) : 0;
    if (!(layers | twinLayers)) continue;
    if (pair.both) eliminate(column, max(layers, twinLayers), pair, true);
    else eliminate(column, layers, pair, false);
    for (let member = 0; member <= <i32>(which > 0); member++) {
      const own = member ? twinLayers : layers;
      if (!own) continue;
      const deepest = which ? substitute(column, own, pair, member, false) : substitute(column, own, pair, 0, true);
      // The layer under the deepest change reads it too.
      const reading = (<u64>(deepest + <i32>(deepest > 0))) << (shift + 8 * member);
      changed |= reading;
      if (diffusesFar) changedFar |= reading;
    }
  }
  if (changed) markReaders(worklistOf(first), index, changed, changedFar);
  return changed != 0;
}
