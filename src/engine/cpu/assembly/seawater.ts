/** The UNESCO equation of state at fixed pressures. src/model/seawater.ts supplies the coefficients and explains them. */
import { add, all, at, BLOCK, div, mul, plus, positive, put, root, settled, sub } from './lanes';
import { allocate, levelCount } from './layout';

// Where each polynomial starts in a table, in the order in which the host writes them.
const BAR = 0;
const WARMING = 1;
const WARMING_SALT = 5;
const MODULUS = 7;
const MODULUS_SALT = 12;
const MODULUS_ROOT = 16;
const WATER = 19;
const SALT = 25;
const SALT_ROOT = 30;
const SALT_SQUARE = 33;
const SALINITY = 34;
const HALF = 35;
const THOUSAND = 36;
const TABLE: usize = 37 * BLOCK;

let tables: usize = 0;

export function layOutSeawater(): void {
  tables = allocate(2 * levelCount * TABLE);
  for (let table = tables; table < tables + 2 * levelCount * TABLE; table += TABLE) {
    setCoefficient(table, HALF, 0.5);
    setCoefficient(table, THOUSAND, 1000);
  }
}

/** The table for the pressure at level k. */
export function seawaterAtLevel(k: i32): usize {
  return tables + 2 * k * TABLE;
}

/** The table for the pressure at the top of layer k. */
export function seawaterAtTop(k: i32): usize {
  return seawaterAtLevel(k) + TABLE;
}

export function setCoefficient(table: usize, index: i32, value: f64): void {
  put(table + index * BLOCK, all(value));
}

function term(table: usize, index: i32): v128 {
  return at(table + index * BLOCK);
}
function linear(table: usize, index: i32, t: v128): v128 {
  return plus(term(table, index), t, term(table, index + 1));
}
function quadratic(table: usize, index: i32, t: v128): v128 {
  return plus(term(table, index), t, linear(table, index + 1, t));
}
// Higher powers go by t², which halves the chain of operations that wait on each other.
function cubic(table: usize, index: i32, t: v128): v128 {
  return plus(linear(table, index, t), mul(t, t), linear(table, index + 2, t));
}
function quartic(table: usize, index: i32, t: v128): v128 {
  return plus(linear(table, index, t), mul(t, t), quadratic(table, index + 2, t));
}
function quintic(table: usize, index: i32, t: v128): v128 {
  return plus(linear(table, index, t), mul(t, t), cubic(table, index + 2, t));
}

function warming(table: usize, salinityAnomaly: v128, t: v128): v128 {
  return plus(cubic(table, WARMING, t), salinityAnomaly, linear(table, WARMING_SALT, t));
}

/** ρ − 1000 from S − 35 and in-situ temperature. */
export function sigmaInSitu(table: usize, salinityAnomaly: v128, t: v128): v128 {
  const s = add(salinityAnomaly, term(table, SALINITY));
  const rootS = root(positive(s));
  const salt = settled(
    plus(plus(quartic(table, SALT, t), s, term(table, SALT_SQUARE)), rootS, quadratic(table, SALT_ROOT, t)),
  );
  const surface = settled(plus(quintic(table, WATER, t), s, salt));
  const saltModulus = settled(plus(cubic(table, MODULUS_SALT, t), rootS, quadratic(table, MODULUS_ROOT, t)));
  const modulus = plus(quartic(table, MODULUS, t), s, saltModulus);
  const bar = term(table, BAR);
  return settled(add(surface, div(mul(add(surface, term(table, THOUSAND)), bar), sub(modulus, bar))));
}

/** In-situ temperature from S − 35 and potential temperature. */
export function inSitu(table: usize, salinityAnomaly: v128, theta: v128): v128 {
  const midpoint = plus(theta, term(table, HALF), warming(table, salinityAnomaly, theta));
  return add(theta, warming(table, salinityAnomaly, midpoint));
}
