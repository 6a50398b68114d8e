import { expect, test } from 'vitest';
import { geometryWith, planeWith, volumeWith } from '../testing/snapshots';
import { fillPlane, fillVolume } from './fill';
import { nearestPoint } from './regrid';

/** Two oceans, walled off at 0°E and 180°E. */
const isWall = (x: number) => x % 180 < 30;

test('a gap beside an isthmus is filled from its own ocean, and land from any', () => {
  const { grid, scalar } = geometryWith((x) => (isWall(x) ? 0 : 4000), 36);
  const known = planeWith(
    geometryWith(() => 4000, 36),
    'scalar',
    (x) => (x > 40 && x < 60 ? 1 : x > 210 ? 2 : NaN),
  );
  const plane = known.map((value, n) => (scalar.layers[n] ? value : NaN));
  const { values, filled } = fillPlane(grid, plane, scalar.layers);
  expect(values[nearestPoint(grid, 'scalar', 172, 0)]).toBe(1);
  expect(values.every((value) => value >= 1 && value <= 2)).toBe(true);
  expect(filled).toBe(plane.filter((value, n) => Number.isNaN(value) && scalar.layers[n]).length);
});

test('a plane without any value stays so', () => {
  const { grid } = geometryWith(() => 0, 8);
  expect(fillPlane(grid, new Float64Array(grid.size).fill(NaN)).values.every(Number.isNaN)).toBe(true);
});

test('a deep basin without values takes them from above, not from across the ridge', () => {
  const geometry = geometryWith((x) => (isWall(x) ? 300 : 4500), 36);
  const { grid, scalar } = geometry;
  const volume = volumeWith(geometry, 'scalar', (x, _, k) => (k > 3 && x > 20 && x < 200 ? NaN : 20 - k));
  const { values } = fillVolume(grid, scalar, volume);
  const at = (x: number, k: number) => values[k * grid.size + nearestPoint(grid, 'scalar', x, 0)];
  expect([at(100, 9), at(280, 9), at(195, 9)]).toEqual([17, 11, 0]);
});
