/** `lsg run`: integrates an ocean, writes what is due on the way, and loses nothing when it is stopped. */
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { headlineOf } from '../diagnostics/headline';
import { outdiagOf } from '../diagnostics/outdiag';
import { outdiagText } from '../diagnostics/outdiag-text';
import { WARNING_SELECTION, warningsOf } from '../diagnostics/warnings';
import { oceanStepAt, stretchAt } from '../experiments/clock';
import { stepsPerRecord } from '../experiments/history/plan';
import { departuresFrom } from '../experiments/result';
import type { Run } from '../experiments/run';
import { SettlingStopped } from '../experiments/settling/progress';
import { spinUpOf } from '../experiments/spin-up';
import { dueAt } from '../formats/run-control';
import { formatDate } from '../model/calendar';
import { BreakdownError, InputError } from '../model/errors';
import { Interrupted, notify, notifyOfWarnings, printable } from './failure';
import { noteOnHistory, recorderFor } from './history-writer';
import { holdInterrupts, type Interrupts } from './interrupts';
import { writeOutput } from './io';
import type { Job } from './job';
import type { Lock } from './lock';
import { collectGarbage, RECORDS_BETWEEN_COLLECTIONS, STEPS_BETWEEN_COLLECTIONS } from './memory';
import { addOceanOptions, threadsOption } from './ocean-options';
import { type Circumstances, type MemberOptions, type Note, openWork, type RunOceanOptions } from './open-work';
import { addOutputOptions } from './output-options';
import { startProgress } from './progress';
import type { RunFolder } from './run-folder';
import { type Outcome, outcomeOf, type Summary, summaryOf, summaryText } from './summary';

const INPUT_OPTIONS = [
  'world',
  'topography',
  'forcing',
  'restart',
  'namelist',
  'contout',
  'experiment',
  'set',
  'follow',
  'scenario',
  'answer',
];

export function registerRun(program: Command): void {
  addOutputOptions(addOceanOptions(program.command('run').description('integrate an ocean')))
    .option('--out <dir>', 'a folder for the checkpoint, backups, ocean.nc, series.csv and history.nc')
    .addOption(
      new Option('--resume', 'go on with the run in --out: to its end, or for --years more').conflicts(INPUT_OPTIONS),
    )
    .addOption(threadsOption())
    .option('--json', 'print the figures as one JSON object')
    .option('--quiet', 'print no progress and no notes')
    .action(async (options: RunOceanOptions) => {
      try {
        const summary = await runOcean(options);
        console.log(options.json ? JSON.stringify(summary, null, 2) : printable(summaryText(summary)));
      } catch (error) {
        if (options.json && error instanceof BreakdownError)
          console.log(JSON.stringify({ breakdown: error.breakdown }, null, 2));
        throw error;
      }
    });
}

/** Rejects with a `BreakdownError` or an `Interrupted` once it has saved what can be saved. */
export async function runOcean(options: RunOceanOptions, member?: MemberOptions): Promise<Summary> {
  const note = member?.note ?? (options.quiet ? notifyOfWarnings : notify);
  const circumstances = { options, member, note, interrupts: holdInterrupts(), locks: new Array<Lock>() };
  try {
    const outcome = await carryOut(circumstances);
    collectGarbage();
    return await summaryOf(outcome, options.json);
  } finally {
    for (const lock of circumstances.locks) lock.release();
    circumstances.interrupts.release();
  }
}

async function carryOut(circumstances: Circumstances): Promise<Outcome> {
  const { options, member, interrupts, note } = circumstances;
  const warn = member?.warn ?? notify;
  const { run, folder, isNew, ...work } = await openWork(circumstances);
  const { job } = work;
  try {
    const { history } = job;
    const recorder =
      folder &&
      history &&
      (await run.record((start, step) => recorderFor(folder.path, history, run.world.name, start, step)));
    if (recorder?.lacking.length) {
      const reason = `this ocean has no ${recorder.lacking.join(' or ')}. Switch it on with --set.`;
      // An experiment may switch it on later, and a sweep in other members.
      if (isNew && !member && !run.pending.length) throw new InputError('--save', reason);
      warn(`Warning: ${reason} Until then its means are missing values.`);
    }
    const previous = isNew ? folder?.clear() : undefined;
    if (previous) note(`${options.out} held an earlier run, which is now in ${previous}.`);
    folder?.open(work, recorder, note);
    const warnings = new Set<string>();
    const yearsPerSecond = await integrate({ run, job, folder, interrupts, warnings, warn }, options);
    if (run.step < job.lastStep) throw new Interrupted(await saveUnfinished(run, job, folder), interrupts.exitCode);
    await folder?.saveAll(run, job);
    if (recorder && !options.quiet) notify(noteOnHistory(folder.path, recorder, run));
    collectGarbage();
    return await outcomeOf(run, yearsPerSecond, [...warnings]);
  } catch (error) {
    if (error instanceof SettlingStopped)
      throw new Interrupted(await saveUnfinished(run, job, folder), interrupts.exitCode);
    if (folder && error instanceof BreakdownError) await saveLastGood(run, job, folder);
    throw error;
  } finally {
    folder?.close();
    run.dispose();
  }
}

interface Underway {
  readonly run: Run;
  readonly job: Job;
  readonly folder?: RunFolder;
  readonly interrupts: Interrupts;
  /** Receives the first that the run gives cause for, and those that hold at its end. */
  readonly warnings: Set<string>;
  readonly warn: Note;
}

const dateOf = (run: Run): string => formatDate(run.date);

function settledOf(run: Run): string {
  const spinUp = spinUpOf(run);
  return !spinUp ? '' : spinUp.isSettled ? ', settled' : `, ${Math.floor(100 * spinUp.progress)}% settled`;
}

/** Gives the speed, in model years a second. */
async function integrate(underway: Underway, options: RunOceanOptions): Promise<number> {
  const { run, job, folder, interrupts, warnings, warn } = underway;
  const { clock, years: firstYears } = run;
  const stepsPerMean = job.history ? stepsPerRecord(job.history.plan, run.stepsPerYear) : Infinity;
  const stepsBetweenCollections = Math.min(STEPS_BETWEEN_COLLECTIONS, RECORDS_BETWEEN_COLLECTIONS * stepsPerMean);
  const control = { ...job, plots: [] };
  const [from, started] = [run.step, performance.now()];
  const speed = (): number => (1000 * (run.years - firstYears)) / (performance.now() - started);
  const progress = options.quiet || from >= job.lastStep ? undefined : startProgress(job.lastStep - from, dateOf(run));
  const aside = (print: () => void): void => (progress ? progress.around(print) : print());
  const raise = (warning: string): void => {
    if (!warnings.has(warning)) aside(() => warn(`Warning: ${warning}`));
    warnings.add(warning);
  };
  const heed = async (): Promise<void> => warningsOf(await run.snapshot(WARNING_SELECTION)).forEach(raise);
  try {
    // Signals arrive only when the event loop turns.
    for (await setImmediate(); run.step < job.lastStep && !interrupts.exitCode; await setImmediate()) {
      if ((run.step - from) % stepsBetweenCollections === 0) collectGarbage();
      await run.advance(1);
      const due = dueAt(control, oceanStepAt(clock, run.step), stretchAt(clock, run.step).timeStep);
      if (due.diagnostics) {
        const text = `${outdiagText(outdiagOf(await run.snapshot())).trimEnd()}\n\n`;
        folder?.addDiagnostics(text);
        progress?.around(() => (options.json ? process.stderr : process.stdout).write(text));
      }
      // Each month of the year has its turn, and a breakdown in the first year has its cause on record.
      const taken = run.step - from;
      if (!warnings.size && (taken <= run.stepsPerYear || taken % (run.stepsPerYear + 1) === 0)) await heed();
      if (run.step === job.recorded?.step) {
        const departures = departuresFrom(job.recorded.figures, headlineOf(await run.snapshot()));
        if (departures.length) raise(`This replay differs from the run that was recorded. ${departures.join(' ')}`);
      }
      if (due.history) await folder?.saveHistory(run);
      if (due.backup) await folder?.saveBackup(run, false);
      if (run.step < job.lastStep && folder?.wantsCheckpoint(due.backup)) await folder.saveCheckpoint(run, job);
      progress?.update(run.step - from, dateOf(run) + settledOf(run), speed());
    }
    await heed();
    return speed();
  } finally {
    progress?.stop();
  }
}

/** Gives the words that say where the run now is. */
async function saveUnfinished(run: Run, job: Job, folder?: RunFolder): Promise<string> {
  const stopped = `stopped on ${dateOf(run)}`;
  if (folder) {
    await folder.saveCheckpoint(run, job);
    await folder.saveBackup(run, false);
    return `${stopped}, and saved ${folder.checkpointPath}. Give the same command again to go on.`;
  }
  if (run.step === job.firstStep) return 'stopped before the first step.';
  let path = 'checkpoint.lsg';
  for (let n = 2; existsSync(path); n++) path = `checkpoint-${n}.lsg`;
  writeOutput(path, await run.checkpoint());
  return `${stopped}, and saved ${path}. Go on with: lsg run --restart ${path} --steps ${job.lastStep - run.step}`;
}

/** A failure here is only noted, so that it does not hide the breakdown. */
async function saveLastGood(run: Run, job: Job, folder: RunFolder): Promise<void> {
  try {
    folder.freezeHistory();
    await run.recover();
    // It has lost the change that broke it, so the same command must not take it up as its own.
    await folder.saveAll(run, { ...job, fingerprint: '' });
    notify(`The last good state, of ${dateOf(run)}, is in ${folder.checkpointPath}.`);
  } catch (error) {
    notify(`The last good state could not be saved: ${(error as Error).message}`);
  }
}
