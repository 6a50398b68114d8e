/** What the advection solver does in a column before its first visit, and after its last. */
import { source, topShare } from './arrays';
import { Column } from './columns';
import { add, all, at, less, magnitude, mul, plus, put, settled, sub, zero } from './lanes';
import { line, plane, volume } from './layout';
import { factorise, Inflow, inflowOf, tendency } from './matrix';
import { Cell } from './operators';
import { Pair } from './pair';

/** Smaller values become 0 before they can turn subnormal, which is slow on many processors. */
const NEGLIGIBLE: f64 = 1e-20;

/** Leaves the old fields' tendencies in the work arrays, and factorises the column if the pair is coupled. */
export function prepare(column: Column, pair: Pair): void {
  const levels = line,
    toTwin = volume,
    both = pair.both,
    hasSource = source != 0,
    values = pair.values,
    sources = pair.source,
    work = pair.work,
    last = column.cell + column.layers * levels;
  let inflow = inflowOf(column),
    cell = column.cell;
  do {
    const first = tendency(inflow, values.moved(cell));
    work.moved(cell).own = hasSource ? add(settled(first), sources.moved(cell).own) : first;
    if (both) {
      const twin = cell + toTwin,
        second = tendency(inflow, values.moved(twin));
      work.moved(twin).own = hasSource ? add(settled(second), sources.moved(twin).own) : second;
    }
    inflow = inflow.step(1);
  } while ((cell += levels) < last);
  if (!pair.gain) return;
  for (let which: usize = 0; which <= <usize>both; which++) {
    const top = work.moved(column.cell + which * toTwin);
    top.own = add(top.own, at(pair.gain + column.point + which * plane));
  }
  const rate = pair.rate + column.point;
  factorise(column, pair.factors, at(rate), both ? at(rate + plane) : zero());
}

/** c += δ + share·residual, with the old field left in the work array. */
function applyInCell(inflow: Inflow, values: Cell, increment: Cell, work: Cell, share: v128, negligible: v128): void {
  const implicit = settled(tendency(inflow, increment)),
    delta = increment.own,
    old = values.own;
  const value = add(old, plus(delta, sub(add(work.own, implicit), delta), share));
  values.own = v128.andnot(value, less(magnitude(value), negligible));
  work.own = old;
}

/** Also leaves in the pair's gains what the surface fluxes came to. */
export function applyIncrement(column: Column, pair: Pair): void {
  const levels = line,
    toTwin = volume,
    both = pair.both,
    values = pair.values,
    increment = pair.increment,
    work = pair.work;
  for (let which: usize = 0; pair.gain && which <= <usize>both; which++) {
    const point = column.point + which * plane,
      top = column.cell + which * toTwin,
      returned = mul(at(pair.rate + point), increment.moved(top).own);
    work.moved(top).own = sub(work.moved(top).own, returned);
    put(pair.gain + point, sub(at(pair.gain + point), returned));
  }
  const negligible = all(NEGLIGIBLE),
    last = column.cell + column.layers * levels;
  let share = at(topShare + column.point),
    inflow = inflowOf(column),
    cell = column.cell;
  do {
    const twin = cell + toTwin;
    applyInCell(inflow, values.moved(cell), increment.moved(cell), work.moved(cell), share, negligible);
    if (both) applyInCell(inflow, values.moved(twin), increment.moved(twin), work.moved(twin), share, negligible);
    share = all(1);
    inflow = inflow.step(1);
  } while ((cell += levels) < last);
}
