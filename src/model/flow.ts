/** From one description of the flow to another. Files hold the modes or the velocities, and seldom both. */
import type { Geometry } from '../grid/geometry';
import { neighboursOf } from '../grid/neighbours';
import { reducedDepth } from '../physics/processes/flow';

/** One component of the velocity, averaged from surface to floor. */
export function depthMean({ grid: { size }, vector }: Geometry, velocity: Float64Array): Float64Array {
  return vector.depth.map((depth, n) => {
    let transport = 0;
    for (let k = 0; k < vector.layers[n]; k++) transport += velocity[k * size + n] * vector.thickness[k * size + n];
    return depth ? transport / depth : 0;
  });
}

/** U_k = H_r·(u_k − u_k−1). */
export function modesOf({ grid: { size }, levels, vector }: Geometry, velocity: Float64Array): Float64Array {
  const modes = new Float64Array(velocity.length);
  for (let n = 0; n < size; n++) {
    for (let k = 1, cell = size + n; k < vector.layers[n]; k++, cell += size) {
      modes[cell] = reducedDepth(levels.top[k], vector.depth[n]) * (velocity[cell] - velocity[cell - size]);
    }
  }
  return modes;
}

/** The shears summed down each column, with the barotropic velocity as their mean. */
export function velocityOf(geometry: Geometry, modes: Float64Array, barotropic: Float64Array): Float64Array {
  const {
    grid: { size },
    levels,
    vector,
  } = geometry;
  const velocity = new Float64Array(modes.length);
  for (let n = 0; n < size; n++) {
    for (let k = 1, cell = size + n; k < vector.layers[n]; k++, cell += size) {
      velocity[cell] = velocity[cell - size] + modes[cell] / reducedDepth(levels.top[k], vector.depth[n]);
    }
  }
  const mean = depthMean(geometry, velocity);
  for (let n = 0; n < size; n++) {
    for (let k = 0, cell = n; k < vector.layers[n]; k++, cell += size)
      velocity[cell] = velocity[cell] - mean[n] + barotropic[n];
  }
  return velocity;
}

/** w at the top of each layer, by continuity from w = 0 at the floor. */
export function verticalVelocity({ grid, scalar, vector }: Geometry, u: Float64Array, v: Float64Array): Float64Array {
  const { east, west, north, south } = neighboursOf(grid).vectorsOfScalar;
  const { size, ni, dx, dy } = grid;
  const w = new Float64Array(u.length);
  const flow = (velocity: Float64Array, cell: number): number => velocity[cell] * vector.thickness[cell];
  for (let n = 0; n < size; n++) {
    const j = Math.floor(n / ni);
    for (let k = scalar.layers[n] - 1, rising = 0; k >= 0; k--) {
      const level = k * size;
      const zonal = (flow(u, level + east[n]) - flow(u, level + west[n])) * dy;
      const outflow = zonal + flow(v, level + north[n]) * dx[j - 1] - flow(v, level + south[n]) * dx[j + 1];
      w[k * size + n] = rising -= outflow / (dx[j] * dy);
    }
  }
  return w;
}

/** ψ at a scalar point, wet or dry, in m³/s: the eastward transport between it and the South Pole. */
export function streamFunctionAt({ grid, vector }: Geometry, u: Float64Array, point: number): number {
  const { vectorsOfScalar, straight } = neighboursOf(grid);
  let transport = 0;
  for (let n = point; n < grid.size - 2 * grid.ni; n = straight.south[n]) {
    const crossed = vectorsOfScalar.south[n];
    for (let k = 0, cell = crossed; k < vector.layers[crossed]; k++, cell += grid.size)
      transport += u[cell] * vector.thickness[cell];
  }
  return transport * grid.dy;
}

/** ψ everywhere, from the depth-mean eastward velocity. Each land mass holds its own constant. */
export function streamFunction({ grid, vector }: Geometry, barotropicU: Float64Array): Float64Array {
  const { vectorsOfScalar, straight } = neighboursOf(grid);
  const psi = new Float64Array(grid.size);
  for (let n = grid.size - 2 * grid.ni - 1; n >= 0; n--) {
    const crossed = vectorsOfScalar.south[n];
    psi[n] = psi[straight.south[n]] + vector.depth[crossed] * barotropicU[crossed] * grid.dy;
  }
  return psi;
}
