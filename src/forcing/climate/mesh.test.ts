import { expect, test } from 'vitest';
import { makeGrid } from '../../grid/grid';
import { Mesh } from './mesh';

test.each([
  [72, 'scalar'],
  [72, 'vector'],
  [40, 'scalar'],
  [36, 'scalar'],
  [90, 'scalar'],
] as const)(
  'on %i columns, whole planes of %s points go to and from the mesh as single points do',
  (columns, place) => {
    const grid = makeGrid(columns);
    const mesh = new Mesh(grid, place);
    const uneven = (length: number) => Float64Array.from({ length }, (_, n) => Math.sin(n * n));
    const [plane, nodes] = [uneven(grid.size), uneven(mesh.size)];
    const gathered = new Float64Array(mesh.size);
    plane.forEach((value, point) => mesh.addAt(gathered, point, value));
    const worst = (errors: Float64Array) => errors.reduce((most, error) => Math.max(most, Math.abs(error)), 0);
    expect(worst(mesh.gather(plane).map((sum, node) => sum - gathered[node]))).toBeLessThan(1e-14);
    expect(worst(mesh.interpolate(nodes).map((value, point) => value - mesh.valueAt(nodes, point)))).toBeLessThan(
      1e-12,
    );
    expect(mesh.wholeArea / (4 * Math.PI)).toBeCloseTo(1, 2);
  },
);
