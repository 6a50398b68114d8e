// Solves  δ = Σ_m a_m·(c_m + δ_m − c − δ)  for each tracer's increment δ, by the iteration of tiles.wgsl, which starts
// from the last step's δ. The right side may have a source too, and in a coupled top cell  gain − rate·δ.

// Smaller values become 0, as on the CPU, before they can turn subnormal.
const NEGLIGIBLE = 1e-20;

// A number for each of a cell's ten neighbours.
struct Around { straight: vec4f, diagonal: vec4f, above: f32, below: f32 }

fn ratesOf(k: i32, n: Point) -> Around {
  let a = work.inflow[k][n];
  return Around(vec4f(a.east, a.west, a.north, a.south), vec4f(a.northEast, a.northWest, a.southEast, a.southWest), a.above, a.below);
}

fn surfaceRateOf(tracer: i32, k: i32, n: Point) -> f32 {
  if (on.surfaceRate && k == 0) { return work.surfaceRate[tracer][n]; }
  return 0;
}

fn tracerAt(tracer: i32, k: i32, points: vec4i) -> vec4f {
  let c = &now.tracers[tracer][k];
  return vec4f((*c)[points.x], (*c)[points.y], (*c)[points.z], (*c)[points.w]);
}

// Each point is read from its own side of solver.increments.
fn incrementAt(sides: vec4i, tracer: i32, k: i32, points: vec4i) -> vec4f {
  return vec4f(
    solver.increments[sides.x][tracer][k][points.x],
    solver.increments[sides.y][tracer][k][points.y],
    solver.increments[sides.z][tracer][k][points.z],
    solver.increments[sides.w][tracer][k][points.w],
  );
}

fn tracerAround(tracer: i32, k: i32, n: Point) -> Around {
  let c = &now.tracers[tracer];
  return Around(tracerAt(tracer, k, straightPoints(n)), tracerAt(tracer, k, diagonalPoints(n)), (*c)[levelAbove(k)][n], (*c)[levelBelow(k)][n]);
}

fn incrementAround(side: i32, tracer: i32, k: i32, n: Point) -> Around {
  let c = &solver.increments[side][tracer];
  return Around(
    incrementAt(vec4i(side), tracer, k, straightPoints(n)),
    incrementAt(vec4i(side), tracer, k, diagonalPoints(n)),
    (*c)[levelAbove(k)][n],
    (*c)[levelBelow(k)][n],
  );
}

// Σ_m a_m·(c_m − c)
fn exchange(k: i32, n: Point, own: f32, around: Around) -> f32 {
  let a = ratesOf(k, n);
  return dot(a.straight, around.straight - own) + dot(a.diagonal, around.diagonal - own)
    + a.above * (around.above - own) + a.below * (around.below - own);
}

@compute @workgroup_size(GROUP)
fn prepareAdvection(@builtin(global_invocation_id) id: vec3u) {
  takeSeat(id.z);
  let n = i32(id.x);
  let tracer = i32(id.y);
  if (n < ROUNDS) { atomicStore(&unsettled[seat][tracer][n], 0); }
  for (var k = 0; k < scalarLayers(n); k++) {
    var change = exchange(k, n, now.tracers[tracer][k][n], tracerAround(tracer, k, n));
    if (on.surfaceRate && k == 0) { change += work.surfaceGain[tracer][n]; }
    if (on.source) { change += work.source[tracer][k][n]; }
    solver.explicitChange[tracer][k][n] = change;
    solver.increments[0][tracer][k][n] = now.guess[tracer][k][n];
  }
}

// One pass in flux form, which conserves the tracer whatever residual the iteration has left.
@compute @workgroup_size(GROUP)
fn applyAdvection(@builtin(global_invocation_id) id: vec3u) {
  takeSeat(id.z);
  let n = i32(id.x);
  let tracer = i32(id.y);
  let side = settledSide(tracer);
  for (var k = 0; k < scalarLayers(n); k++) {
    let increment = solver.increments[side][tracer][k][n];
    let returned = surfaceRateOf(tracer, k, n) * increment;
    let implicit = exchange(k, n, increment, incrementAround(side, tracer, k, n)) - returned;
    let residual = solver.explicitChange[tracer][k][n] + implicit - increment;
    let old = now.tracers[tracer][k][n];
    let value = old + (increment + residual * select(1, work.topShare[n], k == 0));
    now.tracers[tracer][k][n] = select(value, 0, abs(value) < NEGLIGIBLE);
    now.guess[tracer][k][n] = increment;
    work.earlier[tracer][k][n] = old;
    if (on.surfaceRate && k == 0) { work.surfaceGain[tracer][n] -= returned; }
  }
}
