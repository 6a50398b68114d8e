/** Replaces a file so that a reader finds the old one or the whole new one, whenever the process dies or the disk fills. */
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';

const PARTIAL = /^\..+\.lsg-partial-\d+$/;

export function replaceAtomically(path: string, data: Uint8Array | string): void {
  const old = statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (old && !old.isFile()) return writeFileSync(path, data);
  const target = old ? realpathSync(path) : path;
  const partial = join(dirname(target), `.${basename(target)}.lsg-partial-${process.pid}`);
  try {
    const file = openSync(partial, 'w', old?.mode);
    try {
      // Unlike a single write, this does not pass over a short count, which is how a disk first says that it is full.
      writeFileSync(file, data);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(partial, target);
  } catch (error) {
    if (existsSync(partial)) rmSync(partial);
    throw error;
  }
}

/** Removes what a killed process left half written. */
export function removePartialFiles(folder: string): void {
  for (const name of readdirSync(folder)) if (PARTIAL.test(name)) rmSync(join(folder, name), { force: true });
}
