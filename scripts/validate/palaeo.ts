/** The section of docs/validation.md on ancient coasts, each run by the built command. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Summary } from '../../src/cli/summary';
import { readCheckpoint } from '../../src/formats/checkpoint';
import { meanField } from '../../src/lessons/readings';
import { type Snapshot, snapshotOf } from '../../src/model/snapshot';
import { hasShared, sharedPath } from '../../src/testing/shared';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import { meanOver } from './atmosphere';
import type { Result } from './result';

const FILES = ['dem_55.nc', 'dem_90.nc', 'dem_250.nc'];
const YEARS = 1000;
const OPTIONS = ['--answer', 'forcing=climate', '--years', String(YEARS)];

function runFile(name: string): { summary: Summary; end: Snapshot } {
  const out = mkdtempSync(join(tmpdir(), 'lsg-palaeo-'));
  try {
    const run = ['dist/node/lsg.js', 'run', '--topography', sharedPath('data', 'palaeo', name), ...OPTIONS];
    const { status, stdout, stderr } = spawnSync(process.execPath, [...run, '--out', out, '--json', '--quiet'], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const { ocean } = readCheckpoint({ name, bytes: readFileSync(join(out, 'checkpoint.lsg')) });
    return { summary: JSON.parse(stdout) as Summary, end: snapshotOf(ocean) };
  } finally {
    rmSync(out, { recursive: true });
  }
}

export async function palaeo(): Promise<Result | undefined> {
  if (!hasShared) return undefined;
  const rows: string[][] = [];
  let allHold = true;
  for (const name of FILES) {
    const { summary, end } = runFile(name);
    const salinity = meanField(end, 'salinity');
    const inBelts = (from: number, to: number): number =>
      (meanOver(end, salinity, [from, to]) + meanOver(end, salinity, [-to, -from])) / 2;
    const [salty, fresh] = [inBelts(15, 35), inBelts(50, 90)];
    const { airTemperature, meanTemperature, spinUp, warnings } = summary;
    allHold &&= salty > fresh;
    const figures = [airTemperature, meanTemperature, spinUp?.drift ?? NaN, salty, fresh];
    rows.push([`\`${name}\``, ...figures.map((value) => fixed(value, 2)), yesOrNo(salty > fresh)]);
    console.log(rows.at(-1)?.join('  '), ...warnings);
  }
  const text = paragraphs(
    `PALEOMAP's elevations (Scotese and Wright 2018), from rest under today's sun and 278 ppm, on the default grid of 5°: \`lsg run --topography FILE ${OPTIONS.join(' ')}\`. Nothing of today's Earth goes in: the winds are zonal, and there are no ice sheets and no export of vapour.`,
    table(
      [
        'File',
        'Air, °C',
        'Ocean, °C',
        'Its drift, K a century',
        'Surface salinity, 15° to 35°',
        'Beyond 50°',
        'Saltier subtropics',
      ],
      rows,
    ),
  );
  return { text, ok: allHold };
}
