import { expect, test } from 'vitest';
import { makeGeometry } from './geometry';
import { cellArea, EARTH_RADIUS, indexOf, longitudeOf, makeGrid } from './grid';
import { LEVELS_11, makeLevels } from './levels';
import { seasOf, withoutSeaMeans } from './seas';

const grid = makeGrid(72);

function oneWetPoint(depth: number, j = 30) {
  const plane = new Float64Array(grid.size);
  plane[indexOf(grid, 10, j)] = depth;
  return makeGeometry(grid, LEVELS_11, { depth: plane });
}

test("the grid starts where the report's files do, and its cells cover the sphere once", () => {
  expect([grid.latitude[0], longitudeOf(grid, 0, 0), longitudeOf(grid, 0, 0, 'vector')]).toEqual([93.75, 3.75, 6.25]);
  const area = grid.latitude.reduce(
    (sum, degrees, j) => sum + (Math.abs(degrees) < 90 ? grid.ni * cellArea(grid, j) : 0),
    0,
  );
  expect(area / (4 * Math.PI * EARTH_RADIUS ** 2)).toBeCloseTo(1, 3);
});

test('a wet vector point wets its four scalar points, and its last layer reaches the floor', () => {
  const { scalar, vector } = oneWetPoint(3400);
  const wet = [...scalar.layers.keys()].filter((n) => scalar.layers[n]);
  expect(wet).toEqual([indexOf(grid, 10, 29), indexOf(grid, 10, 30), indexOf(grid, 11, 30), indexOf(grid, 11, 31)]);
  expect(vector.layers[wet[1]]).toBe(9);
  expect(vector.thickness[8 * grid.size + wet[1]]).toBe(900);
});

test.each([
  [1, 30, 0],
  [-200, 30, 0],
  [NaN, 30, 0],
  [20, 30, 114],
  [9000, 30, 6998.5],
  [4000, 2, 0],
])('a depth of %d m in row %d becomes %d m', (depth, j, expected) => {
  expect(oneWetPoint(depth, j).vector.depth[indexOf(grid, 10, j)]).toBe(expected);
});

test('each sub-grid is a sea of its own, and loses its own mean', () => {
  const geometry = oneWetPoint(3400);
  const plane = new Float64Array(grid.size);
  plane[indexOf(grid, 10, 30)] = 2;
  expect(seasOf(geometry).count).toBe(2);
  expect([...withoutSeaMeans(geometry, plane)].filter(Boolean)).toEqual([1, -1]);
});

test('refuses grids and levels that cannot be', () => {
  expect(() => makeGrid(73)).toThrow('even number');
  expect(() => makeLevels([25, 20], 100)).toThrow('number 2 is 20 m');
});
