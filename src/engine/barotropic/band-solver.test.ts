import { expect, test } from 'vitest';
import { geometryOf } from '../../model/world';
import { fillOcean, largest, roughFloor, sketchWorld } from '../../testing/worlds';
import { BandSolver } from './band-solver';
import { assembleMatrix } from './matrix';
import { patternOf } from './pattern';

const withLakes = (x: number, y: number) => (Math.abs(y - 30) < 9 || Math.abs(x - 200) < 15 ? 0 : roughFloor(x, y));

test('recovers the flow from which a right-hand side was made, on one sea floor after another', async () => {
  const solver = await BandSolver.create();
  for (const depth of [roughFloor, withLakes, () => 4000]) {
    const world = sketchWorld({ depth });
    const geometry = geometryOf(world);
    const { size } = world.grid;
    const system = {
      geometry,
      timeStep: 2_592_000,
      horizontalFriction: 4e5,
      rotation: 1,
      densityJump: fillOcean(world, () => 3e-4),
    };
    const flow = Float64Array.from({ length: 2 * size }, (_, n) =>
      geometry.vector.layers[n % size] ? Math.sin(n * n) : 0,
    );
    const rightHandSide = new Float64Array(2 * size);
    assembleMatrix(system, (point, component, other, otherComponent, value) => {
      rightHandSide[component * size + point] += value * flow[otherComponent * size + other];
    });
    solver.factorise(system);
    expect(largest(solver.solve(rightHandSide).map((value, n) => value - flow[n]))).toBeLessThan(1e-8);
  }
});

test('numbers every wet point once, in bands that hold under a third of the band of rows', () => {
  const geometry = geometryOf(sketchWorld({ columns: 48, depth: withLakes }));
  const { points, blocks } = patternOf(geometry);
  expect([...points.toSorted()]).toEqual([...geometry.vector.layers.keys()].filter((n) => geometry.vector.layers[n]));
  expect(blocks / points.length).toBeLessThan((2 * 48) / 3);
});
