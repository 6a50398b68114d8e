import { expect, test } from 'vitest';
import { longitudeOf } from '../../grid/grid';
import { calm, fillOcean, largest, sketchWorld, startOf, stateAfter } from '../../testing/worlds';

const RADIANS = Math.PI / 180;
const [RADIUS, OMEGA, RHO] = [6371e3, 7.292115e-5, 1020];

test.each(['single', 'double'] as const)(
  'a level-stratified ocean over rough ground stays at rest in %s precision',
  async (precision) => {
    const world = sketchWorld({ windX: calm, settings: { precision, surfaceClosed: true } });
    const start = {
      temperature: fillOcean(world, (k) => 22 - 2 * k),
      salinityAnomaly: fillOcean(world, (k) => k / 32),
    };
    const { now } = await stateAfter(startOf(world, start), 60);
    for (const name of ['u', 'v', 'w', 'seaLevel'] as const) expect(largest(now[name]!)).toBe(0);
    expect(now.temperature).toEqual(start.temperature);
  },
);

test('the interior of a flat box is in Sverdrup balance', async () => {
  const depth = 4000;
  const stress = (y: number) => -0.1 * Math.cos((Math.PI * (y - 10)) / 40);
  const world = sketchWorld({
    columns: 72,
    depth: (x, y) => (x > 20 && x < 160 && y > 10 && y < 50 ? depth : 0),
    windX: (_, y) => stress(y),
    settings: { surfaceClosed: true, horizontalFriction: 1e5 },
  });
  const { now } = await stateAfter(startOf(world, { temperature: fillOcean(world, () => 4) }), 24);
  const { grid } = world;
  const interiorTransport = (j: number) => {
    const row = [...now.barotropicV!.subarray(j * grid.ni, (j + 1) * grid.ni)];
    const interior = row.filter((_, i) => Math.abs(longitudeOf(grid, i, j, 'vector') - 110) < 20);
    return (depth * interior.reduce((a, b) => a + b)) / interior.length;
  };
  for (const latitude of [25, 30, 35]) {
    // βV = curl τ/ρ₀, on the sphere. Two adjacent rows are averaged, as the sub-grids carry unequal gyres.
    const weighted = (y: number) => stress(y) * Math.cos(y * RADIANS);
    const curl =
      -(weighted(latitude + 0.01) - weighted(latitude - 0.01)) /
      (0.02 * RADIANS * RADIUS * Math.cos(latitude * RADIANS));
    const sverdrup = curl / (RHO * ((2 * OMEGA * Math.cos(latitude * RADIANS)) / RADIUS));
    const j = grid.latitude.indexOf(latitude + 1.25);
    expect(Math.abs((interiorTransport(j) + interiorTransport(j + 1)) / 2 / sverdrup - 1)).toBeLessThan(0.05);
  }
});

test.each([1, -2])('the top layer carries the Ekman transport −τ/ρf at %d times the rotation', async (rotation) => {
  const world = sketchWorld({
    columns: 36,
    depth: () => 4000,
    windX: () => 0.1,
    settings: { surfaceClosed: true, rotation },
  });
  const { now } = await stateAfter(startOf(world, { temperature: fillOcean(world, () => 4) }), 36);
  const j = world.grid.latitude.indexOf(47.5);
  const n = j * world.grid.ni;
  const shear = now.v![n] - now.v![world.grid.size + n];
  expect((50 * shear) / (-0.1 / (RHO * 2 * OMEGA * rotation * Math.sin(47.5 * RADIANS)))).toBeCloseTo(1, 1);
});
