/** `--scenario`, `--until` and `--settle`. */
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { InvalidArgumentError } from 'commander';
import { stepNearYears } from '../experiments/clock';
import { clockOfRecord, type RunRecord, stepOf } from '../experiments/run-record';
import {
  afterThePast,
  FIRST_YEAR,
  type Scenario,
  SCENARIO_NAMES,
  scenarioChanges,
  SCENARIOS,
} from '../experiments/scenarios';
import { type Settling, settlingText, type WatchSettling } from '../experiments/settling/progress';
import { readControlTable } from '../formats/control-table';
import { InputError } from '../model/errors';
import { SETTLED_NAMES, type SettledName } from '../model/settled';
import { ships } from '../worlds/shipped-tracers';
import type { Interrupts } from './interrupts';
import { readInput } from './io';
import { collectGarbage } from './memory';

/** A built-in scenario by name, or a table of calendar years and ppm. */
export function scenarioOf(given: string): Scenario {
  const name = SCENARIO_NAMES.find((known) => known === given.toLowerCase());
  if (name) return SCENARIOS[name];
  if (!existsSync(given))
    throw new InputError('--scenario', `"${given}" is no file, and none of ${SCENARIO_NAMES.join(', ')}.`);
  const rows = readControlTable(readInput(given), 'co2');
  if (rows[0][0] < FIRST_YEAR)
    throw new InputError(
      given,
      `a scenario is in calendar years from ${FIRST_YEAR} on, but this begins in ${rows[0][0]}.`,
    );
  return { label: given, lastYear: Math.floor(rows[rows.length - 1][0]), co2: afterThePast(rows) };
}

/** It is set going before the other changes of the first step, so that they can replace a part of it. */
export function withScenario(record: RunRecord, { co2 }: Scenario): RunRecord {
  const { world, state } = record.experiment.ocean;
  const isSettled = ships(world, 'carbon') && !state.now.dissolvedCarbon && state.now.radiocarbon !== undefined;
  const entries = scenarioChanges(co2, { isSettled, withControl: false }).map((change) => ({
    step: stepOf(record),
    change,
  }));
  return { ...record, pending: [...entries, ...record.pending] };
}

/** The steps to the end of a calendar year. */
export function stepsUntil(year: number, record: RunRecord): number {
  const steps = stepNearYears(clockOfRecord(record), year) - stepOf(record);
  if (steps < 0) throw new InputError('--until', `the ocean is past the year ${year} already.`);
  return steps;
}

export function parseSettled(text: string, earlier: readonly SettledName[] = []): SettledName[] {
  const names = text.split(',').map((word) => {
    const name = SETTLED_NAMES.find((known) => known === word.trim().toLowerCase());
    if (!name) throw new InvalidArgumentError(`These can be settled: ${SETTLED_NAMES.join(', ')}.`);
    return name;
  });
  return SETTLED_NAMES.filter((name) => earlier.includes(name) || names.includes(name));
}

export function withSettling(record: RunRecord, step: number, tracers: readonly SettledName[]): RunRecord {
  const before = record.pending.filter((entry) => entry.step <= step).length;
  return { ...record, pending: record.pending.toSpliced(before, 0, { step, change: { kind: 'settle', tracers } }) };
}

/** Tells of each tenth of the way, and gives up at Ctrl-C. */
export function settlingWatcher(note: (text: string) => void, interrupts: Interrupts): WatchSettling {
  let told = -1;
  return async (settling: Settling) => {
    const { years, progress, distance } = settling;
    const tenths = Math.floor(10 * progress);
    if (progress >= 1) note((distance > 1 ? 'Warning: ' : '') + settlingText(settling));
    else if (years === 1 || tenths > told) note(`Settling the tracers: ${10 * tenths}%`);
    told = tenths;
    collectGarbage();
    await setImmediate();
    return !interrupts.exitCode;
  };
}
