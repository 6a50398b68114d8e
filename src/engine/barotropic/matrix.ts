/**
 * The left side of backward Euler for the depth-mean velocity, with the new sea level eliminated:
 *
 *     ū/Δt + f k×ū − fric(ū) − gΔt·grad(div(Hū)) − gΔt·Σ_l (H − D_l)/H · grad(Δρ_l · div(B_l·ū))
 *
 * l runs over the column's interfaces, and B_l is the depth of water below interface l. The last term anticipates the
 * change of density that flow over a slope brings about within the step.
 */
import { neighboursOf } from '../../grid/neighbours';
import { GRAVITY } from '../../physics/constants';
import { rowDynamics } from '../../physics/processes/flow';
import { rowMetrics } from '../../physics/processes/sea';
import type { BarotropicSystem } from './solver';

/** 0 is eastward and 1 northward. */
export type Component = 0 | 1;

/** Adds to the coefficient of one velocity in one equation, each given by its wet vector point and component. */
export type AddEntry = (
  point: number,
  component: Component,
  other: number,
  otherComponent: Component,
  value: number,
) => void;

/** The rise of pressure that point n feels at a scalar point, over gΔt, for unit convergence of the velocity at m. */
function response({ geometry, densityJump }: BarotropicSystem, n: number, scalar: number, m: number): number {
  const { grid, levels, vector } = geometry;
  let sum = vector.depth[m];
  for (let l = 1; l < Math.min(vector.layers[n], vector.layers[m]); l++) {
    sum +=
      (1 - levels.top[l] / vector.depth[n]) * densityJump[l * grid.size + scalar] * (vector.depth[m] - levels.top[l]);
  }
  return sum;
}

/** Of the directions east, west, north and south, the first two are those of u. */
const componentOf = (direction: number): Component => (direction < 2 ? 0 : 1);

export function assembleMatrix(system: BarotropicSystem, add: AddEntry): void {
  const { grid, vector, frictionFactor } = system.geometry;
  const { timeStep } = system;
  const { scalarsOfVector, vectorsOfScalar, diagonal } = neighboursOf(grid);
  const metrics = Array.from({ length: grid.nj }, (_, j) => rowMetrics(grid, j));
  const dynamics = Array.from({ length: grid.nj }, (_, j) => rowDynamics(grid, j, system));

  const faces = [vectorsOfScalar.east, vectorsOfScalar.west, vectorsOfScalar.north, vectorsOfScalar.south];
  const sides = [scalarsOfVector.east, scalarsOfVector.west, scalarsOfVector.north, scalarsOfVector.south];
  const weights = metrics.map(({ perDx, northFace, southFace }) => [perDx, -perDx, northFace, -southFace]);

  for (let n = 0; n < grid.size; n++) {
    if (!vector.layers[n]) continue;
    const j = Math.floor(n / grid.ni);
    const { coriolis, northFriction, southFriction } = dynamics[j];
    add(n, 0, n, 1, -coriolis);
    add(n, 1, n, 0, coriolis);
    for (const component of [0, 1] as const) {
      add(n, component, n, component, 1 / timeStep);
      for (let direction = 0; direction < 4; direction++) {
        const friction = frictionFactor[n] * (direction < 2 ? northFriction : southFriction);
        const m = diagonal[direction][n];
        add(n, component, n, component, friction);
        if (vector.layers[m]) add(n, component, m, component, -friction);
      }
    }
    for (let side = 0; side < 4; side++) {
      const scalar = sides[side][n];
      const gradient = ((side % 2 ? 1 : -1) * (GRAVITY * timeStep)) / (side < 2 ? grid.dx[j] : grid.dy);
      for (let face = 0; face < 4; face++) {
        const m = faces[face][scalar];
        const weight = gradient * weights[Math.floor(scalar / grid.ni)][face];
        if (vector.layers[m]) add(n, componentOf(side), m, componentOf(face), weight * response(system, n, scalar, m));
      }
    }
  }
}
