import { randomLcg, randomNormal, sum } from 'd3';
import { expect, test } from 'vitest';
import { readAsset } from '../cli/io';
import { nudgingsOf, sensitivityOf } from '../diagnostics/sensitivity';
import { createCpuEngine } from '../engine/cpu';
import { surfaceForcingAt } from '../forcing/surface-forcing';
import { basinOf } from '../grid/basins';
import { areaOf, patchworkOf, pointsOf } from '../grid/patchwork';
import { nearestPoint } from '../grid/regrid';
import type { NudgeName } from '../model/nudges';
import { geometryOf } from '../model/world';
import { sketchWorld, startOf } from '../testing/worlds';
import { loadEarth } from '../worlds/earths';
import { effectOf, startCourse } from './course';
import { runMember } from './member';

const world = sketchWorld({
  settings: { surfaceFluxes: 1, surfaceModel: 1, heatCoupling: 0 },
  temperature: () => 10,
  heat: () => 0,
});
const { grid, scalar, vector } = geometryOf(world);
const { columns, patches } = patchworkOf(geometryOf(world), 45);
const nudgeOf = (nudge: NudgeName, amount: number, patch = patches[5]) =>
  ({ kind: 'nudge', nudge, amount, columns, patch }) as const;
const added = (name: 'freshwaterFlux' | 'windStressX', change: ReturnType<typeof nudgeOf>) => {
  const [before, after] = [world, effectOf(change, world, startCourse(world), 0).world].map(
    (each) => surfaceForcingAt(each, 0)[name],
  );
  return after.map((value, n) => value - before[n]);
};

test.each([30, 20, 10])(
  "patches of %d° hold Earth's sea once, are of a size, and do not cross Panama",
  async (size) => {
    const geometry = geometryOf((await loadEarth('earth', readAsset)).world);
    const all = patchworkOf(geometry, size).patches.map(pointsOf);
    expect(all.flat().sort((a, b) => a - b)).toEqual(
      [...geometry.scalar.layers.keys()].filter((n) => geometry.scalar.layers[n]),
    );
    const shares = all.map((points) => areaOf(geometry.grid, points) / (size * 111.2e3) ** 2);
    expect([Math.min(...shares) > 0.39, Math.max(...shares) < 2]).toEqual([true, true]);
    const caribbean = all.find((points) => points.includes(nearestPoint(geometry.grid, 'scalar', 282, 15)))!;
    expect(caribbean.filter((n) => basinOf(geometry, 'pacific')!.scalar[n])).toEqual([]);
  },
);

test('fresh water falls on the patch, and as much leaves the whole sea', () => {
  const flux = added('freshwaterFlux', nudgeOf('freshwater', 0.1));
  const [inside, sea] = [pointsOf(patches[5]), [...flux.keys()].filter((n) => scalar.layers[n])];
  const total = (points: number[]) => sum(points, (n) => flux[n] * areaOf(grid, [n])) / 1e6;
  expect(total(inside)).toBeCloseTo(0.1 * (1 - areaOf(grid, inside) / areaOf(grid, sea)), 3);
  expect(total(sea)).toBeCloseTo(0, 10);
});

test('the winds of all patches add up to an even one', () => {
  const winds = patches.map((patch) =>
    added('windStressX', nudgeOf('wind', (0.01 * areaOf(grid, pointsOf(patch))) / 1e9, patch)),
  );
  const wet = [...vector.layers.keys()].filter((n) => vector.layers[n]);
  for (const n of wet) expect(sum(winds, (wind) => wind[n])).toBeCloseTo(0.01, 10);
});

test('a sea that cannot lose heat keeps what a nudge gives it, and a map takes the later years', async () => {
  const heatWith = async (change?: ReturnType<typeof nudgeOf>) =>
    (await runMember(startOf(world), { change, years: 4, isAveraged: true }, createCpuEngine)).heatContentZJ!;
  const gained = (await heatWith(nudgeOf('heat', 500))) - (await heatWith());
  expect(gained / ((500e12 * 3.5 * 360 * 86_400) / 1e21)).toBeCloseTo(1, 1);
});

test('a patch of another grid, or of dry land, is refused', () => {
  const apply = (change: ReturnType<typeof nudgeOf>) => () => effectOf(change, world, startCourse(world), 0);
  expect(apply({ ...nudgeOf('heat', 1), columns: 72 })).toThrow(/72 columns, and this one has 24/);
  expect(apply(nudgeOf('heat', 1, [[0, 3]]))).toThrow(/no sea/);
});

test('a linear ocean has no noise, and noise alone is beyond its measure in about 1 patch of 20', () => {
  const nudgings = nudgingsOf(40);
  const linear = sensitivityOf(
    40,
    nudgings.map((each) => ({ ...each, value: 7 + each.sign * (each.patch ?? 0) })),
  );
  expect(linear).toEqual({ control: 7, changes: [...Array(40).keys()], noise: 0 });

  const normal = randomNormal.source(randomLcg(0.3))();
  const beyond = Array.from({ length: 500 }, () => {
    const { changes, noise } = sensitivityOf(
      40,
      nudgings.map((each) => ({ ...each, value: each.sign ? normal() : 0 })),
    );
    return changes.filter((change) => Math.abs(change) > noise).length / 40;
  });
  expect(sum(beyond) / 500).toBeGreaterThan(0.035);
  expect(sum(beyond) / 500).toBeLessThan(0.06);
});
