/** `lsg run`: integrates an ocean, writes what is due on the way, and loses nothing when it is stopped. */
import { existsSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import { type Command, Option } from 'commander';
import { outdiagOf } from '../diagnostics/outdiag';
import { outdiagText } from '../diagnostics/outdiag-text';
import { Run } from '../experiments/run';
import { dueAt } from '../formats/run-control';
import { dateOfStep, formatDate } from '../model/calendar';
import { BreakdownError } from '../model/errors';
import { parametersOf } from '../model/world';
import { Interrupted, notify, printable } from './failure';
import { holdInterrupts, type Interrupts } from './interrupts';
import { writeOutput } from './io';
import type { Job } from './job';
import { collectGarbage, STEPS_BETWEEN_COLLECTIONS } from './memory';
import { addOceanOptions, engineFactory } from './ocean-options';
import { type PlanOptions, planWork } from './plan';
import { startProgress } from './progress';
import { RunFolder } from './run-folder';
import { type Summary, summaryOf, summaryText } from './summary';

export interface RunOceanOptions extends PlanOptions {
  /** Keeps standard output for the one object. */
  readonly json?: boolean;
  /** No progress bar and no notes. */
  readonly quiet?: boolean;
}

const INPUT_OPTIONS = [
  'world',
  'topography',
  'forcing',
  'restart',
  'namelist',
  'contout',
  'experiment',
  'set',
  'answer',
];

export function registerRun(program: Command): void {
  addOceanOptions(program.command('run').description('integrate an ocean'))
    .option('--out <dir>', 'a folder for the checkpoint, backups, ocean.nc and series.csv')
    .addOption(
      new Option('--resume', 'go on with the run in --out: to its end, or for --years more').conflicts(INPUT_OPTIONS),
    )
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
export async function runOcean(options: RunOceanOptions): Promise<Summary> {
  const interrupts = holdInterrupts();
  let run: Run | undefined;
  try {
    const { job, record } = await planWork(options, options.quiet ? () => undefined : notify);
    const { timeStep } = parametersOf(record.experiment.ocean.world);
    const folder = options.out === undefined ? undefined : new RunFolder(options.out, job, timeStep);
    run = await Run.of(record, { createEngine: await engineFactory(job.engine), series: folder !== undefined });
    try {
      const yearsPerSecond = await integrate({ run, job, folder, interrupts }, options);
      if (run.step < job.lastStep) throw new Interrupted(await saveUnfinished(run, job, folder), interrupts.exitCode);
      await folder?.saveAll(run, job);
      collectGarbage();
      return await summaryOf(run, yearsPerSecond);
    } catch (error) {
      if (folder && error instanceof BreakdownError) await saveLastGood(run, job, folder);
      throw error;
    }
  } finally {
    run?.dispose();
    interrupts.release();
  }
}

interface Underway {
  readonly run: Run;
  readonly job: Job;
  readonly folder?: RunFolder;
  readonly interrupts: Interrupts;
}

const dateOf = (run: Run): string => formatDate(dateOfStep(run.step, parametersOf(run.world).timeStep));

/** Gives the speed, in model years a second. */
async function integrate({ run, job, folder, interrupts }: Underway, options: RunOceanOptions): Promise<number> {
  const { timeStep } = parametersOf(run.world);
  const control = { ...job, plots: [] };
  const [from, started] = [run.step, performance.now()];
  const speed = (): number => (1000 * (run.step - from)) / run.stepsPerYear / (performance.now() - started);
  const progress = options.quiet || from >= job.lastStep ? undefined : startProgress(job.lastStep - from, dateOf(run));
  try {
    // Signals arrive only when the event loop turns.
    for (await setImmediate(); run.step < job.lastStep && !interrupts.exitCode; await setImmediate()) {
      if ((run.step - from) % STEPS_BETWEEN_COLLECTIONS === 0) collectGarbage();
      await run.advance(1);
      const due = dueAt(control, run.step, timeStep);
      if (due.diagnostics) {
        const text = `${outdiagText(outdiagOf(await run.snapshot())).trimEnd()}\n\n`;
        if (folder) job.diagnostics += text;
        progress?.around(() => (options.json ? process.stderr : process.stdout).write(text));
      }
      if (due.history) await folder?.saveHistory(run);
      if (due.backup) await folder?.saveBackup(run, false);
      if (run.step < job.lastStep && folder?.wantsCheckpoint(due.backup)) await folder.saveCheckpoint(run, job);
      progress?.update(run.step - from, dateOf(run), speed());
    }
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
    await run.recover();
    // It has lost the change that broke it, so the same command must not take it up as its own.
    await folder.saveAll(run, { ...job, fingerprint: '' });
    notify(`The last good state, of ${dateOf(run)}, is in ${folder.checkpointPath}.`);
  } catch (error) {
    notify(`The last good state could not be saved: ${(error as Error).message}`);
  }
}
