/** The CPU engine's kernels, in AssemblyScript. ../kernels.ts has the types of what this exports. */
import { layOutAdvection } from './advection';
import { scalarThickness } from './arrays';
import { listWetColumns } from './columns';
import { layOutInflow } from './inflow';
import { setShape, wrapVolume } from './layout';
import { layOutModes } from './modes';
import { layOutSeawater } from './seawater';
import { layOutTables } from './tables';
import { layOutStaging } from './transfer';
import { layOutWorklist } from './worklist';
import { all } from './lanes';
import { Real } from './precision';
import { sigmaInSitu } from './seawater';

export * from './arrays';
export * from './settings';
export { advect, cellSolves, unconvergedPoint } from './advection';
export { sumBarotropicForce } from './barotropic-force';
export { addToSum, closeSum, measureStorage, measureTransports } from './budgets';
export { convect } from './convection';
export { correctFluxes } from './flux-correction';
export { measureInflow } from './inflow';
export { clearPlane, line, newPlane, newVolume } from './layout';
export { relaxModes } from './modes';
export { integratePressure } from './pressure';
export { seawaterAtLevel, seawaterAtTop, setCoefficient } from './seawater';
export { applySources } from './sources';
export { applySurfaceFluxes, measureTopLayer } from './surface';
export { setLevel, setRowMetrics, setRowMixing, setTracer, setTracerArrays } from './tables';
export { copyIn, copyOut, staging } from './transfer';
export { composeVelocities } from './velocities';

export function layOut(columns: i32, rows: i32, levels: i32, tracers: i32): void {
  setShape(columns, rows, levels);
  layOutStaging();
  layOutTables(tracers);
  layOutSeawater();
  layOutAdvection();
}

/** Call once the sea floor's arrays are filled. */
export function surveySeaFloor(): void {
  wrapVolume(scalarThickness);
  listWetColumns();
  layOutModes();
  layOutInflow();
  layOutWorklist();
}

/** The kernels' equation of state at one point, from in-situ temperature, for comparison with published values. */
export function sigmaOf(table: usize, salinityAnomaly: f64, temperature: f64): f64 {
  return v128.extract_lane<Real>(sigmaInSitu(table, all(salinityAnomaly), all(temperature)), 0);
}
