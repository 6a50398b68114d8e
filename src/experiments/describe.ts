/** A few words for each change, to mark it on a time axis. */
import { SECONDS_PER_DAY } from '../model/calendar';
import { describeNudge } from '../model/nudges';
import type { ParameterName } from '../model/parameters';
import { SETTLED } from '../model/settled';
import { type Change, type ChangeOf, PAINTS } from './change';
import { parameterOf, stairYearsOf } from './schedule';
import { PRESETS, TOOLS } from './sea-floor';

export function describeValue(name: ParameterName, value: number | string | boolean): string {
  const parameter = parameterOf(name);
  if (name === 'timeStep')
    return value === SECONDS_PER_DAY ? '1 day' : `${Number((Number(value) / SECONDS_PER_DAY).toPrecision(3))} days`;
  if (parameter.kind === 'switch') return value ? 'on' : 'off';
  if (parameter.kind === 'choice')
    return parameter.choices.find((choice) => choice.value === value)?.label ?? String(value);
  return `${Number(Number(value).toPrecision(3))} ${parameter.unit}`.trim();
}

type Schedule = ChangeOf<'schedule'>;

const SHAPES = { step: 'step to', ramp: 'ramp to', 'there-and-back': 'there and back to' } as const;

function nameSchedule(schedule: Schedule): string {
  const { name } = schedule;
  if (schedule.shape === 'table') return 'follows a table';
  if ('to' in schedule) return `${SHAPES[schedule.shape]} ${describeValue(name, schedule.to)}`;
  return `${schedule.shape} of ${describeValue(name, Math.abs(schedule.amplitude))}`;
}

const rounded = (years: number): number => Number(years.toFixed(2));
const inYears = (years = 0): string => `${Number(years.toPrecision(6))} ${years === 1 ? 'year' : 'years'}`;

function courseOf(schedule: Schedule): string {
  const { name, from } = schedule;
  if (schedule.shape === 'table') {
    const { rows, startYear = 0, repeat } = schedule;
    const [first, [last, value]] = [rows[0][0], rows[rows.length - 1]];
    const end = repeat ? 'begins again' : `stays at ${describeValue(name, value)}`;
    return `Follows a table from its year ${rounded(startYear)}. Its ${rows.length} rows run from ${rounded(first)} to ${rounded(last)}, and then it ${end}`;
  }
  const lasting = schedule.years ? ` for ${inYears(schedule.years)}` : '';
  if ('to' in schedule) {
    const goal = describeValue(name, schedule.to);
    if (schedule.shape === 'step') return `Steps to ${goal}${lasting}`;
    const ramp = `Ramps to ${goal} over ${inYears(schedule.years)}`;
    const hold = schedule.holdYears ? `, stays ${inYears(schedule.holdYears)}` : '';
    return schedule.shape === 'ramp' ? ramp : `${ramp}${hold} and ramps back`;
  }
  const size = describeValue(name, Math.abs(schedule.amplitude));
  const about = from === undefined ? '' : ` about ${describeValue(name, from)}`;
  if (schedule.shape === 'sine') return `Swings by ${size}${about} every ${inYears(schedule.periodYears)}${lasting}`;
  const { patchKm, memoryYears, seed = 1 } = schedule;
  const memory = memoryYears ? `with a memory of ${inYears(memoryYears)}` : 'anew at each step';
  return `Varies at random by ${size}${about}${patchKm ? ` in patches of ${patchKm} km` : ''}${lasting}, ${memory} (seed ${seed})`;
}

/** In whole sentences, for the page and the command alike. */
export function describeSchedule(schedule: Schedule): string {
  const { name, shape, delayYears } = schedule;
  const stair = shape !== 'step' && parameterOf(name).refactorises ? stairYearsOf(schedule) : 0;
  const stairs = stair ? ` It moves in jumps, ${inYears(stair)} apart.` : '';
  return `${courseOf(schedule)}${delayYears ? `, after a wait of ${inYears(delayYears)}` : ''}.${stairs}`;
}

export function describeChange(change: Change): string {
  switch (change.kind) {
    case 'set':
      return (Object.entries(change.settings) as [ParameterName, number | string | boolean][])
        .map(([name, value]) => `${parameterOf(name).label}: ${describeValue(name, value)}`)
        .join('; ');
    case 'reset':
      return change.names.length === 1 ? `${parameterOf(change.names[0]).label} reset` : 'Controls reset';
    case 'schedule':
      return `${parameterOf(change.name).label}: ${nameSchedule(change)}`;
    case 'unschedule':
      return `${parameterOf(change.name).label} held`;
    case 'paint':
      return `${PAINTS[change.paint].label} ${change.paint === 'dye' ? 'released' : 'painted'}`;
    case 'clear-paint':
      return `${PAINTS[change.paint].label} cleared`;
    case 'nudge':
      return `Nudge: ${describeNudge(change.nudge, change.amount)}`;
    case 'hosing-region':
      return 'Hosing region drawn';
    case 'sea-floor':
      return `Sea floor: ${TOOLS[change.tool].label.toLowerCase()}`;
    case 'preset':
      return PRESETS[change.preset].label;
    case 'undo':
      return 'Edit undone';
    case 'redo':
      return 'Edit made again';
    case 'mixed-conditions':
      return 'Mixed boundary conditions';
    case 'settle':
      return `Settled: ${change.tracers.map((name) => SETTLED[name].label.toLowerCase()).join(', ')}`;
    case 'fork':
      return 'Control forked';
    case 'control-from-file':
      return `Control taken from ${change.name}`;
    case 'drop-control':
      return 'Control dropped';
  }
}
