/** Hydrostatic pressure over ρ₀, at the nominal level depths, so that a level-stratified ocean feels no force. */
import { pressure, salinityAnomaly, temperature } from './arrays';
import { scalarColumns } from './columns';
import { add, all, at, mul, plus, put, sub, zero } from './lanes';
import { line, wrapVolume } from './layout';
import { inSitu, seawaterAtLevel, sigmaInSitu } from './seawater';
import { gravity, referenceDensity } from './settings';
import { levelAt } from './tables';

export function integratePressure(): void {
  const weight = all((0.5 * gravity) / referenceDensity);
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    // Temperatures first: two short chains of operations overlap from level to level, and one long chain does not.
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line) {
      put(pressure + cell, inSitu(seawaterAtLevel(k), at(salinityAnomaly + cell), at(temperature + cell)));
    }
    let sum = zero(),
      above = zero();
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line) {
      const level = levelAt(k);
      const anomaly = sub(
        sigmaInSitu(seawaterAtLevel(k), at(salinityAnomaly + cell), at(pressure + cell)),
        level.referenceSigma,
      );
      sum = plus(sum, mul(weight, level.spacing), add(anomaly, k ? above : anomaly));
      put(pressure + cell, sum);
      above = anomaly;
    }
  }
  wrapVolume(pressure);
}
