import { Cell } from './operators';

/** Where advection finds two tracers that follow each other. The second's arrays lie one array beyond the first's. */
@unmanaged
export class Pair {
  /** The first's tolerance, the second's, and the one over the other. */
  tolerance: v128;
  secondTolerance: v128;
  weight: v128;
  /** Constants, which V8 would build anew at each use: the share of a value that is rounding, and all bits but the sign. */
  rounding: v128;
  unsigned: v128;
  /** The last of an odd number of tracers is alone. */
  both: bool;
  /** The last holds the old field's tendency, and in the end the old field. */
  values: Cell;
  increment: Cell;
  source: Cell;
  work: Cell;
  /** The increment's address; and those of two planes, or 0 where neither tracer is coupled. */
  rows: usize;
  gain: usize;
  rate: usize;
  /** Their own if they are coupled, and else those that all share; the bytes to the next block's, and to the second's. */
  factors: usize;
  stride: usize;
  toSecond: usize;
}
