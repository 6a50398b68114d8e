/** The files that a run leaves in its `--out` folder. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { dateAt, oceanStepAt, stepAtDate } from '../experiments/clock';
import type { Recorder } from '../experiments/history/recorder';
import { netcdfOfSnapshot } from '../experiments/netcdf-output';
import type { Run } from '../experiments/run';
import { clockOfRecord } from '../experiments/run-record';
import { seriesCsv } from '../experiments/series';
import {
  BACKUP_NAMES,
  BACKUP_RECORD_NAME,
  type BackupName,
  nextBackupName,
  writeBackupRecord,
} from '../formats/backup-record';
import { historyFileName } from '../formats/contout';
import { writeHistory, writeRestart } from '../formats/records/write-records';
import { InputError } from '../model/errors';
import { removePartialFiles } from './atomic';
import { GrowingFile } from './growing-file';
import { HISTORY_NAME, HistoryWriter } from './history-writer';
import { CHECKPOINT_NAME } from './inputs';
import { checkOutput, isInput, writeOutput } from './io';
import type { Job, Work } from './job';
import { collectGarbage } from './memory';
import { keepPrevious } from './previous';

const NETCDF_NAME = 'ocean.nc';
const SERIES_NAME = 'series.csv';
const DIAGNOSTICS_NAME = 'OUTDIAG';
export const RESULT_NAME = 'result.json';

/** The checkpoint leads, so that a folder which is half cleared is never taken for a run to go on with. */
const NAMES = [
  CHECKPOINT_NAME,
  HISTORY_NAME,
  NETCDF_NAME,
  SERIES_NAME,
  DIAGNOSTICS_NAME,
  BACKUP_RECORD_NAME,
  ...BACKUP_NAMES,
];
/** The history files and plots that a namelist asks for. */
const ASKED_FOR = /^(history-\d+-\d{4}|l(map|sec|merci)(-\d+)+\.svg)$/;

/** Checkpoints come no closer than this, and take no more than this share of the time. */
const CHECKPOINT_INTERVAL_MS = 2000;
const CHECKPOINT_SHARE = 0.05;

export class RunFolder {
  private lastBackup?: { readonly last: BackupName; readonly step?: number };
  private checkpointDue = performance.now() + CHECKPOINT_INTERVAL_MS;
  private hasCheckpoint = false;
  private diagnostics?: GrowingFile;
  private history?: HistoryWriter;

  /** Refuses at once a folder in which an input would be written over. The caller holds its lock. */
  constructor(
    readonly path: string,
    { job, record }: Work,
  ) {
    const clock = clockOfRecord(record);
    const histories = job.historyDates.map((date) => stepAtDate(clock, date)).filter((step) => step > job.firstStep);
    const written = NAMES.filter((name) => name !== HISTORY_NAME || job.history);
    for (const name of [...written, ...histories.map((step) => historyFileName(dateAt(clock, step)))]) {
      const file = join(path, name);
      if (isInput(file)) {
        throw new InputError(
          file,
          'this is an input, and the run would write over it. Give another --out folder; or, to go on in this one, use --resume in place of --restart.',
        );
      }
      checkOutput(file);
    }
    removePartialFiles(path);
  }

  /** Makes room for a new run. Gives the folder that now has the earlier one, if there was one. */
  clear(): string | undefined {
    return keepPrevious(this.path, [
      ...NAMES,
      RESULT_NAME,
      ...readdirSync(this.path).filter((name) => ASKED_FOR.test(name)),
    ]);
  }

  /** Brings the files that grow to where the work's checkpoint left them. */
  open(
    { job, diagnostics }: Omit<Work, 'record'>,
    recorder: Recorder | undefined,
    note: (message: string) => void,
  ): void {
    const record = join(this.path, BACKUP_RECORD_NAME);
    const text = existsSync(record) ? readFileSync(record, 'latin1') : '';
    const last = BACKUP_NAMES.find((name) => text.includes(name));
    this.lastBackup = last && { last };
    this.history = recorder && new HistoryWriter(this.path, recorder, job.history?.written, note);
    if (!job.diagnosticsEvery) return;
    const path = join(this.path, DIAGNOSTICS_NAME);
    if (diagnostics) writeOutput(path, diagnostics);
    this.diagnostics = new GrowingFile(path, job.diagnosticsBytes);
    if (this.diagnostics.length < job.diagnosticsBytes)
      note(`${path} has lost earlier blocks. The new ones follow what is left.`);
  }

  close(): void {
    this.diagnostics?.close();
    this.history?.close();
  }

  /** The records that led to a breakdown stay in the file, though the run goes back. */
  freezeHistory(): void {
    this.history?.freeze();
  }

  addDiagnostics(text: string): void {
    this.diagnostics?.write(Buffer.from(text));
  }

  get checkpointPath(): string {
    return join(this.path, CHECKPOINT_NAME);
  }

  wantsCheckpoint(backedUp: boolean): boolean {
    return performance.now() >= this.checkpointDue || (backedUp && !this.hasCheckpoint);
  }

  async saveCheckpoint(run: Run, job: Job): Promise<void> {
    const started = performance.now();
    // What saving needs must not come on top of the garbage of the steps.
    collectGarbage();
    this.diagnostics?.flush();
    const attachments = {
      job: { ...job, diagnosticsBytes: this.diagnostics?.length ?? 0, history: this.history?.flush() },
    };
    writeOutput(
      this.checkpointPath,
      await run.checkpoint({ attachments, compression: run.step < job.lastStep ? 0 : 1 }),
    );
    writeOutput(join(this.path, SERIES_NAME), seriesCsv(run.series, run.control?.series));
    const ended = performance.now();
    this.checkpointDue = ended + Math.max(CHECKPOINT_INTERVAL_MS, (ended - started) / CHECKPOINT_SHARE);
    this.hasCheckpoint = true;
  }

  /** Never writes over the last good backup, and names the new one only once it is whole. */
  async saveBackup(run: Run, finished: boolean): Promise<void> {
    const step = oceanStepAt(run.clock, run.step);
    let backup = this.lastBackup;
    if (backup?.step !== step) {
      backup = { last: nextBackupName(backup), step };
      writeOutput(join(this.path, backup.last), writeRestart(await run.ocean()));
    }
    writeOutput(join(this.path, BACKUP_RECORD_NAME), writeBackupRecord({ last: backup.last, step, finished }));
    this.lastBackup = backup;
  }

  async saveHistory(run: Run): Promise<void> {
    writeOutput(join(this.path, historyFileName(run.date)), writeHistory(await run.snapshot()));
  }

  /** The checkpoint is tried even if the rest fails, as it alone holds the whole run. */
  async saveAll(run: Run, job: Job): Promise<void> {
    try {
      collectGarbage();
      await this.saveBackup(run, run.step >= job.lastStep);
      const snapshot = await run.snapshot();
      writeOutput(
        join(this.path, NETCDF_NAME),
        netcdfOfSnapshot(snapshot, { title: run.world.name, native: job.native }),
      );
      if (job.plots.length) (await import('./figures')).writePlots(this.path, job.plots, snapshot);
    } finally {
      await this.saveCheckpoint(run, job);
    }
  }
}
