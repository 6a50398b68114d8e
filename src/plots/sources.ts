/** Experiment, control or their difference, for this month or the year. */
import type { Period } from '../diagnostics/fields';
import { DAYS_PER_MONTH, formatDate, MONTH_NAMES } from '../model/calendar';
import type { Snapshot } from '../model/snapshot';
import type { PlotData } from './data';
import { NothingToDraw } from './figure';
import type { View } from './view';

export interface Source {
  /** The one that is shown, or from which the control is taken. */
  readonly snapshot: Snapshot;
  /** Present for a difference. */
  readonly less?: Snapshot;
  /** This month, until a year has been completed. */
  readonly period: Period;
}

export function sourceOf(view: View, { snapshot, control }: PlotData): Source {
  if (!snapshot) throw new NothingToDraw('Waiting for the ocean…');
  const shown = (view.source === 'control' && control) || snapshot;
  const less = view.source === 'difference' ? control : undefined;
  const hasMean = shown.mean && (!less || less.mean);
  return { snapshot: shown, less, period: view.period === 'mean' && hasMean ? 'mean' : 'now' };
}

/** Computes something of a source, and for a difference takes the same of the control from it. */
export function measure<Result>(
  { snapshot, less }: Source,
  compute: (snapshot: Snapshot) => Result,
  subtract: (experiment: Result, control: Result) => Result,
): Result {
  if (!less) return compute(snapshot);
  const shape = ({ geometry: { grid, levels } }: Snapshot): string => `${grid.ni} ${levels.depth.join()}`;
  if (shape(snapshot) !== shape(less)) {
    throw new NothingToDraw('The control has another grid or other levels, so it cannot be subtracted.');
  }
  return subtract(compute(snapshot), compute(less));
}

export function difference(experiment: ArrayLike<number>, control: ArrayLike<number>): Float64Array {
  return Float64Array.from(experiment).map((value, n) => value - control[n]);
}

function dateLabel({ date }: Snapshot, period: Period): string {
  if (period === 'now') return formatDate(date);
  const completed = date.month === MONTH_NAMES.length && date.day === DAYS_PER_MONTH ? date.year : date.year - 1;
  return completed > 0 ? `Mean of year ${completed}` : 'Annual mean';
}

/** Says when, and of which run if there are two. */
export function sourceLabel(view: View, data: PlotData): string {
  if (!data.snapshot) return '';
  const { snapshot, less, period } = sourceOf(view, data);
  const run = { experiment: 'Experiment', control: 'Control', difference: 'Experiment − control' }[view.source];
  const [when, controlWhen] = [dateLabel(snapshot, period), less && dateLabel(less, period)];
  return [
    data.control && run,
    controlWhen && controlWhen !== when ? `${when} − ${controlWhen}` : when,
    period !== view.period && 'no annual mean yet',
  ]
    .filter(Boolean)
    .join(' · ');
}
