import { REFERENCE_SALINITY, REFERENCE_TEMPERATURE } from '../physics/constants';
import { equationOfState, pressureAt, sigma } from '../physics/seawater';
import type { Snapshot } from '../model/snapshot';
import { type Cells, cellsOf } from './integrals';

/** The table's first temperature, its spacing and its length. Interpolation in it errs by under a millimetre of sea level. */
const COLDEST = -5;
const SPACING = 0.25;
const ENTRIES = 240;

const tables = new Map<number, Float64Array>();

/** The relative volume of water at a depth, by temperature. A table spares the equation of state in every cell of every year. */
function expansionTable(depth: number): Float64Array {
  let table = tables.get(depth);
  if (!table) {
    const state = equationOfState(pressureAt(depth));
    const density = (theta: number): number => 1000 + sigma(state, REFERENCE_SALINITY, theta);
    table = Float64Array.from(
      { length: ENTRIES },
      (_, entry) => density(REFERENCE_TEMPERATURE) / density(COLDEST + entry * SPACING) - 1,
    );
    tables.set(depth, table);
  }
  return table;
}

/** How much higher the sea stands, in m, than if all its water were at 2 °C. The model conserves volume, so its own sea level lacks this. */
export function thermalExpansion({ geometry }: Snapshot, temperature: Float64Array): number {
  const { thickness, layers } = geometry.scalar;
  const cells = cellsOf(geometry, layers);
  const gained = geometry.levels.depth.reduce(
    (sum, depth, k) => sum + gainOfLayer(cells, expansionTable(depth), temperature, thickness, k * geometry.grid.size),
    0,
  );
  return gained / cells.area.reduce((sum, cell) => sum + cell, 0);
}

function gainOfLayer(
  { points, area }: Cells,
  table: Float64Array,
  temperature: Float64Array,
  thickness: Float64Array,
  start: number,
): number {
  let sum = 0;
  for (let p = 0; p < points.length; p++) {
    const cell = start + points[p];
    const at = (temperature[cell] - COLDEST) / SPACING;
    const entry = at < 0 ? 0 : at < ENTRIES - 1 ? at | 0 : ENTRIES - 2;
    sum += thickness[cell] * area[p] * (table[entry] + (at - entry) * (table[entry + 1] - table[entry]));
  }
  return sum;
}
