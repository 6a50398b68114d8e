// Implicit upwind advection and diffusion, c_new − c_old = Σ_m a_m·(c_new,m − c_new), solved for the increment δ.
//
// The host cannot see when the iteration has converged, so it always dispatches ROUNDS rounds, and those that are not
// needed return at once. In a round each tile sweeps until it is settled, against its neighbours' values of the round
// before. Round r reads work.increments[r % 2] and writes the other, so the order in which tiles run has no effect.

// By tracer and round: 1 + the last cell that the round's first sweep changed by more than the tolerance, or 0.
@group(0) @binding(CONVERGENCE_BINDING) var<storage, read_write> unsettled: array<array<atomic<i32>, ROUNDS>, TRACERS>;

// A change below this share of the value is rounding, and no sweep can remove it.
const ROUNDING = 5e-7;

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

var<workgroup> votes: atomic<u32>;
var<workgroup> verdict: u32;

// Whether the claim holds anywhere in the tile, as a value on which a loop with barriers may turn.
fn anyInTile(claim: bool, member: u32) -> bool {
  if (claim) { atomicStore(&votes, 1); }
  workgroupBarrier();
  if (member == 0) { verdict = atomicExchange(&votes, 0); }
  return workgroupUniformLoad(&verdict) != 0;
}

fn inTile(points: vec4i, tile: vec2u) -> vec4<bool> {
  return (points % NI / TILE == vec4i(i32(tile.x))) & (points / NI / TILE == vec4i(i32(tile.y)));
}

@compute @workgroup_size(TILE, TILE)
fn relaxTracers(
  @builtin(global_invocation_id) id: vec3u,
  @builtin(workgroup_id) tile: vec3u,
  @builtin(local_invocation_index) member: u32,
) {
  let tracer = i32(tile.z);
  if (repetition > 0 && !anyInTile(member == 0 && atomicLoad(&unsettled[tracer][repetition - 1]) != 0, member)) { return; }
  if (id.x == 0 && id.y == 0) { report.rounds[tracer] = f32(repetition + 1); }

  let n = select(POINTS, i32(id.y) * NI + i32(id.x), id.x < NI);
  let layers = scalarLayers(n);
  let straight = straights(n);
  let diagonal = diagonals(n);
  let older = repetition % 2;
  let newer = 1 - older;
  var column: array<f32, LEVELS>;
  // Early rounds sweep little, as the tile's surroundings are still far from right.
  for (var sweep = 0; sweep < 3 + repetition * repetition / 4; sweep++) {
    let own = select(older, newer, sweep > 0);
    let straightSides = select(vec4i(older), vec4i(own), inTile(straight, tile.xy));
    let diagonalSides = select(vec4i(older), vec4i(own), inTile(diagonal, tile.xy));
    var increment = 0.0;
    for (var k = 0; k < layers; k++) {
      let vertical = work.verticalInflow[k][n];
      increment = vertical.z * (work.explicitChange[tracer][k][n] + vertical.x * increment
        + dot(work.straightInflow[k][n], incrementAt(straightSides, tracer, k, straight))
        + dot(work.diagonalInflow[k][n], incrementAt(diagonalSides, tracer, k, diagonal)));
      column[k] = increment;
    }
    storageBarrier();
    var restless = -1;
    for (var k = layers - 1; k >= 0; k--) {
      let vertical = work.verticalInflow[k][n];
      increment = column[k] + vertical.y * vertical.z * increment;
      let change = abs(increment - work.increments[own][tracer][k][n]) - ROUNDING * abs(increment);
      if (change * vertical.w > parameters.tracers[tracer].tolerance) { restless = k; }
      work.increments[newer][tracer][k][n] = increment;
    }
    if (sweep == 0 && restless >= 0) { atomicMax(&unsettled[tracer][repetition], 1 + restless * POINTS + n); }
    storageBarrier();
    if (!anyInTile(restless >= 0, member)) { break; }
  }
}

// The side of work.increments that the last round wrote.
fn settledSide(tracer: i32) -> i32 {
  return i32(report.rounds[tracer]) % 2;
}

// One pass in flux form, which conserves the tracer whatever residual the iteration has left.
@compute @workgroup_size(GROUP)
fn applyAdvection(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  let tracer = i32(id.y);
  if (n == 0) { report.unconverged[tracer] = f32(atomicLoad(&unsettled[tracer][ROUNDS - 1])); }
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
