/** The map of sensitivity or the regime diagram of a sweep. */
import { join } from 'node:path';
import { laterMeans } from '../experiments/member';
import type { SeriesTable } from '../experiments/series';
import type { Geometry } from '../grid/geometry';
import type { ParameterName } from '../model/parameters';
import { geometryOf } from '../model/world';
import { pageFor } from '../plots/export';
import { figureOfChart } from '../plots/plot';
import { usualFigure } from '../plots/studies/members';
import { type RegimeDiagram, regimeDiagram } from '../plots/studies/regimes';
import { type SensitivityMap, sensitivityMap } from '../plots/studies/sensitivity-map';
import { writeFigure } from './figures';
import { writeOutput } from './io';
import { dateOf } from './job';
import { netcdfOfMap, summaryOfMap } from './sweep-map';
import { type Design, type Finished, savedBy, type SweepOptions } from './sweep-plan';

type Picture = SensitivityMap | RegimeDiagram;
type Note = (message: string) => void;

const FORMATS = ['svg', 'png', 'csv'];
export const PICTURE_NAMES = [
  ...['sensitivity', 'regimes'].flatMap((kind) => FORMATS.map((format) => `${kind}.${format}`)),
  'sensitivity.nc',
];
export const SO_FAR_NAME = 'so-far.png';

/** The parameters that take more than one value. */
function crossedIn({ members }: Design): ParameterName[] {
  const [{ settings: first }] = members;
  return (Object.keys(first) as ParameterName[]).filter((name) =>
    members.some(({ settings }) => settings[name] !== first[name]),
  );
}

export const hasPicture = (design: Design): boolean => design.map !== undefined || crossedIn(design).length === 2;

/** What the checkpoints of the members that have ended tell. */
export interface Saved {
  readonly tables: readonly (SeriesTable | undefined)[];
  readonly geometry: Geometry;
  readonly subtitle: string;
}

/** Reads each once, and keeps no ocean but the first. There must be one. */
export function readSaved([first, ...others]: readonly Finished[]): Saved {
  const { job, record } = savedBy(first);
  const { ocean, series } = record.experiment;
  return {
    tables: [series, ...others.map((member) => savedBy(member).record.experiment.series)],
    geometry: geometryOf(ocean.world),
    subtitle: `${ocean.world.name}, ${dateOf(record, job.lastStep)}`,
  };
}

export function pictureOf(
  options: SweepOptions,
  design: Design,
  ended: readonly Finished[],
  { tables, subtitle }: Saved,
): Picture | undefined {
  if (!hasPicture(design)) return undefined;
  const { map } = design;
  const members = design.members.map(({ number, settings, nudging = { sign: 0 } }) => {
    const n = ended.findIndex((member) => member.number === number);
    const [{ figures, stopped }, table] = n < 0 ? [{}] : [ended[n], tables[n]];
    const own = map && figures && table ? laterMeans(table, map.plan.years) : figures;
    return { settings, ...nudging, figures: own, failure: stopped };
  });
  const figure = options.figure ?? usualFigure(ended.find(({ figures }) => figures)?.figures);
  if (map) return sensitivityMap({ ...map, members }, figure);
  return regimeDiagram({ subtitle, names: crossedIn(design), members }, figure, options.boundary);
}

/** Gives whether there was anything to draw. */
async function draw(picture: Picture, paths: readonly string[], note: Note): Promise<boolean> {
  const figure = figureOfChart(picture, pageFor());
  if (figure.excuse) note(`Warning: ${figure.excuse} No picture is drawn.`);
  else for (const path of paths) await writeFigure(path, figure);
  if (!figure.excuse && picture.kind === 'sensitivity') note(summaryOfMap(picture));
  return !figure.excuse;
}

export async function writePicture(
  picture: Picture,
  options: SweepOptions,
  geometry: Geometry,
  note: Note,
): Promise<void> {
  const stem = join(options.out, picture.kind);
  const paths = FORMATS.map((format) => `${stem}.${format}`);
  if (!(await draw(picture, paths, note))) return;
  if (picture.kind === 'sensitivity') writeOutput(`${stem}.nc`, netcdfOfMap(picture, geometry, options.native));
  note(`Wrote ${stem}.svg, .png${picture.kind === 'sensitivity' ? ', .csv and .nc' : ' and .csv'}.`);
}

/** For a sweep that is still under way. */
export async function writeSoFar(
  options: SweepOptions,
  design: Design,
  ended: readonly Finished[],
  note: Note,
): Promise<void> {
  if (!ended.length || !hasPicture(design)) return;
  const [picture, path] = [pictureOf(options, design, ended, readSaved(ended)), join(options.out, SO_FAR_NAME)];
  if (picture && (await draw(picture, [path], note))) note(`Wrote ${path}.`);
}
