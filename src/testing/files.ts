/** Small files of every kind that we read, made from formulas. */
import { writeBundle } from '../experiments/bundle';
import { makeExperiment } from '../experiments/experiment';
import { writeCheckpoint } from '../formats/checkpoint';
import { writeContout } from '../formats/contout';
import { writeForcing } from '../formats/forcing';
import type { InputFile } from '../formats/input';
import { writeNamelistOf, writeSnapshotAs } from '../formats/outputs';
import { type LsgFile, readFile } from '../formats/read-file';
import { CRAY_ENCODING, DEFAULT_ENCODING } from '../formats/records/encoding';
import { writeTopography } from '../formats/topography';
import { makeLevels } from '../grid/levels';
import { snapshotOf } from '../model/snapshot';
import { sketchWorld, startOf } from './worlds';

export const textFile = (text: string, name = 'file'): InputFile => ({ name, bytes: new TextEncoder().encode(text) });
export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);

export async function readAs<Kind extends LsgFile['kind']>(kind: Kind, file: InputFile | Uint8Array) {
  const read = await readFile(file instanceof Uint8Array ? { name: 'file', bytes: file } : file);
  if (read.kind !== kind) throw new Error(`Read as ${read.kind}, not as ${kind}.`);
  return read as LsgFile & { kind: Kind };
}

export function tinyOcean(columns = 8) {
  return startOf(sketchWorld({ columns, levels: makeLevels([25, 200, 2000], 6000) }));
}

export function sampleFiles(columns = 8): Record<string, Uint8Array> {
  const ocean = tinyOcean(columns);
  const { world } = ocean;
  const { grid, topography, forcing } = world;
  const snapshot = snapshotOf(ocean);
  return {
    topogr: writeTopography(grid, topography),
    'topogr.bin': writeTopography(grid, topography, DEFAULT_ENCODING),
    montem: writeForcing(grid, -62, forcing.temperature),
    'montem.bin': writeForcing(grid, -62, forcing.temperature, DEFAULT_ENCODING),
    input: writeNamelistOf(world),
    dates: writeContout([{ year: 2, month: 6, day: 30 }]),
    restart: writeSnapshotAs('restart', snapshot, 'tiny'),
    'restart.cray': writeSnapshotAs('restart', snapshot, 'tiny', CRAY_ENCODING),
    history: writeSnapshotAs('history', snapshot, 'tiny'),
    'history.srv': writeSnapshotAs('service', snapshot, 'tiny'),
    'ocean.lsg': writeCheckpoint(ocean, { compression: 0 }),
    'ocean.lsgx': writeBundle({ experiment: makeExperiment({ world: { files: ['topogr'] } }), start: ocean }),
  };
}
