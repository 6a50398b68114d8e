/** Finds the first sign that an ocean has left what the model can represent. */
import type { Geometry } from '../grid/geometry';
import { positionOf } from '../grid/grid';
import { dateOfStep, formatDate } from '../model/calendar';
import { MIN_TOP_THICKNESS, REFERENCE_SALINITY } from '../physics/constants';
import { type Breakdown, BreakdownError } from '../model/errors';
import type { Arrays, StateName } from '../model/state';
import { geometryOf, parametersOf, type World } from '../model/world';
import type { StepReport } from './report';

/** Twice the end of the range that the equation of state was fitted to. */
export const MAX_SALINITY = 84;
/** Advection may undershoot fresh water by a little. */
const MIN_SALINITY = -0.01;

export interface Symptom {
  readonly kind: Breakdown['kind'];
  /** k·size + j·ni + i */
  readonly cell: number;
  readonly what: string;
}

const LIKELY_CAUSES: Record<Breakdown['kind'], string> = {
  'non-finite':
    'The likely cause is a value that is not a number in the starting state or the forcing, or forcing far too strong.',
  dry: 'The likely cause is more water taken from a closed sea than flows back, or a flow too strong for the top layer: weaken the freshwater flux or the wind, or open the sea.',
  salinity:
    'The likely cause is a freshwater flux that goes on in a sea with too little exchange: weaken it, open the sea, or restore salinity.',
  'no-convergence':
    'The likely cause is a current far too fast for the time step: raise the friction, weaken the forcing, or shorten the step.',
};

export function breakdownError(world: World, step: number, { kind, cell, what }: Symptom): BreakdownError {
  const { grid } = geometryOf(world);
  return new BreakdownError({
    kind,
    step,
    date: formatDate(dateOfStep(step, parametersOf(world).timeStep)),
    ...positionOf(grid, cell % grid.size),
    level: Math.floor(cell / grid.size) + 1,
    what,
    likelyCause: LIKELY_CAUSES[kind],
  });
}

function isPossibleSalinity(anomaly: number): boolean {
  return anomaly >= MIN_SALINITY - REFERENCE_SALINITY && anomaly <= MAX_SALINITY - REFERENCE_SALINITY;
}

function nonFinite(cell: number): Symptom {
  return { kind: 'non-finite', cell, what: 'The ocean holds a value that is not finite' };
}

function impossibleSalinity(cell: number, anomaly: number): Symptom {
  if (!Number.isFinite(anomaly)) return nonFinite(cell);
  return { kind: 'salinity', cell, what: `Salinity has reached ${(anomaly + REFERENCE_SALINITY).toFixed(1)}` };
}

function ranDry(cell: number, thickness: number): Symptom {
  if (!Number.isFinite(thickness)) return nonFinite(cell);
  return { kind: 'dry', cell, what: `The top layer has run dry (${thickness.toFixed(1)} m thick)` };
}

/** Looks at the top layer after the surface fluxes. A non-finite temperature or salinity at any depth shows in the force. */
export function examineReport({ scalar, vector }: Geometry, report: StepReport): Symptom | undefined {
  const { forceX, forceY, thickness: topThickness, salinityAnomaly: topSalinityAnomaly, unconvergedCell } = report;
  for (let n = 0; n < scalar.layers.length; n++) {
    if (!scalar.layers[n]) continue;
    if (!(topThickness[n] >= MIN_TOP_THICKNESS)) return ranDry(n, topThickness[n]);
    if (!isPossibleSalinity(topSalinityAnomaly[n])) return impossibleSalinity(n, topSalinityAnomaly[n]);
    if (vector.layers[n] && !Number.isFinite(forceX[n] + forceY[n])) return nonFinite(n);
  }
  if (unconvergedCell === undefined) return undefined;
  return { kind: 'no-convergence', cell: unconvergedCell, what: 'Advection did not converge' };
}

/** Looks at what the barotropic flow would leave of the top layer. */
export function examineRise(
  { scalar }: Geometry,
  { thickness: topThickness }: StepReport,
  rise: Float64Array,
): Symptom | undefined {
  for (let n = 0; n < rise.length; n++) {
    if (scalar.layers[n] && !(topThickness[n] + rise[n] >= MIN_TOP_THICKNESS))
      return ranDry(n, topThickness[n] + rise[n]);
  }
  return undefined;
}

/** Looks at every cell of the arrays given. */
export function examineArrays(arrays: Arrays<StateName>): Symptom | undefined {
  for (const [name, values] of Object.entries(arrays)) {
    const isSalinity = name === 'salinityAnomaly';
    const cell = isSalinity
      ? firstOutside(values, MIN_SALINITY - REFERENCE_SALINITY, MAX_SALINITY - REFERENCE_SALINITY)
      : firstOutside(values, -Number.MAX_VALUE, Number.MAX_VALUE);
    if (cell >= 0) return isSalinity ? impossibleSalinity(cell, values[cell]) : nonFinite(cell);
  }
  return undefined;
}

function firstOutside(values: Float64Array, least: number, most: number): number {
  for (let cell = 0; cell < values.length; cell++) if (!(values[cell] >= least && values[cell] <= most)) return cell;
  return -1;
}
