/** One row for each year completed: the headline figures, the user's regions, and every control that has been set. */
import { CARBON_FIGURES } from '../diagnostics/carbon';
import { HEADLINE, HEADLINE_NAMES, type HeadlineName } from '../diagnostics/headline';
import { describeRegion } from '../diagnostics/region-figures';
import { writeCsv } from '../formats/csv';
import type { Region } from '../grid/regions';
import { PARAMETER_NAMES } from '../model/parameters';
import { resolveParameters } from '../model/settings';
import type { World } from '../model/world';
import { parameterOf } from './schedule';
import type { YearlyRow } from './yearly-row';

export interface SeriesColumn {
  /** A headline figure's name, a parameter's, or a region's followed by a colon and the quantity. */
  readonly name: string;
  readonly label: string;
  readonly unit: string;
  /** One for each year; NaN where there is none. */
  readonly values: Float64Array;
}

export interface SeriesTable {
  /** The number of each year, at whose end the row was taken. */
  readonly years: Float64Array;
  readonly columns: readonly SeriesColumn[];
}

type Heading = Omit<SeriesColumn, 'values'>;
type GrowingColumn = Heading & { values: number[] };

export class Series {
  private readonly years: number[];
  private readonly columns: Map<string, GrowingColumn>;
  /** By the region, as JSON. */
  private readonly forgotten = new Map<string, GrowingColumn[]>();
  private unmeasured?: readonly [measure: () => YearlyRow, world: World, regions: readonly Region[]];

  constructor(table?: SeriesTable) {
    this.years = Array.from(table?.years ?? []);
    this.columns = new Map(
      table?.columns.map((column) => [column.name, { ...column, values: Array.from(column.values) }]),
    );
    // Those of the carbon cycle get their columns once they have values.
    for (const name of HEADLINE_NAMES) if (!(name in CARBON_FIGURES)) this.openFigure(name);
  }

  get length(): number {
    return this.years.length + (this.unmeasured ? 1 : 0);
  }

  /** A copy of the first rows, or of all. */
  table(rows = this.length): SeriesTable {
    this.catchUp();
    const copy = (values: number[]): Float64Array => Float64Array.from(values.slice(0, rows));
    return {
      years: copy(this.years),
      columns: [...this.columns.values()].map((column) => ({ ...column, values: copy(column.values) })),
    };
  }

  /** The row is worked out at `catchUp`, or when it is first needed. */
  record(measure: () => YearlyRow, world: World, regions: readonly Region[]): void {
    this.catchUp();
    this.unmeasured = [measure, world, regions];
  }

  /** Takes about as long as a step, so it is best called while other threads are making one. */
  catchUp(): void {
    if (!this.unmeasured) return;
    const [measure, world, regions] = this.unmeasured;
    this.unmeasured = undefined;
    const { year, values: row } = measure();
    for (const name of HEADLINE_NAMES) if (row.get(name) !== null) this.openFigure(name);
    for (const region of regions) {
      // A control's row may come after its region has gone.
      if (this.forgotten.has(JSON.stringify(region))) continue;
      for (const { key, label, unit } of describeRegion(region)) this.open({ name: key, label, unit });
    }
    for (const name of PARAMETER_NAMES) {
      const parameter = parameterOf(name);
      if (parameter.kind !== 'number' || parameter.fixed || !(name in world.settings) || this.columns.has(name))
        continue;
      this.open(
        { name, label: parameter.label, unit: parameter.unit },
        Number(resolveParameters(world.defaults)[name]),
      );
    }
    this.years.push(year);
    for (const { name, values } of this.columns.values()) values.push(Number(row.get(name) ?? NaN));
  }

  /** Drops a region's columns, which would otherwise go on under the same name for another shape. */
  forget(region: Region): void {
    this.catchUp();
    const keys = describeRegion(region).map(({ key }) => key);
    this.forgotten.set(
      JSON.stringify(region),
      keys.flatMap((key) => this.columns.get(key) ?? []),
    );
    for (const key of keys) this.columns.delete(key);
  }

  /** Gives a region that was forgotten its columns back, with a gap for the years between. */
  recall(region: Region): void {
    this.catchUp();
    for (const column of this.forgotten.get(JSON.stringify(region)) ?? [])
      this.columns.set(column.name, { ...column, values: this.years.map((_, row) => column.values[row] ?? NaN) });
    this.forgotten.delete(JSON.stringify(region));
  }

  private openFigure(name: HeadlineName): void {
    this.open({ name, label: HEADLINE[name].label, unit: HEADLINE[name].unit });
  }

  private open(heading: Heading, earlier = NaN): void {
    if (!this.columns.has(heading.name))
      this.columns.set(heading.name, { ...heading, values: this.years.map(() => earlier) });
  }
}

export function columnOf({ columns }: SeriesTable, name: string): Float64Array | undefined {
  return columns.find((column) => column.name === name)?.values;
}

interface Tabulated {
  readonly years: ArrayLike<number>;
  readonly columns: readonly { readonly name: string; readonly values: ArrayLike<number> }[];
}

/** A column for each series under its name, and the control's after them, each with `control.` before its name. */
export function seriesCsv(series: Tabulated, control?: Tabulated): string {
  const rowOfYear = new Map(Array.from(control?.years ?? [], (year, row) => [year, row]));
  const twins = (control?.columns ?? []).map(({ name, values }) => ({
    name: `control.${name}`,
    values: Array.from(series.years, (year) => values[rowOfYear.get(year) ?? -1] ?? NaN),
  }));
  return writeCsv([{ name: 'year', values: series.years }, ...series.columns, ...twins]);
}
