// Implicit upwind advection and diffusion, c_new − c_old = Σ_m a_m·(c_new,m − c_new), solved for the increment δ
// by the iteration of tiles.wgsl, which starts from the last step's δ.

// Values at a cell's ten neighbours.
struct Around { straight: vec4f, diagonal: vec4f, above: f32, below: f32 }

fn tracerAt(tracer: i32, k: i32, points: vec4i) -> vec4f {
  let c = &now.tracers[tracer][k];
  return vec4f((*c)[points.x], (*c)[points.y], (*c)[points.z], (*c)[points.w]);
}

// Each point is read from its own side of work.increments.
fn incrementAt(sides: vec4i, tracer: i32, k: i32, points: vec4i) -> vec4f {
  return vec4f(
    work.increments[sides.x][tracer][k][points.x],
    work.increments[sides.y][tracer][k][points.y],
    work.increments[sides.z][tracer][k][points.z],
    work.increments[sides.w][tracer][k][points.w],
  );
}

fn levelAbove(k: i32) -> i32 {
  return max(k - 1, 0);
}

fn levelBelow(k: i32) -> i32 {
  return min(k + 1, LEVELS - 1);
}

fn tracerAround(tracer: i32, k: i32, n: i32) -> Around {
  let c = &now.tracers[tracer];
  return Around(tracerAt(tracer, k, straights(n)), tracerAt(tracer, k, diagonals(n)), (*c)[levelAbove(k)][n], (*c)[levelBelow(k)][n]);
}

fn incrementAround(side: i32, tracer: i32, k: i32, n: i32) -> Around {
  let c = &work.increments[side][tracer];
  return Around(
    incrementAt(vec4i(side), tracer, k, straights(n)),
    incrementAt(vec4i(side), tracer, k, diagonals(n)),
    (*c)[levelAbove(k)][n],
    (*c)[levelBelow(k)][n],
  );
}

// Σ_m a_m·(c_m − c)
fn exchange(k: i32, n: i32, own: f32, around: Around) -> f32 {
  let vertical = work.verticalInflow[k][n];
  return dot(work.straightInflow[k][n], around.straight - own) + dot(work.diagonalInflow[k][n], around.diagonal - own)
    + vertical.x * (around.above - own) + vertical.y * (around.below - own);
}

@compute @workgroup_size(GROUP)
fn prepareAdvection(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  integrateContinuity(n);
  findInflow(n);
  for (var tracer = 0; tracer < TRACERS; tracer++) {
    if (n < ROUNDS) { atomicStore(&unsettled[tracer][n], 0); }
    for (var k = 0; k < scalarLayers(n); k++) {
      work.explicitChange[tracer][k][n] = exchange(k, n, now.tracers[tracer][k][n], tracerAround(tracer, k, n));
      work.increments[0][tracer][k][n] = now.guesses[tracer][k][n];
    }
  }
}

// One pass in flux form, which conserves the tracer whatever residual the iteration has left.
@compute @workgroup_size(GROUP)
fn applyAdvection(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  let tracer = i32(id.y);
  let side = settledSide(tracer);
  for (var k = 0; k < scalarLayers(n); k++) {
    let increment = work.increments[side][tracer][k][n];
    let residual = work.explicitChange[tracer][k][n] + exchange(k, n, increment, incrementAround(side, tracer, k, n)) - increment;
    work.earlier[tracer][k][n] = now.tracers[tracer][k][n];
    now.tracers[tracer][k][n] += increment + residual * thickness(k, n) / finalThickness(k, n);
    now.guesses[tracer][k][n] = increment;
  }
}

// Of a cell at the end of the step, m.
fn finalThickness(k: i32, n: i32) -> f32 {
  return thickness(k, n) + select(0, now.w[0][n] * parameters.timeStep, k == 0);
}
