/** From the options of `lsg run` to the run and the job that they ask for. */
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { version } from '../../package.json';
import { oceanStepAt, stepAtDate, stepNearYears } from '../experiments/clock';
import { describeSchedule } from '../experiments/describe';
import { filesSourceOf, makeExperiment } from '../experiments/experiment';
import { mismatchesOf, sourceOfFiles } from '../experiments/own-files';
import { stepsToCommonEnd } from '../experiments/retiming';
import {
  clockOfRecord,
  readRun,
  recordOfExperiment,
  recordOfOcean,
  type RunRecord,
  stepOf,
} from '../experiments/run-record';
import { FROM_1750 } from '../experiments/scenarios';
import { parameterOf, startSchedule } from '../experiments/schedule';
import { loadSource } from '../experiments/source';
import { configured } from '../worlds/worlds';
import { lastStepOf, NO_CONTROL, plotName, type RunControl } from '../formats/run-control';
import { InputError } from '../model/errors';
import type { ParameterName, Settings } from '../model/parameters';
import { spanOfRecords } from '../model/records';
import { parseSettings } from '../model/settings';
import { parametersOf, withSettings } from '../model/world';
import { assembleAloud, noteIdleAnswers } from './assumptions';
import { idleControlsOf } from './idle-controls';
import type { Inputs } from './inputs';
import { readAsset } from './io';
import { dateOf, JOB_VERSION, stepsAskedFor, type Work } from './job';
import { type OceanOptions, parsePairs } from './ocean-options';
import { type OutputOptions, outputOf } from './output-options';
import { scenarioOf, stepsUntil, withScenario, withSettling } from './scenario';

export type PlanOptions = OceanOptions & OutputOptions;

type Note = (message: string) => void;

export async function planWork(options: PlanOptions, inputs: Inputs, note: Note): Promise<Work> {
  const settings = parseSettings(parsePairs(options.set, '--set'), '--set');
  inputs.notes.forEach((text) => note(text));
  const scenario = options.scenario === undefined ? undefined : scenarioOf(options.scenario);
  const { record: begun, control } = await setUp(options, inputs, settings, note);
  const record = following(scenario ? withScenario(begun, scenario) : begun, inputs, note);
  const experiment = inputs.bundle?.experiment;
  for (const text of idleControlsOf(record)) note(`Warning: ${text}`);

  const firstStep = stepOf(record);
  const asked = stepsAskedFor(options, record) ?? (scenario && stepsUntil(scenario.lastYear, record));
  const lastStep =
    asked === undefined
      ? (lastStepOf(control, firstStep, (date) => stepAtDate(clockOfRecord(record), date)) ??
        (experiment ? firstStep + experiment.steps : (endOfRecord(record) ?? (options.settle && firstStep))))
      : firstStep + asked;
  if (lastStep === undefined) {
    throw new InputError(
      'lsg run',
      'say how long to run, with --years or --steps, or with NEWST or IYEAR in a namelist.',
    );
  }
  if (lastStep === firstStep && asked === undefined && !options.settle)
    note(`The run is at its end already, on ${dateOf(record)}. --years takes it further.`);
  if (control.historyDates.length && options.out === undefined)
    note('The history files of CONTOUT need --out, so none will be written.');
  if (control.plots.length && options.out === undefined)
    note('The plots of the namelist need --out, so none will be drawn.');

  const engine = options.engine ?? 'cpu';
  if (experiment?.engine && experiment.engine !== engine) {
    note(
      `This experiment was recorded on the ${experiment.engine} engine; this one agrees closely, but not bit for bit.`,
    );
  }
  const identity = [version, inputs.digest, options.world, options.answer, settings, engine];
  if (scenario || options.settle)
    identity.push(JSON.stringify([scenario, options.settle && [options.settle, lastStep]]));
  if (inputs.nudge) identity.push(JSON.stringify(inputs.nudge));
  const fingerprint = createHash('sha256').update(JSON.stringify(identity)).digest('hex');
  const isReplay =
    experiment &&
    !options.world &&
    !options.namelist &&
    !options.follow &&
    !inputs.nudge &&
    !Object.keys(settings).length;
  const { diagnosticsEvery, backupEvery, historyDates } = control;
  return {
    record: options.settle ? withSettling(record, lastStep, options.settle) : record,
    job: {
      version: JOB_VERSION,
      fingerprint,
      firstStep,
      lastStep,
      askedSteps: lastStep - firstStep,
      askedYears: options.years,
      engine,
      diagnosticsEvery,
      backupEvery,
      historyDates,
      plots: control.plots.map(plotName),
      diagnosticsBytes: 0,
      recorded:
        isReplay && experiment.result ? { step: firstStep + experiment.steps, figures: experiment.result } : undefined,
      ...outputOf(options, record),
    },
  };
}

/** The last step of the world's record of forcing, if that is still to come. */
function endOfRecord(record: RunRecord): number | undefined {
  const lastYear = spanOfRecords(record.experiment.ocean.world.records)?.lastYear ?? 0;
  const step = stepNearYears(clockOfRecord(record), lastYear);
  return step > stepOf(record) ? step : undefined;
}

/** The schedules and a nudge are set going after the other changes of the first step. */
function following(record: RunRecord, { schedules, nudge }: Inputs, note: Note): RunRecord {
  const step = stepOf(record);
  const due = record.pending.filter((entry) => entry.step <= step);
  const world = due.reduce(
    (before, { change }) => (change.kind === 'set' ? withSettings(before, change.settings) : before),
    record.experiment.ocean.world,
  );
  const oceanStep = oceanStepAt(clockOfRecord(record), step);
  for (const change of schedules) note(`${change.name}: ${describeSchedule(startSchedule(change, world, oceanStep))}`);
  const entries = [...schedules, ...(nudge ? [nudge] : [])].map((change) => ({ step, change }));
  return { ...record, pending: record.pending.toSpliced(due.length, 0, ...entries) };
}

interface Setup {
  readonly record: RunRecord;
  readonly control: RunControl;
}

async function setUp(options: OceanOptions, inputs: Inputs, given: Settings, note: Note): Promise<Setup> {
  const { files, bundle, fingerprints } = inputs;
  const namelist = files.find((file) => file.kind === 'namelist');
  const checkpoint = files.find((file) => file.kind === 'checkpoint');
  const written = bundle?.experiment ?? makeExperiment(options.scenario === undefined ? {} : FROM_1750);
  const settings = { ...written.settings, ...namelist?.settings, ...given };
  const experiment = { ...written, world: options.world ?? written.world, settings };
  const start = options.world ? undefined : bundle?.start;
  const answers = parsePairs(options.answer, '--answer');
  if (!files.length) {
    noteIdleAnswers(Object.keys(answers), note);
    return { record: await recordOfExperiment(experiment, readAsset, start, bundle?.controls), control: NO_CONTROL };
  }

  if (checkpoint && options.world) note('A checkpoint holds its own world, so --world has no effect.');
  const needed = filesSourceOf(experiment);
  const mismatches = needed && !start ? mismatchesOf(needed, fingerprints) : [];
  if (mismatches.length) note(`Warning: These are not the experiment's files. ${mismatches.join(' ')}`);
  const fallback = checkpoint?.ocean ?? start ?? (await loadSource(needed ? 'earth' : experiment.world, readAsset));
  const assembly = assembleAloud(files, { fallback, settings, answers: { ...needed?.answers, ...answers } }, note);
  const { ocean, control } = assembly;
  if (assembly.checkpoint && !bundle && options.scenario === undefined) {
    const file = assembly.checkpoint;
    return { record: continued(readRun(file, file), settings, file.name), control };
  }
  const world = needed && !mismatches.length ? needed : sourceOfFiles(fingerprints, assembly.questions);
  return { record: await recordOfExperiment({ ...experiment, world }, readAsset, ocean, bundle?.controls), control };
}

/** New settings are one more change to the run in a checkpoint, unless they are of a kind that needs a new run. */
function continued(record: RunRecord, settings: Settings, name: string): RunRecord {
  const { ocean } = record.experiment;
  const present = parametersOf(ocean.world);
  const names = Object.keys(settings) as ParameterName[];
  const needsNewRun = (own: ParameterName): boolean =>
    own === 'timeStep'
      ? stepsToCommonEnd(ocean.state.step, present.timeStep, settings.timeStep ?? present.timeStep) > 0
      : Boolean(parameterOf(own).fixed) && settings[own] !== present[own];
  if (names.some(needsNewRun)) {
    return recordOfOcean(configured(ocean, settings), [basename(name)]);
  }
  if (!names.length) return record;
  return { ...record, pending: [{ step: stepOf(record), change: { kind: 'set', settings } }, ...record.pending] };
}
