/** Finds the work that `lsg run` is asked for, new or begun, and opens its folder and its run. */
import { Run } from '../experiments/run';
import { SettlingStopped } from '../experiments/settling/progress';
import { InputError } from '../model/errors';
import { Interrupted, notify, notifyOfWarnings } from './failure';
import { type Inputs, readOceanInputs } from './inputs';
import type { Interrupts } from './interrupts';
import { isFolder, readAsset } from './io';
import type { Work } from './job';
import { type Lock, lockFolder } from './lock';
import { collectGarbage } from './memory';
import { engineFactory } from './ocean-options';
import { type PlanOptions, planWork } from './plan';
import { nothingToResume, resumedWork, sameWork } from './resume';
import { RunFolder } from './run-folder';
import { settlingWatcher } from './scenario';

export interface RunOceanOptions extends PlanOptions {
  /** Goes on with whatever run is in `out`. */
  readonly resume?: boolean;
  /** Keeps standard output for the one object. */
  readonly json?: boolean;
  /** No progress bar and no notes. */
  readonly quiet?: boolean;
  /** A sweep's member always has one. */
  readonly threads?: number;
}

/** How a sweep runs one of its members. */
export interface MemberOptions {
  /** As the sweep has read and hashed them. */
  readonly inputs: Inputs;
  /** For what the user must hear of even a quiet member. */
  readonly note: Note;
  readonly warn: Note;
}

export type Note = (message: string) => void;

export interface Circumstances {
  readonly options: RunOceanOptions;
  readonly member?: MemberOptions;
  readonly note: Note;
  readonly interrupts: Interrupts;
  /** Receives the lock on the folder. */
  readonly locks: Lock[];
}

/** `isNew` if what the folder holds is of another run. */
async function findWork({ options, member, locks }: Circumstances): Promise<Work & { isNew: boolean }> {
  const { out } = options;
  const note = options.quiet ? notifyOfWarnings : notify;
  if (options.resume) {
    if (out === undefined) throw new InputError('--resume', 'it needs --out, the folder of the run.');
    if (!isFolder(out)) throw nothingToResume(out);
    locks.push(await lockFolder(out));
    return { ...resumedWork(out, options, note), isNew: false };
  }
  const planned = await planWork(options, member?.inputs ?? (await readOceanInputs(options)), note);
  if (out !== undefined) locks.push(await lockFolder(out));
  const same = out === undefined ? undefined : sameWork(planned, out, member !== undefined, note);
  return { ...(same ?? planned), isNew: !same };
}

interface Opened extends Omit<Work, 'record'> {
  readonly run: Run;
  readonly folder?: RunFolder;
  readonly isNew: boolean;
}

/** The starting state goes no further than this, so that its memory is free for the run. */
export async function openWork(circumstances: Circumstances): Promise<Opened> {
  const { options, member, interrupts, note } = circumstances;
  const { record, ...work } = await findWork(circumstances);
  collectGarbage();
  const folder = options.out === undefined ? undefined : new RunFolder(options.out, { ...work, record });
  const services = { readAsset, watchSettling: settlingWatcher(note, interrupts) };
  const createEngine = await engineFactory(work.job.engine, member ? 1 : options.threads);
  const run = await Run.of(record, { ...services, createEngine, series: folder !== undefined }).catch(
    (error: unknown) => {
      throw error instanceof SettlingStopped
        ? new Interrupted('stopped before the first step.', interrupts.exitCode)
        : error;
    },
  );
  return { ...work, run, folder };
}
