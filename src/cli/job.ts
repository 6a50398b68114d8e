/** What one `lsg run` has set out to do. It travels in the checkpoint, so that the two can never disagree. */
import { existsSync, readFileSync } from 'node:fs';
import { z } from 'zod';
import { checkVersion, parseWith } from '../experiments/documents';
import { readRun, type RunRecord } from '../experiments/run-record';
import { readCheckpoint } from '../formats/checkpoint';

export const JOB_VERSION = 1;

const count = z.int().min(0);

const jobSchema = z.object({
  version: z.literal(JOB_VERSION),
  /** A hash of the inputs' content and the options, but for the length of the run. */
  fingerprint: z.string(),
  firstStep: count,
  lastStep: count,
  engine: z.enum(['cpu', 'gpu']),
  diagnosticsEvery: count.optional(),
  backupEvery: count.optional(),
  historyDates: z.array(z.object({ year: count, month: count, day: count })).readonly(),
  /** The codes of the plots to draw at the end. */
  plots: z.array(z.string()).readonly(),
  /** The OUTDIAG blocks so far. */
  diagnostics: z.string(),
});

export type Job = z.output<typeof jobSchema>;

export interface Work {
  readonly job: Job;
  readonly record: RunRecord;
}

/** The work that a run left in a checkpoint. Not an input: going on is meant to renew it. */
export function readWork(path: string): Work | undefined {
  if (!existsSync(path)) return undefined;
  const file = { name: path, bytes: new Uint8Array(readFileSync(path)) };
  const checkpoint = readCheckpoint(file);
  const { job } = checkpoint.attachments;
  if (job === undefined) return undefined;
  checkVersion(job, JOB_VERSION, 'job', path);
  return { job: parseWith(jobSchema, job, path), record: readRun(file, checkpoint) };
}
