/** The CPU engine's iterative solvers, and what moves and sums its arrays. ../solvers.ts has the types of these exports. */
import { layOutAdvection } from './advection';
import { frontier, setShape } from './layout';
import { layOutModes } from './modes';
import { layOutStaging } from './transfer';

export * from './arrays';
export { advect, applyAdvection, nextTurn, stripCount, unconvergedPoint } from './advection';
export { lastSettled } from './lanes';
export { setThread, wrapRows } from './layout';
export { relaxModes } from './modes';
export { addToSum, closeSum } from './sums';
export { copyIn, copyOut, staging } from './transfer';
export { listReaders } from './worklist';

export function layOut(columns: i32, rows: i32, levels: i32, tracers: i32, coupled: bool, start: u32): f64 {
  setShape(columns, rows, levels, start);
  layOutStaging();
  layOutModes();
  layOutAdvection(tracers, coupled);
  return <f64>frontier;
}
