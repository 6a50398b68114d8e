import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { steps } from '../testing/netcdf';
import { type Grid, makeGrid, type Place, positionOf, RADIANS } from './grid';
import {
  averagerOnto,
  betweenGrids,
  fromLonLat,
  interpolateAt,
  lonLatGridOf,
  makeLonLatGrid,
  nearestPoint,
  toLonLat,
} from './regrid';

type Formula = (longitude: number, latitude: number) => number;

const grid = makeGrid(36);
const wave: Formula = (x, y) => Math.cos(y * RADIANS) * Math.sin(x * RADIANS) + Math.sin(y * RADIANS);
const lonLat = (x: number[], y: number[]) => ({ longitude: Float64Array.from(x), latitude: Float64Array.from(y) });
const sampled = ({ longitude, latitude }: ReturnType<typeof lonLat>, formula: Formula) =>
  [...latitude].flatMap((y) => [...longitude].map((x) => formula(x, y)));
const planeOf = (on: Grid, place: Place, formula: Formula) =>
  Float64Array.from({ length: on.size }, (_, n) =>
    formula(positionOf(on, n, place).longitude, on.latitude[Math.floor(n / on.ni)]),
  );
const inside = (on: Grid, plane: Float64Array) => [...plane.subarray(3 * on.ni, -3 * on.ni)];
const farthest = (one: number[], other: number[]) => Math.max(...one.map((value, n) => Math.abs(value - other[n])));

describe('onto the model grid', () => {
  test('keeps the area integral of any finer field', () => {
    const source = makeLonLatGrid(130, 77);
    const values = sampled(source, (x, y) => Math.sin(x * y) + 2);
    const band = (y: number, height: number) =>
      Math.sin((y + height / 2) * RADIANS) - Math.sin((y - height / 2) * RADIANS);
    const given = sampled(source, (_, y) => band(y, 180 / 77) / 130).reduce(
      (sum, area, n) => sum + area * values[n],
      0,
    );
    const areas = planeOf(grid, 'scalar', (_, y) => (Math.abs(y) < 90 ? band(y, 5) / 36 : 0));
    expect(fromLonLat(source, values, grid, 'scalar').reduce((sum, mean, n) => sum + mean * areas[n], 0)).toBeCloseTo(
      given,
      10,
    );
  });

  test.each([
    ['from −180', steps(-179, 2, 180), steps(-89, 2, 90)],
    ['past 360', steps(21, 2, 180), steps(-89, 2, 90)],
    ['with a repeated column', steps(1, 2, 181), steps(-89, 2, 90)],
    ['running west and south', steps(359, -2, 180), steps(89, -2, 90)],
    ['jumping at the date line', [...steps(1, 2, 90), ...steps(-179, 2, 90)], steps(-89, 2, 90)],
  ])('gives the same with coordinates %s', (_, x, y) => {
    const [plain, other] = [makeLonLatGrid(180, 90), lonLat(x, y)].map((source) =>
      inside(grid, fromLonLat(source, sampled(source, wave), grid, 'vector')),
    );
    expect(farthest(plain, other)).toBeLessThan(1e-12);
    // A box's mean differs from its centre's value by width²/24 + height²·tan φ/12, in radians.
    expect(farthest(other, inside(grid, planeOf(grid, 'vector', wave)))).toBeLessThan(6e-3);
  });

  test('interpolates a coarser source instead of leaving steps', () => {
    const source = lonLat(steps(0, 30, 12), steps(-90, 30, 7));
    const result = fromLonLat(
      source,
      sampled(source, (_, y) => y),
      grid,
      'scalar',
    );
    expect(
      farthest(
        inside(grid, result),
        inside(
          grid,
          planeOf(grid, 'scalar', (_, y) => y),
        ),
      ),
    ).toBeLessThan(1e-12);
  });

  test('leaves missing values out of the mean and reports the share that is left', () => {
    const source = makeLonLatGrid(720, 360);
    const values = sampled(source, (x) => (x < 10 ? 7 : NaN));
    const { mean, coverage } = averagerOnto(source, grid, 'scalar')(values);
    // This box runs from 2.5°E to 12.5°E.
    const n = nearestPoint(grid, 'scalar', 7.5, 2.5 + 5 * (grid.nj / 2 - 19));
    expect(positionOf(grid, n).longitude).toBe(7.5);
    expect([mean[n], coverage[n], mean[n + 1]]).toEqual([expect.closeTo(7), expect.closeTo(0.75), NaN]);
  });

  test('does not stretch a regional grid round the globe', () => {
    const source = lonLat(steps(-59, 2, 60), steps(1, 2, 20));
    const result = fromLonLat(
      source,
      sampled(source, () => 1),
      grid,
      'scalar',
    );
    const at = (x: number, y: number) => result[nearestPoint(grid, 'scalar', x, y)];
    expect([at(0, 20), at(310, 20), at(180, 20), at(0, -20), at(0, 60)]).toEqual([1, 1, NaN, NaN, NaN]);
  });
});

describe('off the model grid', () => {
  test('the nearest point is the nearest along the diagonals', () => {
    const degrees = (limit: number) => fc.integer({ min: -limit * 97, max: limit * 97 }).map((n) => n / 97);
    const property = fc.property(
      degrees(400),
      degrees(90),
      fc.constantFrom<Place>('scalar', 'vector'),
      (x, y, place) => {
        const point = positionOf(grid, nearestPoint(grid, place, x, y), place);
        const east = Math.abs(((point.longitude - x + 900) % 360) - 180);
        expect(east + Math.abs(point.latitude - y)).toBeLessThan(grid.spacing / 2 + 1e-4);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  test('a chequerboard cancels, beside a coast too, and land stays land', () => {
    const isLand = (x: number, y: number) => x > 100 && x < 160 && Math.abs(y) < 40;
    const plane = planeOf(grid, 'scalar', (x, y) => (isLand(x, y) ? NaN : Math.round((y - 2.5) / 5) % 2 ? 11 : 9));
    const values = [...toLonLat(grid, plane, 'scalar', lonLatGridOf(grid))];
    expect(new Set(values.map((value) => value.toFixed(9)))).toEqual(new Set(['10.000000000', 'NaN']));
    // The regular grid has two points for each of the model's.
    expect(values.filter(Number.isNaN)).toHaveLength(2 * plane.filter(Number.isNaN).length);
  });

  test('a smooth field has no seam at 0°E', () => {
    const plane = planeOf(grid, 'vector', wave);
    for (const x of [-0.01, 0, 0.01, 359.99, 123])
      expect(interpolateAt(grid, plane, 'vector', x, 33)).toBeCloseTo(wave(x, 33), 1.8);
  });

  test.each([18, 36, 72])('a smooth field carries over to %i columns', (columns) => {
    const other = makeGrid(columns);
    const carried = betweenGrids(grid, planeOf(grid, 'scalar', wave), other, 'scalar');
    expect(farthest(inside(other, carried), inside(other, planeOf(other, 'scalar', wave)))).toBeLessThan(0.02);
  });
});
