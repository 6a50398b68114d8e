/** Reads the files that the options name, and checks that each is what its option asks for. */
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Bundle, readBundle } from '../experiments/bundle';
import type { ChangeOf } from '../experiments/change';
import type { Fingerprint } from '../experiments/own-files';
import { BACKUP_RECORD_NAME } from '../formats/backup-record';
import { isBareSurface } from '../formats/gridded/field';
import type { InputFile } from '../formats/input';
import { type LsgFile, readFile, readFolder } from '../formats/read-file';
import { InputError } from '../model/errors';
import { schedulesOf } from './follow';
import { filesAt, isFolder, readInput } from './io';
import type { OceanOptions } from './ocean-options';

type Kind = LsgFile['kind'];

export interface Inputs {
  readonly files: readonly LsgFile[];
  readonly bundle?: Bundle;
  readonly schedules: readonly ChangeOf<'schedule'>[];
  /** Of a member of a map of sensitivity. */
  readonly nudge?: ChangeOf<'nudge'>;
  readonly notes: readonly string[];
  /** A hash of the content of all that is used. */
  readonly digest: string;
  /** Of each of `files`, under its name without the folder. */
  readonly fingerprints: readonly Fingerprint[];
}

export const CHECKPOINT_NAME = 'checkpoint.lsg';

const FORCING_KINDS: readonly Kind[] = ['forcing', 'gridded'];

const KIND_NAMES: Readonly<Record<Kind, string>> = {
  checkpoint: 'a checkpoint (--restart)',
  restart: 'a restart file (--restart)',
  history: 'a history file (--restart)',
  'backup-record': 'a record of backups (--restart)',
  topography: 'a topography (--topography)',
  forcing: 'a forcing file (--forcing)',
  gridded: 'gridded data (--topography, --forcing or --restart)',
  namelist: 'a namelist (--namelist)',
  contout: 'a list of dates (--contout)',
  json: 'a JSON document (--experiment)',
  bundle: 'a bundle (--experiment)',
};

export async function readOceanInputs(options: OceanOptions): Promise<Inputs> {
  const files: LsgFile[] = [];
  const notes: string[] = [];
  const digests = new Map<string, string>();
  const read = (path: string): InputFile => {
    const file = readInput(path);
    digests.set(path, createHash('sha256').update(file.bytes).digest('hex'));
    return file;
  };
  const take = async (path: string | undefined, flag: string, kinds: readonly Kind[]): Promise<void> => {
    if (path === undefined) return;
    const file = await readFile(read(path));
    if (!kinds.includes(file.kind))
      throw new InputError(path, `this is ${KIND_NAMES[file.kind]}, which ${flag} does not take.`);
    if (file.kind === 'backup-record') await take(join(dirname(path), file.last), flag, ['restart']);
    else files.push(withPurpose(file, flag));
  };

  await take(options.restart && restartPath(options.restart), '--restart', [
    'checkpoint',
    'restart',
    'history',
    'backup-record',
    'gridded',
  ]);
  await take(options.topography, '--topography', ['topography', 'gridded']);
  await take(options.namelist, '--namelist', ['namelist']);
  await take(options.contout ?? contoutBeside(options.namelist), '--contout', ['contout']);
  for (const path of options.forcing ?? []) {
    if (!isFolder(path)) {
      await take(path, '--forcing', FORCING_KINDS);
      continue;
    }
    const taken = new Set(digests.values());
    const fresh = filesAt(path)
      .map(read)
      .filter(({ name }) => !taken.has(digests.get(name) ?? ''));
    const folder = await readFolder(fresh);
    const forcing = folder.files.filter((file) => FORCING_KINDS.includes(file.kind) && !isUnnamedSurface(file));
    if (!forcing.length) throw new InputError(path, 'this folder holds no forcing file.');
    const others = folder.files.filter((file) => !forcing.includes(file));
    notes.push(
      ...folder.skipped,
      ...others.map(
        ({ name, kind }) => `${name} was left out: ${kind === 'gridded' ? NOT_FORCING : `it is ${KIND_NAMES[kind]}`}.`,
      ),
    );
    files.push(...forcing.map((file) => withPurpose(file, '--forcing')));
  }
  const bundle = options.experiment === undefined ? undefined : readBundle(read(options.experiment));
  const schedules = schedulesOf(options.follow);
  const used = [...files.map(({ name }) => name), options.experiment ?? ''].map((name) => digests.get(name));
  const digest = [...used, ...schedules.map((schedule) => JSON.stringify(schedule))].join();
  const fingerprints = files.map(({ name }) => ({ name: basename(name), sha256: digests.get(name) ?? '' }));
  return { files, bundle, schedules, notes, digest, fingerprints };
}

const NOT_FORCING = 'columns of text, ESRI grids and pictures can only give a sea floor (--topography), and no forcing';

/** One surface of numbers, with no heading to say that they are depths. */
function isUnnamedSurface(file: LsgFile): boolean {
  return (
    file.kind === 'gridded' && isBareSurface(file) && !/depth|elev|height|topo|bath|relief/i.test(file.fields[0].name)
  );
}

function withPurpose(file: LsgFile, flag: string): LsgFile {
  if (file.kind !== 'gridded' || flag === '--restart') return file;
  if (flag === '--forcing' && isUnnamedSurface(file)) throw new InputError(file.name, `${NOT_FORCING}.`);
  return { ...file, purpose: flag === '--forcing' ? 'forcing' : 'seaFloor' };
}

/** A run's folder stands for its checkpoint, or else for its last good backup. */
function restartPath(path: string): string {
  if (!isFolder(path)) return path;
  return [CHECKPOINT_NAME, BACKUP_RECORD_NAME].map((name) => join(path, name)).find(existsSync) ?? path;
}

function contoutBeside(namelist: string | undefined): string | undefined {
  if (namelist === undefined) return undefined;
  return ['CONTOUT', 'contout'].map((name) => join(dirname(namelist), name)).find(existsSync);
}
