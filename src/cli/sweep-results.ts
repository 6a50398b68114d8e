/** What each member of a sweep leaves, and the files that gather it. */
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { HEADLINE_NAMES } from '../diagnostics/headline';
import { nudgingColumns } from '../experiments/nudge';
import { type Cell, type Column, writeCsv } from '../formats/csv';
import type { ParameterName } from '../model/parameters';
import { writeOutput } from './io';
import { keepPrevious } from './previous';
import { RESULT_NAME } from './run-folder';
import { netcdfOfSweep } from './sweep-netcdf';
import { PICTURE_NAMES, pictureOf, readSaved, SO_FAR_NAME, writePicture } from './sweep-picture';
import { type Design, type Finished, type Member, type SweepOptions } from './sweep-plan';

const RESULT_VERSION = 1;

export type Outcome = Omit<Finished, keyof Member>;

export function writeResult({ folder, settings }: Member, key: string, outcome: Outcome): void {
  writeOutput(
    join(folder, RESULT_NAME),
    `${JSON.stringify({ version: RESULT_VERSION, key, settings, ...outcome }, null, 2)}\n`,
  );
}

/** The members that have ended in this sweep, and those whose result is of another. */
export function readResults(members: readonly Member[], key: string): { finished: Finished[]; stale: Member[] } {
  const results = members.flatMap((member) => {
    const path = join(member.folder, RESULT_NAME);
    return existsSync(path)
      ? [{ member, ...(JSON.parse(readFileSync(path, 'utf8')) as Outcome & { key: string }) }]
      : [];
  });
  return {
    finished: results.flatMap(({ member, figures, stopped, ...result }) =>
      result.key === key ? [{ ...member, figures, stopped }] : [],
    ),
    stale: results.flatMap((result) => (result.key === key ? [] : [result.member])),
  };
}

function tableOf(members: readonly Finished[], nudges: readonly Column[]): string {
  const column = (name: string, valueOf: (member: Finished) => Cell): Column => ({
    name,
    values: members.map(valueOf),
  });
  return writeCsv([
    column('member', ({ number }) => number),
    ...(Object.keys(members[0].settings) as ParameterName[]).map((name) =>
      column(name, ({ settings }) =>
        typeof settings[name] === 'boolean' ? String(settings[name]) : (settings[name] as string | number),
      ),
    ),
    ...nudges,
    ...(['year', ...HEADLINE_NAMES] as const).map((name) => column(name, ({ figures }) => figures?.[name])),
    column('stopped', ({ stopped }) => stopped),
  ]);
}

/** @param members all of the design's */
export async function gather(
  options: SweepOptions,
  design: Design,
  members: readonly Finished[],
  note: (message: string) => void,
): Promise<void> {
  const [{ out, native }, { map }] = [options, design];
  const saved = readSaved(members);
  const { tables, geometry } = saved;
  const nudgings = members.flatMap(({ nudging }) => nudging ?? []);
  const nudges = map ? nudgingColumns(map, nudgings) : [];
  const files = Object.entries({
    'sweep.csv': Buffer.from(tableOf(members, nudges)),
    'sweep.nc': netcdfOfSweep({ members, tables, geometry, nudges, nudge: map?.plan.nudge }, native),
  });
  const differs = files.some(
    ([name, bytes]) => existsSync(join(out, name)) && !readFileSync(join(out, name)).equals(bytes),
  );
  const previous = differs && keepPrevious(out, [...files.map(([name]) => name), ...PICTURE_NAMES]);
  if (previous) note(`${out} held the results of an earlier sweep, which are now in ${previous}.`);
  for (const [name, bytes] of files) writeOutput(join(out, name), bytes);
  note(`Wrote ${join(out, 'sweep.csv')} and ${join(out, 'sweep.nc')}.`);
  const picture = pictureOf(options, design, members, saved);
  if (picture) await writePicture(picture, options, geometry, note);
  rmSync(join(out, SO_FAR_NAME), { force: true });
}
