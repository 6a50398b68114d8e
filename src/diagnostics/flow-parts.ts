/** Water is carried by the mean flow and by eddies. Overturning and transports are of their sum, or of either. */
import type { Snapshot } from '../model/snapshot';
import { fieldOf, type Period } from './fields';

export const FLOW_PARTS = { sum: 'Mean flow and eddies', meanFlow: 'Mean flow', eddies: 'Eddies' } as const;

export type FlowPart = keyof typeof FLOW_PARTS;

/** Whether the parts differ from the sum, or will after a step. */
export function hasEddies({ parameters, now }: Snapshot): boolean {
  return parameters.eddyTransport > 0 || now.eddyV !== undefined;
}

/** By the eddies' velocity. The headline figures ask for the sum four times. */
const sums = new WeakMap<Float64Array, { readonly v: Float64Array; readonly sum: Float64Array }>();

/** The northward velocity of a part, m/s. An ocean whose eddies are off has none; the sum has those that are known. */
export function northwardOf(snapshot: Snapshot, part: FlowPart, period: Period): Float64Array | undefined {
  const [v, eddy] = [fieldOf(snapshot, 'v', period), fieldOf(snapshot, 'eddyV', period)];
  if (part === 'eddies') return eddy ?? (hasEddies(snapshot) || !v ? undefined : new Float64Array(v.length));
  if (part !== 'sum' || !v || !eddy) return v;
  const known = sums.get(eddy);
  if (known?.v === v) return known.sum;
  const sum = new Float64Array(v.length);
  for (let cell = 0; cell < sum.length; cell++) sum[cell] = v[cell] + eddy[cell];
  sums.set(eddy, { v, sum });
  return sum;
}
