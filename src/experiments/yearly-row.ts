import { HEADLINE_SELECTION, headlineOf } from '../diagnostics/headline';
import { regionFigures } from '../diagnostics/region-figures';
import type { Survey } from '../engine/engine';
import type { Region } from '../grid/regions';
import { stepsPerYear } from '../model/calendar';

export interface YearlyRow {
  readonly year: number;
  /** The parameters, the headline figures and those of the regions, by the names of their columns. */
  readonly values: ReadonlyMap<string, unknown>;
}

/** What a series takes from an ocean at the end of each year. */
export const YEARLY_ROW: Survey<readonly Region[], YearlyRow> = {
  name: 'yearly row',
  selection: HEADLINE_SELECTION,
  measure(snapshot, regions) {
    const parts = [
      snapshot.parameters,
      headlineOf(snapshot),
      ...regions.map((region) => regionFigures(snapshot, region)),
    ];
    return {
      year: snapshot.step / stepsPerYear(snapshot.parameters.timeStep),
      values: new Map(parts.flatMap((part) => Object.entries(part))),
    };
  },
};
