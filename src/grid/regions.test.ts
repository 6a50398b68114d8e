import { expect, test } from 'vitest';
import { type Area, box, contains, regionSchema } from './regions';

test('a box reaches eastward, across the date line or the prime meridian', () => {
  expect([170, 190, -175, 0].map((x) => contains(box(160, -160, 0, 10), x, 5))).toEqual([true, true, true, false]);
  expect([350, 5, 20, 180].map((x) => contains(box(-20, 10, 0, 10), x, 5))).toEqual([true, true, false, false]);
  expect(contains(box(-180, 180, 0, 10), 77, 5)).toBe(true);
  expect(contains(box(-180, 180, 0, 10), 77, 11)).toBe(false);
});

test('a polygon holds the same points whichever way it is wound and wherever its longitudes start', () => {
  const triangle: [number, number][] = [
    [350, 0],
    [10, 0],
    [0, 20],
  ];
  for (const points of [triangle, triangle.toReversed(), triangle.map(([x, y]): [number, number] => [x - 360, y])]) {
    const area: Area = { kind: 'polygon', points };
    expect(
      [
        [0, 5],
        [356, 10],
        [354, 10],
        [0, -1],
        [180, 5],
      ].map(([x, y]) => contains(area, x, y)),
    ).toEqual([true, true, false, false, false]);
  }
});

test('a polygon round the globe holds the nearer pole', () => {
  const ring = (latitude: number): Area => ({
    kind: 'polygon',
    points: [
      [0, latitude],
      [120, latitude],
      [240, latitude],
    ],
  });
  expect([70, 50, -70].map((y) => contains(ring(60), 33, y))).toEqual([true, false, false]);
  expect([70, -50, -70].map((y) => contains(ring(-60), 33, y))).toEqual([false, false, true]);
});

test('a region needs a name and enough points on the globe', () => {
  const gateway = {
    kind: 'gateway',
    name: 'Strait',
    points: [
      [0, 0],
      [1, 1],
    ],
  };
  expect(regionSchema.safeParse(gateway).success).toBe(true);
  for (const wrong of [
    { name: '' },
    { points: [[0, 0]] },
    {
      points: [
        [0, 0],
        [0, 91],
      ],
    },
  ]) {
    expect(regionSchema.safeParse({ ...gateway, ...wrong }).success).toBe(false);
  }
});
