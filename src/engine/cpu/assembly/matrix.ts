/** The matrix of advection, as shaders/inflow.wgsl leaves it, with the factors of each column's tridiagonal part. */
import { inflow } from './arrays';
import { Column } from './columns';
import { add, all, BLOCK, div, minus, most, mul, plus, put, settled, sub, zero } from './lanes';
import { allocate, levelCount, maxColumns } from './layout';
import { Cell } from './operators';

/** In the order of the variable's members; 0 in dry lanes. The blocks of a column follow each other from the top down. */
@unmanaged
export class Inflow {
  east: v128;
  west: v128;
  north: v128;
  south: v128;
  northEast: v128;
  northWest: v128;
  southEast: v128;
  southWest: v128;
  above: v128;
  below: v128;

  step(levels: i32): Inflow {
    return changetype<Inflow>(changetype<usize>(this) + levels * RECORD);
  }
}

@unmanaged
export class Factors {
  /** Inverted. */
  pivot: v128;
  /** below·pivot: the share of the increment beneath that this cell takes on. */
  echo: v128;
}

/** In the variable, each block's rates are followed by the factors that tracers share if they are not coupled. */
export const RECORD: usize = 13 * BLOCK;
/** The factors of a coupled pair: the one tracer's, the other's, and the reach. */
export const PAIR_RECORD: usize = 2 * offsetof<Factors>() + BLOCK;

/** After the last factors comes the horizontal inflow, but at least 1: about how much an error here is magnified downstream. */
export function reachAfter(factors: usize): v128 {
  return v128.load(factors, offsetof<Factors>());
}

export function sharedFactors(): usize {
  return inflow + offsetof<Inflow>();
}

/** Room for a pair's own factors. */
export function newFactors(): usize {
  return allocate(maxColumns * levelCount, PAIR_RECORD);
}

export function inflowOf(column: Column): Inflow {
  return changetype<Inflow>(inflow).step(column.block);
}

export function diagonalRate(a: Inflow): v128 {
  return add(add(a.northEast, a.northWest), add(a.southEast, a.southWest));
}

/** A pair's factors, with a rate for each added to the diagonal of the top cell. */
export function factorise(column: Column, list: usize, rateA: v128, rateB: v128): void {
  const one = all(1);
  let record = changetype<usize>(inflowOf(column)),
    address = list + column.block * PAIR_RECORD,
    echoA = zero(),
    echoB = zero();
  const end = record + column.layers * RECORD;
  do {
    const a = changetype<Inflow>(record),
      first = changetype<Factors>(address),
      second = changetype<Factors>(address + offsetof<Factors>()),
      horizontal = settled(add(add(add(a.east, a.west), add(a.north, a.south)), diagonalRate(a))),
      above = a.above,
      below = a.below,
      diagonal = add(add(one, horizontal), add(above, below));
    const pivotA = div(one, minus(add(diagonal, rateA), above, echoA)),
      pivotB = div(one, minus(add(diagonal, rateB), above, echoB));
    first.pivot = pivotA;
    first.echo = echoA = mul(below, pivotA);
    second.pivot = pivotB;
    second.echo = echoB = mul(below, pivotB);
    put(address + 2 * offsetof<Factors>(), most(horizontal, one));
    rateA = rateB = zero();
    address += PAIR_RECORD;
  } while ((record += RECORD) < end);
}

/** Σ a_m·(c_m − c) over all neighbours. */
export function tendency(a: Inflow, c: Cell): v128 {
  const own = c.own;
  const zonal = plus(mul(a.east, sub(c.east, own)), a.west, sub(c.west, own));
  const meridional = plus(mul(a.north, sub(c.north, own)), a.south, sub(c.south, own));
  const straight = settled(add(zonal, meridional));
  const northern = plus(mul(a.northEast, sub(c.northEast, own)), a.northWest, sub(c.northWest, own));
  const southern = plus(mul(a.southEast, sub(c.southEast, own)), a.southWest, sub(c.southWest, own));
  const horizontal = settled(add(straight, add(northern, southern)));
  return add(horizontal, plus(mul(a.above, sub(c.above, own)), a.below, sub(c.below, own)));
}
