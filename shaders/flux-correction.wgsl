// Flux-corrected transport (Zalesak 1979), after the implicit upwind step. Across each face it moves tracer back up the
// gradient by a share of what upwinding diffused, ½·|flow|·Δc, cut down so that no cell leaves the range spanned by its
// value before the step and by its own and its connected neighbours' upwind values.

// The iteration is over, so work.increments holds the shares of its gains and of its losses that each cell can bear.
const MAY_GAIN = 0;
const MAY_LOSE = 1;

// What a cell would take back across each face, in units of its own volume: east, west, north, south; above, below.
struct Returns { horizontal: vec4f, vertical: vec2f }

fn returnsOf(k: i32, n: i32) -> Returns {
  let perThickness = 0.5 * parameters.timeStep / finalThickness(k, n);
  let w = vec2f(select(0, now.w[k][n], k > 0), select(0, now.w[levelBelow(k)][n], k + 1 < LEVELS));
  return Returns(
    perThickness * parameters.horizontalCorrection * abs(fluxesIn(k, n)),
    perThickness * parameters.verticalCorrection * abs(w),
  );
}

// The share of `wanted` that fits into `room`.
fn share(room: f32, wanted: f32) -> f32 {
  return select(1, room / wanted, room < wanted);
}

fn greatest(horizontal: vec4f, vertical: vec2f) -> f32 {
  let pair = max(max(horizontal.xy, horizontal.zw), vertical);
  return max(pair.x, pair.y);
}

// Swaps the value before the step in work.earlier for the upwind one, which `correctFluxes` reads while it writes.
@compute @workgroup_size(GROUP)
fn limitFluxes(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  let tracer = i32(id.y);
  for (var k = 0; k < scalarLayers(n); k++) {
    let back = returnsOf(k, n);
    let own = now.tracers[tracer][k][n];
    let around = tracerAround(tracer, k, n);
    let horizontal = select(vec4f(), own - around.straight, back.horizontal > vec4f());
    let vertical = select(vec2f(), own - vec2f(around.above, around.below), back.vertical > vec2f());
    let past = own - work.earlier[tracer][k][n];
    let gains = dot(back.horizontal, max(horizontal, vec4f())) + dot(back.vertical, max(vertical, vec2f()));
    let losses = dot(back.horizontal, max(-horizontal, vec4f())) + dot(back.vertical, max(-vertical, vec2f()));
    work.increments[MAY_GAIN][tracer][k][n] = share(max(greatest(-horizontal, -vertical), max(-past, 0)), gains);
    work.increments[MAY_LOSE][tracer][k][n] = share(max(greatest(horizontal, vertical), max(past, 0)), losses);
    work.earlier[tracer][k][n] = own;
  }
}

// The excess of cell (k, n) over its neighbour (l, m), cut down to what both can bear.
fn allowedExcess(tracer: i32, k: i32, n: i32, l: i32, m: i32) -> f32 {
  let excess = work.earlier[tracer][k][n] - work.earlier[tracer][l][m];
  let own = select(MAY_LOSE, MAY_GAIN, excess > 0);
  return excess * min(work.increments[own][tracer][k][n], work.increments[1 - own][tracer][l][m]);
}

@compute @workgroup_size(GROUP)
fn correctFluxes(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  let tracer = i32(id.y);
  let straight = straights(n);
  for (var k = 0; k < scalarLayers(n); k++) {
    let back = returnsOf(k, n);
    var change = dot(back.vertical, vec2f(allowedExcess(tracer, k, n, levelAbove(k), n), allowedExcess(tracer, k, n, levelBelow(k), n)));
    for (var side = 0; side < 4; side++) {
      change += back.horizontal[side] * allowedExcess(tracer, k, n, k, straight[side]);
    }
    now.tracers[tracer][k][n] += change;
  }
}
