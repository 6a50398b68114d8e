/** Every plot that can be chosen, under its plain name and the report's code. */
import { HEADLINE } from '../../diagnostics/headline';
import { TRANSPORTS } from '../../diagnostics/transports';
import { BASIN_NAMES } from '../../grid/basins';
import type { Region } from '../../grid/regions';
import { describeCode } from '../../model/field-codes';
import { FIELD_GROUPS, FIELD_NAMES, type FieldName, FIELDS } from '../../model/fields';
import { basinLabel } from '../../plots/basin-names';
import { codeOf, viewOfCode } from '../../plots/codes';
import type { Contents } from '../../plots/contents';
import { isFieldName } from '../../plots/quantity';
import { makeView, type View, type ViewInput } from '../../plots/view';

export const SHELVES = ['Maps', 'Sections', 'Circulation', 'Figures'] as const;
export type Shelf = (typeof SHELVES)[number];

export interface Entry {
  readonly shelf: Shelf;
  readonly group: string;
  readonly label: string;
  readonly code?: string;
  /** More words that find it. */
  readonly aliases?: string;
  /** Whether this ocean has nothing for it yet. */
  readonly empty?: boolean;
  readonly view: View;
}

export function shelfOf({ kind }: View): Shelf {
  if (kind === 'map') return 'Maps';
  if (kind === 'section') return 'Sections';
  return kind === 'overturning' || kind === 'transport' ? 'Circulation' : 'Figures';
}

/** Earth's basins that these continents have, and the areas that the user drew. */
export function basinChoices(contents: Contents | undefined, regions: readonly Region[]): string[] {
  return [
    ...(contents?.basins ?? BASIN_NAMES),
    ...regions.filter(({ kind }) => kind !== 'gateway').map(({ name }) => name),
  ];
}

/** These are zero at the surface, so their maps open one level down. */
const BETWEEN_LAYERS: readonly FieldName[] = ['w', 'modeU', 'modeV', 'convection', 'densityDifference'];

/** A plot of another field keeps the look of the panel's plot, if that is of the same kind. */
function fieldView(kind: 'map' | 'section', field: FieldName | number, current: View): View {
  const { period, source } = current;
  const kept = current.kind === kind ? current : makeView({ kind, period, source });
  if (kept.kind !== 'map') return { ...kept, field, range: undefined };
  const level = Math.max(kept.level, isFieldName(field) && BETWEEN_LAYERS.includes(field) ? 2 : 1);
  return {
    ...kept,
    field,
    level,
    range: undefined,
    colours: true,
    contours: kept.contours || field === 'streamFunction',
  };
}

function fieldEntries(current: View, contents: Contents | undefined): Entry[] {
  const names = FIELD_GROUPS.flatMap((group) => FIELD_NAMES.filter((name) => FIELDS[name].group === group));
  const entry = (name: FieldName, kind: 'map' | 'section'): Entry => {
    const { label, group, code } = FIELDS[name];
    const view = fieldView(kind, name, current);
    return {
      ...{ label, group, view, shelf: shelfOf(view), empty: contents && !contents.fields.includes(name) },
      code: code === undefined ? undefined : `${kind === 'map' ? 'LMAP' : 'LSEC'} ${code}`,
      aliases: `${code === undefined ? '' : describeCode(code).name} ${kind === 'section' ? 'GEOSECS zonal mean' : ''}`,
    };
  };
  const records = (contents?.records ?? []).map((code): Entry => ({
    ...{ shelf: 'Maps', group: 'Other records of the file', label: describeCode(code).name },
    ...{ code: `LMAP ${Math.abs(code)}`, view: fieldView('map', code, current) },
  }));
  const deep = names.filter((name) => FIELDS[name].vertical !== 'plane');
  return [...names.map((name) => entry(name, 'map')), ...records, ...deep.map((name) => entry(name, 'section'))];
}

export function catalogueOf(current: View, contents: Contents | undefined, regions: readonly Region[]): Entry[] {
  const entry = (group: string, label: string, input: ViewInput, more: Partial<Entry> = {}): Entry => {
    const view = makeView({ source: current.source, ...input });
    return { group, label, view, shelf: shelfOf(view), code: codeOf(view)?.replace(/\((\d)\)/, ' $1'), ...more };
  };
  const present = basinChoices(contents, regions);
  const series = contents?.series.length
    ? contents.series
    : Object.entries(HEADLINE).map(([name, { label }]) => ({ name, label }));
  return [
    ...fieldEntries(current, contents),
    ...[...new Set([...BASIN_NAMES, ...present])].map((basin) =>
      entry(
        'Overturning',
        basinLabel(basin),
        { kind: 'overturning', basin, period: 'mean' },
        {
          empty: !present.includes(basin),
          aliases: `meridional circulation stream function ${basin === 'atlantic' ? 'AMOC' : 'MOC'}`,
        },
      ),
    ),
    ...(['heat', 'freshwater', 'salt'] as const).map((quantity) =>
      entry('Transport by basin', TRANSPORTS[quantity].label, { kind: 'transport', quantity, period: 'mean' }),
    ),
    entry('At one date', 'The ocean in figures', { kind: 'outdiag' }, { aliases: 'table' }),
    entry('At one date', 'Water column', { kind: 'column' }, { aliases: 'probe profile T–S T-S TS diagram' }),
    ...series.map(({ name, label }) => entry('Time series', label, { kind: 'series', y: [name] })),
  ];
}

/** The entries that hold every word typed. A number must be a whole code, and "LMAP(2,5)" gives that very plot. */
export function search(entries: readonly Entry[], typed: string, current: View): Entry[] {
  const exact = viewOfCode(typed);
  if (exact) {
    const same = (view: View): boolean =>
      view.kind === exact.kind &&
      ('field' in view && 'field' in exact ? view.field === exact.field : codeOf(view) === codeOf(exact));
    const found = entries.find(({ view }) => same(view));
    if (found) return [{ ...found, code: codeOf(exact), view: { ...exact, source: current.source } }];
  }
  const words = typed
    .toLowerCase()
    .split(/[\s(),]+/)
    .filter(Boolean);
  return entries.filter(({ shelf, group, label, code = '', aliases = '' }) => {
    const all = `${shelf} ${group} ${label} ${code} ${aliases}`.toLowerCase();
    return words.every((word) =>
      /^[-−]?\d+$/.test(word) ? code.endsWith(` ${word.replace(/^\D/, '')}`) : word === 'code' || all.includes(word),
    );
  });
}
