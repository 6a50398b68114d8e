/** One member of a study: a copy of an ocean, run on under one change. */
import { mean } from 'd3';
import { HEADLINE_NAMES, type Headline, headlineOf } from '../diagnostics/headline';
import type { Ocean } from '../model/state';
import type { Change } from './change';
import { stepNearYears } from './clock';
import type { CreateEngine } from './integration';
import { Run } from './run';
import { columnOf, type SeriesTable } from './series';

export interface Task {
  /** A control has none. */
  readonly change?: Change;
  readonly years: number;
  /** Asks for `laterMeans`, in place of the last year's figures. */
  readonly isAveraged?: boolean;
}

/** The mean of each figure over the later half of the last so many years, which has less noise than one year has. */
export function laterMeans(series: SeriesTable, years: number): Headline {
  const later = (name: string): number | null =>
    mean(columnOf(series, name)?.slice(-Math.ceil(years / 2)) ?? []) ?? null;
  return Object.fromEntries(HEADLINE_NAMES.map((name) => [name, later(name)])) as Headline;
}

/** @param onYear hears of each year done */
export async function runMember(
  start: Ocean,
  { change, years, isAveraged = false }: Task,
  createEngine: CreateEngine,
  onYear?: (done: number) => void,
): Promise<Headline> {
  const run = await Run.start(start, { createEngine, series: isAveraged });
  try {
    if (change) await run.apply(change);
    // To the end of a year, so that the annual means are the member's own.
    await run.advanceTo(stepNearYears(run.clock, Math.ceil(run.years)));
    for (let year = 1; year <= years; year++) {
      await run.advance(run.stepsPerYear);
      onYear?.(year);
    }
    return isAveraged ? laterMeans(run.series, years) : headlineOf(await run.snapshot());
  } finally {
    run.dispose();
  }
}
