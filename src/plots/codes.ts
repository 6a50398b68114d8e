/** Between views and the report's names for them: LMAP(i,j), LSEC(i,j) and LMERCI(i). */
import { TRACK_NAMES, TRACKS } from '../diagnostics/sections';
import { TRANSPORTS } from '../diagnostics/transports';
import { fieldOfCode, FIELDS } from '../model/fields';
import { isFieldName } from './quantity';
import { makeView, type View, type ViewInput, type ViewOf } from './view';

const MERIDIONAL = [
  { kind: 'overturning', basin: 'global' },
  { kind: 'overturning', basin: 'atlantic' },
  { kind: 'overturning', basin: 'pacific' },
  { kind: 'overturning', basin: 'indian' },
  { kind: 'transport', quantity: 'freshwater' },
  { kind: 'transport', quantity: 'heat' },
] as const satisfies readonly ViewInput[];

/** The code of the eastward current, whose map the report draws as arrows. */
const ARROWS = 3;

/** @param field a code of either sign, or a field's name */
export function mapView(field: number | string, level: number): ViewOf<'map'> {
  const name = typeof field === 'number' ? (fieldOfCode(field) ?? field) : field;
  const arrows = name === fieldOfCode(ARROWS);
  return makeView({
    kind: 'map',
    field: name,
    level,
    projection: 'world',
    arrows,
    contours: !arrows,
    particles: false,
  });
}

/** Undefined unless the track is 1, 2 or 3. */
export function sectionView(field: number | string, number: number): ViewOf<'section'> | undefined {
  const track = TRACK_NAMES.find((name) => TRACKS[name].number === number);
  return (
    track &&
    makeView({ kind: 'section', field: typeof field === 'number' ? (fieldOfCode(field) ?? field) : field, track })
  );
}

/** Undefined unless the number is from 0 to 5. */
export function meridionalView(number: number): View | undefined {
  const input: ViewInput | undefined = MERIDIONAL[number];
  return input && makeView({ ...input, period: 'mean' });
}

/** Reads a plot's name as someone would type it: "LMAP(2,1)", "lsec 5 2", "LMERCI1". */
export function viewOfCode(typed: string): View | undefined {
  const match = /^l?(map|sec|merci)[\s(]*(-?\d{1,4})(?:[\s,]+(\d{1,2})?)?[\s)]*$/i.exec(typed.trim().replace('−', '-'));
  if (!match) return undefined;
  const [kind, first, second] = [match[1].toLowerCase(), Number(match[2]), Number(match[3] ?? 1)];
  if (kind === 'map') return second ? mapView(first, second) : undefined;
  return kind === 'sec' ? sectionView(first, second) : meridionalView(first);
}

/** Each view with the code that it was asked for by. */
export function viewsOfCodes(codes: readonly string[]): { code: string; view: View }[] {
  return codes.flatMap((code) => {
    const view = viewOfCode(code);
    return view ? { code, view } : [];
  });
}

/** The report's name for a view, where it has one. */
export function codeOf(view: View): string | undefined {
  if (view.kind === 'outdiag') return 'OUTDIAG';
  if (view.kind === 'map' || view.kind === 'section') {
    const field = isFieldName(view.field) ? FIELDS[view.field] : undefined;
    const code = typeof view.field === 'number' ? Math.abs(view.field) : field?.code;
    if (code === undefined) return undefined;
    if (view.kind === 'map') return `LMAP(${code},${field?.vertical === 'plane' ? 1 : view.level})`;
    return typeof view.track === 'string' ? `LSEC(${code},${TRACKS[view.track].number})` : `code ${code}`;
  }
  const own: Record<string, unknown> = view;
  const number = MERIDIONAL.findIndex((input) => Object.entries(input).every(([key, value]) => own[key] === value));
  if (number >= 0) return `LMERCI(${number})`;
  return view.kind === 'transport' ? `code ${TRANSPORTS[view.quantity].code}` : undefined;
}
