/** The loops of ../free-surface.ts, which explains them, over lists of wet points. Arrays are given by their addresses. */

/** Byte offsets in a plane: of a wet point, and of the points of the other kind beside it; and of its row in a table. */
@unmanaged
class Point {
  own: usize;
  /** East of a vector point, and west of a scalar point. The other neighbour in its row has its own offset. */
  beside: usize;
  north: usize;
  south: usize;
  row: usize;
}

function at(array: usize, offset: usize): f64 {
  return load<f64>(array + offset);
}

export function addWater(first: usize, end: usize, seaLevel: usize, flux: usize, timeStep: f64): void {
  for (; first < end; first += offsetof<Point>()) {
    const n = changetype<Point>(first).own;
    store<f64>(seaLevel + n, at(seaLevel, n) + at(flux, n) * timeStep);
  }
}

/** Turns the forces into the right side. `zonal` is g/Δx by row, and `meridional` g/Δy. */
export function addInertiaAndSlope(
  first: usize,
  end: usize,
  forces: usize,
  flow: usize,
  plane: usize,
  seaLevel: usize,
  zonal: usize,
  meridional: f64,
  perTime: f64,
): void {
  for (; first < end; first += offsetof<Point>()) {
    const point = changetype<Point>(first),
      x = point.own,
      y = x + plane;
    const eastward = at(zonal, point.row) * (at(seaLevel, point.beside) - at(seaLevel, x)),
      northward = meridional * (at(seaLevel, point.north) - at(seaLevel, point.south));
    store<f64>(forces + x, at(flow, x) * perTime + at(forces, x) - eastward);
    store<f64>(forces + y, at(flow, y) * perTime + at(forces, y) - northward);
  }
}

/** `faces` has, for each row, the three weights of the divergence. */
export function moveSurface(
  first: usize,
  end: usize,
  seaLevel: usize,
  rise: usize,
  u: usize,
  v: usize,
  depth: usize,
  faces: usize,
  timeStep: f64,
): void {
  for (; first < end; first += offsetof<Point>()) {
    const point = changetype<Point>(first),
      n = point.own,
      row = faces + 3 * point.row;
    const zonal = (at(depth, n) * at(u, n) - at(depth, point.beside) * at(u, point.beside)) * at(row, 0);
    const meridional =
      at(depth, point.north) * at(v, point.north) * at(row, 8) -
      at(depth, point.south) * at(v, point.south) * at(row, 16);
    const change = -timeStep * (zonal + meridional);
    store<f64>(rise + n, change);
    store<f64>(seaLevel + n, at(seaLevel, n) + change);
  }
}
