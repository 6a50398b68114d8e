import { expect, test } from 'vitest';
import { nudgingsOf } from '../../diagnostics/sensitivity';
import { middleOf, patchworkOf, pointsOf } from '../../grid/patchwork';
import { geometryOf } from '../../model/world';
import { sketchWorld } from '../../testing/worlds';
import { THEMES } from '../draw/theme';
import { figureSvg, pageFor } from '../export';
import { figureOfChart } from '../plot';
import { boundaryOf, regimeDiagram } from './regimes';
import { sensitivityMap } from './sensitivity-map';
import { tilesOf } from './tiles';

const geometry = geometryOf(sketchWorld());
const patchwork = patchworkOf(geometry, 30);

test('the map colours a response, greys the noise, and marks a breakdown and what is to come', () => {
  const members = nudgingsOf(patchwork.patches.length).map((member) => {
    if (member.patch === 0) return { ...member, failure: 'It ran dry.' };
    if (member.patch === 1) return member;
    return { ...member, figures: { amocSv: member.sign ? (member.patch === 3 ? 16 : 18.01) : 18 } };
  });
  const study = { of: 'here', plan: { nudge: 'freshwater', amount: 0.1, years: 20 }, patchwork, members } as const;
  const figure = figureOfChart(sensitivityMap(study, 'amocSv'), pageFor());
  const { rows } = figure.numbers();
  expect(rows.slice(0, 4).map((row) => row[7])).toEqual([NaN, NaN, 0, 1]);
  expect(rows[3].slice(4, 7)).toEqual([-2, -20, expect.closeTo(2.31 * 0.01 * Math.SQRT2, 6)]);
  const svg = figureSvg(figure);
  expect(svg).toMatch(/Mean of years 11 to 20 after here.*Within the noise, ±0.033 Sv.*To come.*Broke down/s);
  // One more is the key's.
  expect(svg.split(`fill="${THEMES.light.floor}"`).length - 1).toBe(rows.length - 3 + 1);
  expect(figureOfChart(sensitivityMap(study, 'drakeSv'), pageFor()).excuse).toMatch(/does not apply/);
});

test('each patch is read where it lies', () => {
  const middles = patchwork.patches.map((runs) => middleOf(geometry.grid, pointsOf(runs)));
  expect(middles.map(tilesOf(patchwork).patchAt)).toEqual([...middles.keys()]);
});

test('the boundary is a round value between the two groups', () => {
  expect([[18.2, 17, 1.5, 15, 0.3, NaN], [34.701, 34.702, 34.741], [3, 3], []].map(boundaryOf)).toEqual([
    8,
    34.72,
    undefined,
    undefined,
  ]);
});

test('the regime diagram sorts numbers, names choices, and takes a boundary of the user’s', () => {
  const members = [0.2, 0].flatMap((hosing) =>
    [true, false].map((seasons) => ({
      settings: { hosing, seasons },
      figures: { amocSv: 20 - 90 * hosing + +seasons },
    })),
  );
  const diagram = (boundary?: number) =>
    regimeDiagram({ subtitle: '', names: ['hosing', 'seasons'], members }, 'amocSv', boundary);
  const regimes = (boundary?: number) =>
    figureOfChart(diagram(boundary), pageFor())
      .numbers()
      .rows.map((row) => row[4]);
  expect([diagram().x.values, diagram().y.values]).toEqual([
    [0, 0.2],
    ['on', 'off'],
  ]);
  expect(regimes()).toEqual(['below', 'below', 'above', 'above']);
  expect(regimes(2.5)).toEqual(['above', 'below', 'above', 'above']);
});

test('cells that differ little are written with enough decimals to tell them apart', () => {
  const members = [18.78, 18.82, 19].map((amocSv, n) => ({ settings: { hosing: n, warming: 0 }, figures: { amocSv } }));
  const diagram = regimeDiagram({ subtitle: '', names: ['hosing', 'warming'], members }, 'amocSv');
  expect(figureSvg(figureOfChart(diagram, pageFor()))).toMatch(/>18\.78<.*>18\.82<.*>19\.00</s);
});
