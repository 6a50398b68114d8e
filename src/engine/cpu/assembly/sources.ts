/** Ageing, decay and surface exchange of the passive tracers; see src/model/tracers.ts. */
import { ice, topThickness } from './arrays';
import { scalarColumns } from './columns';
import { add, at, div, either, less, minus, mul, put, where, zero } from './lanes';
import { line } from './layout';
import { tracerAt, tracerCount } from './tables';

export function applySources(): void {
  for (let which = 2; which < tracerCount; which++) {
    const tracer = tracerAt(which);
    for (let index = 0; index < scalarColumns.count; index++) {
      const column = scalarColumns.at(index),
        top = tracer.values + column.cell;
      for (let k = 0, cell = top; k < column.layers; k++, cell += line) {
        put(cell, add(at(cell), where(column.isWet(k), minus(tracer.growth, tracer.decay, at(cell)))));
      }
      const covered = tracer.shielded ? less(zero(), at(ice + column.point)) : zero();
      const h = at(topThickness + column.point);
      put(top, mul(at(top), div(h, add(h, either(covered, zero(), tracer.exchange)))));
    }
  }
}
