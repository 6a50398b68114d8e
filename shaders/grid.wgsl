// The sheared E-grid and its operators. A point is n = j·NI + i.
// The buffers (sea, parameters, given, now, year, work, report) and constants are declared by src/engine/gpu/buffers.ts.

struct Compass { east: i32, west: i32, north: i32, south: i32 }

// Which of a kernel's repeated dispatches this is, from 0.
@group(1) @binding(0) var<uniform> repetition: i32;

// Shifts by at most one column, with i wrapped and j held inside the grid.
fn shifted(n: i32, di: i32, dj: i32) -> i32 {
  return clamp(n / NI + dj, 0, NJ - 1) * NI + (n + di + NI) % NI;
}

fn scalarsOfVector(n: i32) -> Compass {
  return Compass(shifted(n, 1, 0), n, shifted(n, 0, -1), shifted(n, 1, 1));
}

fn vectorsOfScalar(n: i32) -> Compass {
  return Compass(n, shifted(n, -1, 0), shifted(n, -1, -1), shifted(n, 0, 1));
}

// Points of the same kind on the same sub-grid: east, west, north, south.
fn straights(n: i32) -> vec4i {
  return vec4i(shifted(n, 1, 0), shifted(n, -1, 0), shifted(n, -1, -2), shifted(n, 1, 2));
}

// Points of the same kind on the other sub-grid: north-east, north-west, south-east, south-west.
fn diagonals(n: i32) -> vec4i {
  return vec4i(shifted(n, 0, -1), shifted(n, -1, -1), shifted(n, 1, 1), shifted(n, 0, 1));
}

// The coefficients of src/engine/coefficients.ts.
fn rowOf(n: i32) -> Row {
  return parameters.rows[n / NI];
}

// Both are 0 past the end of the plane, where the last workgroup overhangs.
fn scalarLayers(n: i32) -> i32 {
  return select(0, i32(sea.scalar.layers[n]), n < POINTS);
}

fn vectorLayers(n: i32) -> i32 {
  return select(0, i32(sea.vector.layers[n]), n < POINTS);
}

// Of a scalar cell in this step, m: the top layer has sea level added and ice taken off.
fn thickness(k: i32, n: i32) -> f32 {
  return select(sea.scalar.thickness[k][n], report.topThickness[n], k == 0);
}

fn total(values: vec4f) -> f32 {
  return (values.x + values.y) + (values.z + values.w);
}

// At a vector point, from the values at the scalar points east, west, north and south of it.
fn gradient(row: Row, around: vec4f) -> vec2f {
  return vec2f((around.x - around.y) * row.perDx, (around.z - around.w) * sea.perDy);
}

// At a scalar point, from U east and west of it and V north and south.
fn divergence(row: Row, around: vec4f) -> f32 {
  return (around.x - around.y) * row.perDx + around.z * row.northFace - around.w * row.southFace;
}
