/** Horizontal velocities from the modes and the barotropic flow, and vertical velocity from continuity. */
import { barotropicU, barotropicV, flowU, flowV, modeU, modeV, u, v, vectorDepth, vectorThickness, w } from './arrays';
import { Column, scalarColumns, vectorColumns } from './columns';
import { add, at, div, mul, plus, put, sub, where, zero } from './lanes';
import { line, slab, wrapVolume } from './layout';
import { reducedDepth } from './modes';
import { divergence } from './operators';

/** Sums the shears down the column, and shifts the profile so that its mean is the barotropic velocity. */
function compose(column: Column, mode: usize, mean: usize, velocity: usize, flow: usize): void {
  const depth = at(vectorDepth + column.point);
  let profile = zero(),
    transport = zero();
  put(velocity + column.cell, profile);
  for (let k = 1, cell = column.cell + line; k < column.layers; k++, cell += line) {
    profile = add(profile, where(column.isWet(k), div(at(mode + cell), reducedDepth(k, depth))));
    transport = plus(transport, profile, at(vectorThickness + cell));
    put(velocity + cell, profile);
  }
  const shift = sub(at(mean + column.point), div(transport, depth));
  for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line) {
    const speed = where(column.isWet(k), add(at(velocity + cell), shift));
    put(velocity + cell, speed);
    put(flow + cell, mul(speed, at(vectorThickness + cell)));
  }
}

export function composeVelocities(): void {
  for (let index = 0; index < vectorColumns.count; index++) {
    const column = vectorColumns.at(index);
    compose(column, modeU, barotropicU, u, flowU);
    compose(column, modeV, barotropicV, v, flowV);
  }
  wrapVolume(flowU);
  wrapVolume(flowV);
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    let upward = zero();
    for (let k = column.layers - 1, cell = column.cell + k * line; k >= 0; k--, cell -= line) {
      upward = sub(upward, where(column.isWet(k), divergence(flowU + cell, flowV + cell, slab, column.row)));
      put(w + cell, upward);
    }
  }
}
