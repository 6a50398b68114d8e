import { expect, test } from 'vitest';
import { geometryOf } from '../model/world';
import { earthWorld, geometryWith } from '../testing/snapshots';
import { type Basin, basinOf } from './basins';
import { makeGeometry } from './geometry';
import { box, maskOf } from './regions';
import { nearestPoint } from './regrid';

const world = await earthWorld();
const earth = geometryOf(world);
const { grid, levels } = world;
const openLatitudes = (basin?: Basin) => [...grid.latitude].filter((_, j) => !basin!.closed[j]);

test.each([
  ['Caribbean', -72, 14, ['atlantic']],
  ['Labrador Sea', -54, 58, ['atlantic']],
  ['Arctic', 170, 80, ['atlantic']],
  ['Gulf of Panama', -84, 4, ['pacific']],
  ['Bering Sea', 180, 57, ['pacific']],
  ['Bay of Bengal', 88, 13, ['indian']],
  ['Weddell Sea', -35, -68, ['southern']],
  ['Mediterranean', 18, 35, []],
])('the %s lies in the right ocean', (_, longitude, latitude, expected) => {
  const point = nearestPoint(grid, 'vector', longitude, latitude);
  const oceans = (['atlantic', 'pacific', 'indian', 'southern'] as const).filter(
    (name) => basinOf(earth, name)!.vector[point],
  );
  expect(oceans).toEqual(expected);
});

test('only the Indonesian passages open the side of an ocean', () => {
  expect(openLatitudes(basinOf(earth, 'atlantic'))).toEqual([]);
  expect(openLatitudes(basinOf(earth, 'indoPacific'))).toEqual([]);
  const open = openLatitudes(basinOf(earth, 'pacific'));
  expect(open.length).toBeGreaterThan(0);
  expect(open.every((latitude) => latitude > -16 && latitude < 5)).toBe(true);
});

test('a seaway through Central America opens the Atlantic there and nowhere else', () => {
  const seaway = maskOf(grid, box(-95, -70, 7, 14), 'vector');
  const opened = makeGeometry(grid, levels, {
    depth: world.topography.depth.map((depth, n) => (seaway[n] ? 2000 : depth)),
  });
  const open = openLatitudes(basinOf(opened, 'atlantic'));
  expect(open.length).toBeGreaterThan(0);
  expect(open.every((latitude) => latitude > 3 && latitude < 18)).toBe(true);
});

test('other continents have a world ocean and drawn basins, but none of ours', () => {
  const aquaplanet = geometryWith(() => 4000);
  const atlanticBox = geometryWith((x, y) => (x > 290 && Math.abs(y) < 70 ? 4000 : 0));
  for (const geometry of [aquaplanet, atlanticBox]) {
    expect(basinOf(geometry, 'atlantic')).toBeUndefined();
    expect(basinOf(geometry, 'global')!.vector).toEqual(geometry.vector.layers.map(Math.sign));
  }
  expect(openLatitudes(basinOf(aquaplanet, box(280, 10, 0, 5)))).toEqual([3.75, 1.25]);
  expect(openLatitudes(basinOf(atlanticBox, box(280, 10, 0, 5)))).toEqual([]);
  expect(basinOf(atlanticBox, box(100, 120, 0, 5))).toBeUndefined();
});
