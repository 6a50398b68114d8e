/** One visit of the advection solver to a column, for two tracers at once: they read the same rates. */
import { Column } from './columns';
import {
  add,
  anywhere,
  at,
  BLOCK,
  counted,
  highestCount,
  LANES,
  less,
  minus,
  most,
  mul,
  plus,
  put,
  settled,
  sub,
  where,
  zero,
} from './lanes';
import { allocateOwn, levelCount, line, ni, slab, volume, wrapLines } from './layout';
import { diagonalRate, Factors, inflowOf, reachAfter } from './matrix';
import { Cell } from './operators';
import { Pair } from './pair';

/** Whether the column last solved changed so much that even the weak diffusion to its diagonal neighbours matters. */
export let diffusesFar = false;
/** Two blocks for each level. */
let eliminated: usize = 0;

export function layOutColumnSolve(): void {
  eliminated = allocateOwn(2 * levelCount, BLOCK);
}

/** By how much a new increment differs from the old one beyond rounding. It takes the old one's place. */
function renewed(increment: Cell, delta: v128, rounding: v128, unsigned: v128): v128 {
  const change = minus(where(unsigned, sub(delta, increment.own)), where(unsigned, delta), rounding);
  increment.own = delta;
  return change;
}

/**
 * The way down in solving the tridiagonal system of a column's upper layers, with all around them as it is.
 *
 * @param both whether to take the second tracer too. It is a constant at each call, so the compiler makes two functions.
 */
export function eliminate(column: Column, layers: i32, pair: Pair, both: bool): void {
  const levels = line,
    first = eliminated,
    stride = pair.stride,
    toSecond = pair.toSecond,
    toTwin = volume,
    toWork = changetype<usize>(pair.work) - changetype<usize>(pair.increment);
  let inflow = inflowOf(column),
    a = pair.increment.moved(column.cell),
    factors = pair.factors + column.block * stride,
    kept = first,
    deltaA = zero(),
    deltaB = zero();
  const end = first + layers * 2 * BLOCK;
  do {
    // The rates come in three groups, as more would not fit the registers. The column just solved is read last.
    const b = a.moved(toTwin),
      north = inflow.north,
      south = inflow.south,
      northEast = inflow.northEast;
    let sumA = settled(plus(plus(mul(north, a.north), south, a.south), northEast, a.northEast)),
      sumB = both ? settled(plus(plus(mul(north, b.north), south, b.south), northEast, b.northEast)) : zero();
    const northWest = inflow.northWest,
      southEast = inflow.southEast,
      southWest = inflow.southWest;
    sumA = settled(add(sumA, plus(plus(mul(northWest, a.northWest), southEast, a.southEast), southWest, a.southWest)));
    if (both)
      sumB = settled(
        add(sumB, plus(plus(mul(northWest, b.northWest), southEast, b.southEast), southWest, b.southWest)),
      );
    const east = inflow.east,
      west = inflow.west,
      above = inflow.above;
    sumA = add(add(sumA, a.moved(toWork).own), plus(mul(east, a.east), west, a.west));
    put(kept, (deltaA = mul(plus(sumA, above, deltaA), changetype<Factors>(factors).pivot)));
    if (both) {
      sumB = add(add(sumB, b.moved(toWork).own), plus(mul(east, b.east), west, b.west));
      put(kept + BLOCK, (deltaB = mul(plus(sumB, above, deltaB), changetype<Factors>(factors + toSecond).pivot)));
    }
    inflow = inflow.step(1);
    factors += stride;
    a = a.moved(levels);
  } while ((kept += 2 * BLOCK) < end);
}

/**
 * The way back up, from these layers or fewer, for one tracer of the pair or for both as one.
 * Returns the count of layers down to the deepest that changed by more than the tolerance.
 */
export function substitute(column: Column, layers: i32, pair: Pair, which: usize, both: bool): i32 {
  const levels = line,
    first = eliminated + which * BLOCK,
    stride = pair.stride,
    toSecond = pair.toSecond,
    toTwin = volume,
    toOwn = which * toSecond,
    rounding = pair.rounding,
    unsigned = pair.unsigned,
    allowed = which ? pair.secondTolerance : pair.tolerance,
    weight = pair.weight;
  let a = pair.increment.moved(column.cell + which * toTwin + layers * levels),
    factors = pair.factors + (column.block + layers) * stride,
    kept = first + layers * 2 * BLOCK,
    error = zero(),
    changed = zero();
  // Below the floor these are any numbers, and their echo is 0.
  let deltaA = a.own,
    deltaB = both ? a.moved(toTwin).own : zero();
  do {
    kept -= 2 * BLOCK;
    a = a.moved(-levels);
    factors -= stride;
    deltaA = plus(at(kept), changetype<Factors>(factors + toOwn).echo, deltaA);
    let change = renewed(a, deltaA, rounding, unsigned);
    if (both) {
      deltaB = plus(at(kept + BLOCK), changetype<Factors>(factors + toSecond).echo, deltaB);
      change = most(change, mul(renewed(a.moved(toTwin), deltaB, rounding, unsigned), weight));
    }
    error = most(error, mul(change, reachAfter(factors + toSecond)));
    changed = counted(changed, less(allowed, error));
  } while (kept > first);

  if (column.i == 0 || column.i + LANES >= ni) {
    wrapLines(pair.rows + which * toTwin + column.j * slab, layers);
    if (both) wrapLines(pair.rows + toTwin + column.j * slab, layers);
  }
  diffusesFar = anywhere(less(allowed, mul(error, diagonalRate(inflowOf(column)))));
  return highestCount(changed);
}
