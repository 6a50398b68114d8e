/** `lsg sweep --nudge`: the patches of a map of sensitivity, and the map as NetCDF and in words. */
import { greatestIndex } from 'd3';
import { HEADLINE } from '../diagnostics/headline';
import { nudgingsOf } from '../diagnostics/sensitivity';
import { yearsAt } from '../experiments/clock';
import { clockOfRecord } from '../experiments/run-record';
import { cancellationOf } from '../forcing/cancelled-controls';
import { FILL_VALUE, fixedPart, globalAttributes } from '../formats/netcdf/cf-fixed';
import { nativeGrid, regularGrid } from '../formats/netcdf/cf-grids';
import { type OutputAttributes, type OutputVariable, writeNetcdf } from '../formats/netcdf/write';
import type { Geometry } from '../grid/geometry';
import { labelsOf, patchworkOf } from '../grid/patchwork';
import { InputError } from '../model/errors';
import { describeNudge, NUDGE_NAMES, type NudgeName, NUDGES } from '../model/nudges';
import { geometryOf } from '../model/world';
import { formatQuantity } from '../plots/draw/wording';
import { placeOfPatch, type SensitivityMap } from '../plots/studies/sensitivity-map';
import { adviceOf, worldsAhead } from './idle-controls';
import { dateOf, type Work } from './job';
import { cfUnitsOf } from './sweep-netcdf';
import { type Design, MAX_MEMBERS, numbered, type SweepOptions } from './sweep-plan';

export const USUAL_DEGREES = 20;

/** NAME or NAME=AMOUNT. */
function parseNudge(option: string): { nudge: NudgeName; amount: number } {
  const [name, ...rest] = option.split('=');
  const nudge = NUDGE_NAMES.find((known) => known === name.trim().toLowerCase());
  if (!nudge) throw new InputError('--nudge', `"${name}" is none of ${NUDGE_NAMES.join(', ')}.`);
  const { unit, max, default: usual } = NUDGES[nudge];
  const amount = rest.length ? Number(rest.join('=')) : usual;
  if (amount && Math.abs(amount) <= max) return { nudge, amount };
  throw new InputError('--nudge', `${nudge} takes a number of ${unit} from -${max} to ${max}, but not 0.`);
}

/** @param work the run without a nudge */
export function planMap(
  { nudge: option = '', patch: degrees = USUAL_DEGREES, out }: SweepOptions,
  { job, record }: Work,
  note: (message: string) => void,
): Design {
  const { nudge, amount } = parseNudge(option);
  const clock = clockOfRecord(record);
  const years = Math.floor(yearsAt(clock, job.lastStep)) - Math.ceil(yearsAt(clock, job.firstStep));
  if (years < 1) throw new InputError('--nudge', 'its members must run through at least one whole calendar year.');
  const [{ world } = record.experiment.ocean] = worldsAhead(record);
  const { spacing } = world.grid;
  if (degrees < spacing)
    throw new InputError('--patch', `a patch cannot be finer than the grid, which is ${spacing}°.`);
  const patchwork = patchworkOf(geometryOf(world), degrees);
  const nudgings = nudgingsOf(patchwork.patches.length);
  if (nudgings.length > MAX_MEMBERS) {
    const reason = `${degrees}° needs ${nudgings.length} members, and a sweep has at most ${MAX_MEMBERS}.`;
    throw new InputError('--patch', reason);
  }
  const idle = cancellationOf(world, `paint-${nudge}`);
  if (idle) note(`Warning: the nudge may not act as you mean it to. ${idle.reason}${adviceOf(idle)}`);
  return {
    members: numbered(
      nudgings.map((nudging) => ({ settings: {}, nudging })),
      out,
    ),
    map: { of: `${world.name}, ${dateOf(record)}`, plan: { nudge, amount, years }, patchwork },
  };
}

export function summaryOfMap(map: SensitivityMap): string {
  const { changes, noise } = map;
  const { label, unit } = HEADLINE[map.figure];
  const known = changes.filter(Number.isFinite);
  const beyond = known.filter((change) => Math.abs(change) > noise).length;
  const peak = greatestIndex(changes, (change) => Math.abs(change)) ?? -1;
  if (Number.isNaN(noise)) return `${label}: the noise is not yet measured.`;
  const count = `${label}: ${beyond} of ${known.length} patches change it by more than the noise, ±${formatQuantity(noise, unit, 2)}.`;
  return beyond
    ? `${count} The most is ${formatQuantity(changes[peak], unit, 2)}, about ${placeOfPatch(map, peak)}.`
    : count;
}

/** sensitivity.nc */
export function netcdfOfMap(map: SensitivityMap, geometry: Geometry, native = false): Uint8Array {
  const horizontal = (native ? nativeGrid : regularGrid)(geometry.grid);
  const fixed = fixedPart(geometry, horizontal);
  const labels = labelsOf(geometry.grid, map.patchwork.patches);
  const { dimensions, attributes: placing } = horizontal.mapAt('scalar');
  const plane = (name: string, of: (patch: number) => number, attributes: OutputAttributes): OutputVariable => ({
    ...{ name, type: 'double', dimensions, attributes: { ...attributes, ...placing, _FillValue: FILL_VALUE } },
    values: horizontal.convert(
      Float64Array.from(labels, (patch) => (patch < 0 ? NaN : of(patch))),
      'scalar',
    ),
  });
  const { label, unit } = HEADLINE[map.figure];
  const units = cfUnitsOf(unit);
  const single = (name: 'noise' | 'control', long_name: string): OutputVariable => ({
    ...{ name, type: 'double', dimensions: [], values: [map[name]] },
    attributes: { long_name, units, _FillValue: FILL_VALUE },
  });
  return writeNetcdf({
    dimensions: fixed.dimensions,
    attributes: globalAttributes(`LSG Ocean: ${map.title}. ${map.subtitle}`, geometry, horizontal),
    variables: [
      plane('patch', (patch) => patch + 1, { long_name: 'Number of the patch', units: '1' }),
      plane('change', (patch) => map.changes[patch], {
        long_name: `Change of ${label} under ${describeNudge(map.nudge, map.amount)} on the whole patch`,
        units,
      }),
      single('noise', 'What noise alone stays within, 19 times in 20'),
      single('control', `${label} without a nudge`),
      ...fixed.variables,
    ],
  });
}
