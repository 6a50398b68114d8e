/** The force of wind and density on the depth-mean flow: (τ/ρ₀ − Σ Δz·grad p)/H. */
import { forceX, forceY, pressure, vectorDepth, vectorThickness, windStressX, windStressY } from './arrays';
import { vectorColumns } from './columns';
import { all, at, div, minus, mul, plus, put, where, zero } from './lanes';
import { line, slab } from './layout';
import { eastwardStep, northwardStep } from './operators';
import { dy, referenceDensity } from './settings';

export function sumBarotropicForce(): void {
  const perDensity = all(1 / referenceDensity),
    perDy = all(1 / dy);
  for (let index = 0; index < vectorColumns.count; index++) {
    const column = vectorColumns.at(index),
      point = column.point;
    let x = zero(),
      y = zero();
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line) {
      const thickness = at(vectorThickness + cell);
      x = plus(x, thickness, eastwardStep(pressure + cell));
      y = plus(y, thickness, northwardStep(pressure + cell, slab));
    }
    const depth = at(vectorDepth + point),
      wet = column.isWet(0);
    put(forceX + point, where(wet, div(minus(mul(at(windStressX + point), perDensity), x, column.row.perDx), depth)));
    put(forceY + point, where(wet, div(minus(mul(at(windStressY + point), perDensity), y, perDy), depth)));
  }
}
