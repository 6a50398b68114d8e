/** Convective adjustment, and the density step that it leaves across each interface. */
import { convection, convectionEnergy, densityJump, salinityAnomaly, temperature, topSalinityAnomaly } from './arrays';
import { Column, scalarColumns } from './columns';
import { all, anywhere, at, div, least, less, minus, most, mul, plus, put, settled, sub, where, zero } from './lanes';
import { line } from './layout';
import { inSitu, seawaterAtTop, sigmaInSitu } from './seawater';
import { gravity, minDensityJump, referenceDensity, timeStep } from './settings';
import { levelAt, tracerAt, tracerCount } from './tables';

/** The lower layer's density less the upper's, both at the pressure of the top of layer k. */
function jumpAt(k: i32, cell: usize): v128 {
  const table = seawaterAtTop(k),
    salt = salinityAnomaly + cell,
    theta = temperature + cell;
  const lower = settled(inSitu(table, at(salt), at(theta))),
    upper = settled(inSitu(table, at(salt - line), at(theta - line)));
  return sub(sigmaInSitu(table, at(salt), lower), sigmaInSitu(table, at(salt - line), upper));
}

/** Swaps slabs as thick as the thinner layer in the unstable lanes, and returns that thickness. */
function overturn(column: Column, k: i32, cell: usize, unstable: v128): v128 {
  const above = column.thickness(k - 1, cell - line),
    below = column.thickness(k, cell);
  const thickness = where(unstable, least(above, below));
  const shareAbove = where(unstable, div(thickness, above)),
    shareBelow = where(unstable, div(thickness, below));
  for (let index = 0; index < tracerCount; index++) {
    const lower = tracerAt(index).values + cell,
      upper = lower - line;
    const difference = sub(at(lower), at(upper));
    put(upper, plus(at(upper), difference, shareAbove));
    put(lower, minus(at(lower), difference, shareBelow));
  }
  return thickness;
}

export function convect(): void {
  const one = all(1),
    perDensity = all(1 / referenceDensity),
    floor = all(minDensityJump);
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    let released = zero();
    // A bit for each interface whose density step a swap has outdated.
    let outdated: u64 = 0;
    for (let k = 1, cell = column.cell + line; k < column.layers; k++, cell += line) {
      const wet = column.isWet(k),
        jump = jumpAt(k, cell),
        unstable = where(wet, less(jump, zero()));
      put(convection + cell, where(unstable, one));
      put(densityJump + cell, where(wet, most(mul(jump, perDensity), floor)));
      if (!anywhere(unstable)) continue;
      released = minus(released, mul(jump, levelAt(k).spacing), overturn(column, k, cell, unstable));
      outdated |= (<u64>3) << (k - 1);
    }
    for (outdated &= ~1; outdated; outdated &= outdated - 1) {
      const k = <i32>ctz(outdated),
        cell = column.cell + k * line;
      put(densityJump + cell, where(column.isWet(k), most(mul(jumpAt(k, cell), perDensity), floor)));
    }
    put(convectionEnergy + column.point, mul(released, all(gravity / timeStep)));
    put(topSalinityAnomaly + column.point, at(salinityAnomaly + column.cell));
  }
}
