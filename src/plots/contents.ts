/** What there is to plot, for menus. */
import { availableFields } from '../diagnostics/fields';
import { BASIN_NAMES, basinOf } from '../grid/basins';
import type { FieldName } from '../model/fields';
import type { PlotData, SeriesColumn } from './data';
import { levelLabels } from './quantity';
import type { View } from './view';

export interface Contents {
  readonly fields: readonly FieldName[];
  /** The codes of a file's records that are no field of the model's. */
  readonly records: readonly number[];
  /** Those that these continents have. */
  readonly basins: readonly string[];
  readonly series: readonly Omit<SeriesColumn, 'values'>[];
  /** Of the field that the view maps. */
  readonly levels: readonly string[];
  readonly hasControl: boolean;
}

export function contentsOf(view: View, { snapshot, control, series }: PlotData): Contents {
  return {
    fields: snapshot ? availableFields(snapshot) : [],
    records: [...new Set(snapshot?.extras?.map(({ code }) => code))],
    basins: BASIN_NAMES.filter((name) => snapshot && basinOf(snapshot.geometry, name)),
    series: series?.columns.map(({ name, label, unit }) => ({ name, label, unit })) ?? [],
    levels: snapshot && view.kind === 'map' ? levelLabels(snapshot, view.field) : [],
    hasControl: control !== undefined,
  };
}
