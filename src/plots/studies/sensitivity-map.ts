/** The map of sensitivity: each patch of sea in the colour of what a nudge there does to a figure. */
import { max, nice } from 'd3';
import { z } from 'zod';
import { HEADLINE, type HeadlineName } from '../../diagnostics/headline';
import { type Nudging, type Sensitivity, sensitivityOf } from '../../diagnostics/sensitivity';
import { makeGrid } from '../../grid/grid';
import { areaOf, middleOf, type Patchwork, pointsOf } from '../../grid/patchwork';
import { describeNudge, type NudgeName, NUDGES } from '../../model/nudges';
import { colourScale } from '../draw/colours';
import { type Mark, path } from '../draw/scene';
import { formatPlace, formatQuantity, withUnit } from '../draw/wording';
import { type Drawing, NothingToDraw, type Reading, type Sheet, type Table } from '../figure';
import { MAP_LOOK } from '../map/look';
import { paintMap } from '../map/paint';
import type { Stage } from '../map/stage';
import { brokeDown, cross, key, swatch } from './key';
import { excuseOf, type Outcome, valueOf, yearsOn } from './members';
import { tilesOf } from './tiles';

export interface NudgedStudy {
  /** The ocean that its members are copies of. */
  readonly of: string;
  readonly plan: { readonly nudge: NudgeName; readonly amount: number; readonly years: number };
  readonly patchwork: Patchwork;
  readonly members: readonly (Nudging & Outcome)[];
}

export interface SensitivityMap extends Sensitivity {
  readonly kind: 'sensitivity';
  readonly title: string;
  readonly subtitle: string;
  readonly figure: HeadlineName;
  readonly nudge: NudgeName;
  readonly amount: number;
  readonly patchwork: Patchwork;
  /** The patches whose members broke down. */
  readonly failed: readonly number[];
  readonly excuse?: string;
}

export function sensitivityMap({ of, plan, patchwork, members }: NudgedStudy, figure: HeadlineName): SensitivityMap {
  const { nudge, amount, years } = plan;
  const values = members.map((member) => ({ ...member, value: valueOf(member, figure) }));
  const hasNoControl = members.some(({ sign, failure }) => sign === 0 && failure);
  return {
    kind: 'sensitivity',
    title: `${HEADLINE[figure].label}: response to ${describeNudge(nudge, amount)} on one patch`,
    subtitle: years > 2 ? `Mean of years ${Math.floor(years / 2) + 1} to ${years} after ${of}` : yearsOn(years, of),
    ...{ figure, nudge, amount, patchwork },
    ...sensitivityOf(patchwork.patches.length, values),
    failed: members.flatMap(({ patch = 0, sign, failure }) => (sign === 1 && failure ? patch : [])),
    excuse: hasNoControl ? 'The ocean broke down without a nudge, so nothing compares.' : excuseOf(members, figure),
  };
}

const WORLD = z.object(MAP_LOOK).parse({ projection: 'world', particles: false });

const isNoise = ({ changes, noise }: SensitivityMap, patch: number): boolean => Math.abs(changes[patch]) <= noise;

function numbersOf(map: SensitivityMap): Table {
  const grid = makeGrid(map.patchwork.columns);
  const { label, unit } = HEADLINE[map.figure];
  const headings = [
    ...['Patch', 'Longitude (°E)', 'Latitude (°N)', 'Area (km²)'],
    withUnit(`Change of ${label}`, unit),
    `Sensitivity (${unit || 'change'} per ${NUDGES[map.nudge].unit})`,
    ...[withUnit('Noise', unit), 'Beyond the noise', withUnit('Control', unit)],
  ];
  const rows = map.patchwork.patches.map((runs, patch) => {
    const [points, change] = [pointsOf(runs), map.changes[patch]];
    const beyond = Number.isNaN(change + map.noise) ? NaN : Number(!isNoise(map, patch));
    const area = Math.round(areaOf(grid, points) / 1e6);
    return [patch + 1, ...middleOf(grid, points), area, change, change / map.amount, map.noise, beyond, map.control];
  });
  return { headings, rows };
}

export function placeOfPatch({ patchwork }: SensitivityMap, patch: number): string {
  const [longitude, latitude] = middleOf(makeGrid(patchwork.columns), pointsOf(patchwork.patches[patch]));
  return formatPlace(Math.round(longitude), Math.round(latitude));
}

function readingOf(map: SensitivityMap, patch: number): Reading {
  const heading = `Patch ${patch + 1}, about ${placeOfPatch(map, patch)}`;
  const [change, { unit }] = [map.changes[patch], HEADLINE[map.figure]];
  if (Number.isNaN(change)) return { heading, lines: [map.failed.includes(patch) ? 'Broke down' : 'No result yet'] };
  const slope = `${formatQuantity(change / map.amount, unit, 2)} per ${NUDGES[map.nudge].unit}`;
  return {
    heading,
    lines: [
      `${change > 0 ? '+' : ''}${formatQuantity(change, unit, 3)}`,
      isNoise(map, patch) ? 'Within the noise' : slope,
      `Without a nudge: ${formatQuantity(map.control, unit)}`,
    ],
  };
}

export function drawSensitivityMap(map: SensitivityMap, sheet: Sheet): Drawing {
  if (map.excuse) throw new NothingToDraw(map.excuse);
  const { changes, noise, failed, patchwork } = map;
  const { style } = sheet;
  const { unit } = HEADLINE[map.figure];
  const { geometry, patches, borders, patchAt } = tilesOf(patchwork);
  const reach = max([...changes, noise], Math.abs) || 1;
  const scale = colourScale('balance', nice(-reach, reach, 12), true);
  const within = Number.isNaN(noise)
    ? 'Noise not yet measured'
    : `Within the noise, ±${formatQuantity(noise, unit, 2)}`;
  const isWaiting = changes.some((change, patch) => Number.isNaN(change) && !failed.includes(patch));
  const { marks, rest } = key(
    [
      swatch(within, style.floor, style),
      ...(isWaiting ? [swatch('To come', style.sea, style)] : []),
      ...(failed.length ? [brokeDown(style)] : []),
    ],
    sheet.box,
    style,
  );
  const cover = (stage: Stage): Mark[] => [
    ...stage
      .once('patches', () => patches.map(stage.trace))
      .flatMap((d, patch) => {
        const fill = isNoise(map, patch) ? style.floor : scale.colour(changes[patch]);
        return Number.isNaN(changes[patch]) ? [] : path(d, { fill, stroke: fill, width: 0.5 });
      }),
    stage.once('borders', () =>
      path(stage.trace(borders), { stroke: style.coast, width: style.em / 20, opacity: 0.6 }),
    ),
  ];
  const overlay = ({ camera }: Stage): Mark[] =>
    failed.flatMap((patch) => {
      const at = camera.pixelOf(middleOf(geometry.grid, pointsOf(patchwork.patches[patch])));
      return at ? cross(...at, style) : [];
    });
  const { camera, ...drawing } = paintMap(
    WORLD,
    {
      ...{ geometry, layer: 0, cover, overlay, barLabel: withUnit('Change', unit) },
      field: { place: 'scalar', shown: { unit, factor: 1 } },
      colouring: { scale, diverging: true },
    },
    { ...sheet, box: rest },
  );
  return {
    marks: [...drawing.marks, ...marks],
    numbers: () => numbersOf(map),
    read(x, y) {
      const place = camera.placeOf(x, y);
      return place && patchAt(place) >= 0 ? readingOf(map, patchAt(place)) : undefined;
    },
  };
}
