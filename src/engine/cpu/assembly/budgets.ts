/** What the diagnostics need from every step: transports, storage and the year's sums. */
import { flowV, heatStorage, ice, salinityAnomaly, salinityStorage, temperature } from './arrays';
import { scalarColumns, vectorColumns } from './columns';
import { add, all, at, BLOCK, either, less, mul, plus, put, sub, where, zero } from './lanes';
import { clearPlane, line, slab } from './layout';
import { scalarNorth, scalarSouth } from './operators';
import { freezingPoint, latentHeat, referenceDensity, specificHeat, timeStep } from './settings';
import { tracerAt } from './tables';

/** Σ v·Δz·c of temperature and salinity, with the upwind c. */
export function measureTransports(): void {
  const rows = slab,
    levels = line;
  for (let which = 0; which < 2; which++) {
    const tracer = tracerAt(which),
      values = tracer.values;
    clearPlane(tracer.transport);
    for (let index = 0; index < vectorColumns.count; index++) {
      const column = vectorColumns.at(index);
      let sum = zero();
      for (let cell = column.cell, end = cell + column.layers * levels; cell < end; cell += levels) {
        const flow = at(flowV + cell);
        sum = plus(
          sum,
          flow,
          either(less(flow, zero()), scalarNorth(values + cell, rows), scalarSouth(values + cell, rows)),
        );
      }
      put(tracer.transport + column.point, sum);
    }
  }
}

/** Before a step this notes each column's heat and salt; after it, it turns the notes into rates of change. */
export function measureStorage(after: bool): void {
  const freezing = all(freezingPoint),
    fusion = all(-latentHeat / specificHeat),
    levels = line;
  const heatRate = all((referenceDensity * specificHeat) / timeStep),
    saltRate = all(1 / timeStep);
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index),
      point = column.point,
      wet = column.isWet(0);
    let heat = mul(fusion, at(ice + point)),
      salt = zero();
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += levels) {
      const thickness = column.thickness(k, cell);
      heat = plus(heat, thickness, sub(at(temperature + cell), freezing));
      salt = plus(salt, thickness, at(salinityAnomaly + cell));
    }
    put(heatStorage + point, where(wet, after ? mul(sub(heat, at(heatStorage + point)), heatRate) : heat));
    put(salinityStorage + point, where(wet, after ? mul(sub(salt, at(salinityStorage + point)), saltRate) : salt));
  }
}

export function addToSum(sum: usize, array: usize, bytes: usize): void {
  for (const end = sum + bytes; sum < end; sum += BLOCK, array += BLOCK) put(sum, add(at(sum), at(array)));
}

/** mean ← sum/steps, and sum ← 0. */
export function closeSum(mean: usize, sum: usize, bytes: usize, steps: f64): void {
  const perStep = all(1 / steps);
  for (const end = sum + bytes; sum < end; sum += BLOCK, mean += BLOCK) {
    put(mean, mul(at(sum), perStep));
    put(sum, zero());
  }
}
