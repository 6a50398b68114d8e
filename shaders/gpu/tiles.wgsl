// The advection's iteration. A column's tridiagonal is solved exactly, and a tile of columns sweeps until it is settled.
//
// The host cannot see when the whole has converged, so it always dispatches ROUNDS rounds of all tiles, and those that
// are not needed return at once. Round r reads other tiles from solver.increments[r % 2] and writes the other side, so the
// order in which tiles run has no effect. Where the flow is too fast for that, one workgroup then finishes the job.

// By ocean, tracer and round: whether the round's first sweep changed any cell by more than the tolerance.
@group(0) @binding(CONVERGENCE_BINDING) var<storage, read_write> unsettled: array<array<array<atomic<u32>, ROUNDS>, TRACERS>, SEATS>;

// A change below this share of the value is rounding, and no sweep can remove it.
const ROUNDING = 5e-7;
// Sweeps of a tile that the last workgroup may make in one dispatch, which must end long before a driver takes it for hung.
const SWEEPS_IN_DISPATCH = 25000 / LEVELS;
const TILES = vec2i(NI + TILE - 1, NJ + TILE - 1) / TILE;
const TILE_COUNT = TILES.x * TILES.y;

var<workgroup> votes: atomic<i32>;
var<workgroup> verdict: i32;

// The greatest of the workgroup's values, none negative, as a value on which a loop with barriers may turn.
fn greatestInGroup(value: i32, member: u32) -> i32 {
  if (value > 0) { atomicMax(&votes, value); }
  workgroupBarrier();
  if (member == 0) { verdict = atomicExchange(&votes, 0); }
  return workgroupUniformLoad(&verdict);
}

fn inTile(points: vec4i, tile: vec2i) -> vec4<bool> {
  return (points % NI / TILE == tile.xxxx) & (points / NI / TILE == tile.yyyy);
}

// The sweeps made, and 1 + a cell that the first of them changed by more than the tolerance, or 0.
struct Effort { sweeps: i32, restless: i32 }

fn settleTile(tile: vec2i, member: u32, tracer: i32, older: i32, newer: i32, maxSweeps: i32) -> Effort {
  let place = tile * TILE + vec2i(i32(member) % TILE, i32(member) / TILE);
  let n = select(POINTS, place.y * NI + place.x, place.x < NI);
  let layers = scalarLayers(n);
  let straight = straightPoints(n);
  let diagonal = diagonalPoints(n);
  // For each layer: its increment before the pass back up, the share of the one beneath that it takes on, and its
  // reach. The factors are made here, as a coupled tracer has its own.
  var column: array<vec3f, LEVELS>;
  var effort = Effort();
  loop {
    let own = select(older, newer, effort.sweeps > 0);
    let straightSides = select(vec4i(older), vec4i(own), inTile(straight, tile));
    let diagonalSides = select(vec4i(older), vec4i(own), inTile(diagonal, tile));
    var increment = 0.0;
    var echo = 0.0;
    for (var k = 0; k < layers; k++) {
      let a = ratesOf(k, n);
      let horizontal = total(a.straight + a.diagonal);
      let pivot = 1 / (1 + horizontal + a.below + a.above * (1 - echo) + surfaceRateOf(tracer, k, n));
      echo = a.below * pivot;
      increment = pivot * (solver.explicitChange[tracer][k][n] + a.above * increment
        + dot(a.straight, incrementAt(straightSides, tracer, k, straight))
        + dot(a.diagonal, incrementAt(diagonalSides, tracer, k, diagonal)));
      column[k] = vec3f(increment, echo, work.inflow[k][n].reach);
    }
    storageBarrier();
    var restless = 0;
    for (var k = layers - 1; k >= 0; k--) {
      increment = column[k].x + column[k].y * increment;
      let change = abs(increment - solver.increments[own][tracer][k][n]) - ROUNDING * abs(increment);
      if (change * column[k].z > parameters.tolerance[tracer]) { restless = 1 + k * POINTS + n; }
      solver.increments[newer][tracer][k][n] = increment;
    }
    storageBarrier();
    let anyRestless = greatestInGroup(restless, member);
    effort = Effort(effort.sweeps + 1, select(effort.restless, anyRestless, effort.sweeps == 0));
    if (anyRestless == 0 || effort.sweeps == maxSweeps) { break; }
  }
  return effort;
}

fn wasUnsettled(tracer: i32, round: i32, member: u32) -> bool {
  return greatestInGroup(i32(member == 0 && atomicLoad(&unsettled[seat][tracer][round]) != 0), member) != 0;
}

// The side of solver.increments that the last round wrote.
fn settledSide(tracer: i32) -> i32 {
  return i32(solver.rounds[tracer]) % 2;
}

@compute @workgroup_size(TILE * TILE)
fn relaxTracers(@builtin(workgroup_id) tile: vec3u, @builtin(local_invocation_index) member: u32) {
  takeSeat(tile.z / TRACERS);
  let tracer = i32(tile.z % TRACERS);
  if (repetition > 0 && !wasUnsettled(tracer, repetition - 1, member)) { return; }
  // Early rounds sweep little, as a tile's surroundings are still far from right.
  let effort = settleTile(vec2i(tile.xy), member, tracer, repetition % 2, 1 - repetition % 2, 3 + repetition * repetition / 4);
  if (member > 0) { return; }
  if (effort.restless > 0) { atomicStore(&unsettled[seat][tracer][repetition], 1); }
  if (all(tile.xy == vec2u())) { solver.rounds[tracer] = f32(repetition + 1); }
}

// Gauss–Seidel over the tiles, forward and back in turn, until a whole pass changes nothing. Each dispatch goes on from
// where the one before stopped.
@compute @workgroup_size(TILE * TILE)
fn finishTracers(@builtin(workgroup_id) id: vec3u, @builtin(local_invocation_index) member: u32) {
  takeSeat(id.z);
  let tracer = i32(id.x);
  var restless = i32(wasUnsettled(tracer, ROUNDS - 1, member));
  var visits = 0;
  if (repetition > 0) {
    restless = greatestInGroup(i32(solver.unconverged[tracer]), member);
    visits = greatestInGroup(i32(solver.visits[tracer]), member);
  }
  var calm = false;
  for (var sweeps = 0; restless > 0 && sweeps < SWEEPS_IN_DISPATCH; visits++) {
    let place = visits % TILE_COUNT;
    let index = select(place, TILE_COUNT - 1 - place, visits / TILE_COUNT % 2 == 1);
    let effort = settleTile(vec2i(index % TILES.x, index / TILES.x), member, tracer, ROUNDS % 2, ROUNDS % 2, 2 * TILE);
    sweeps += effort.sweeps;
    calm = (calm || place == 0) && effort.restless == 0;
    if (effort.restless > 0) { restless = effort.restless; }
    if (calm && place == TILE_COUNT - 1) { restless = 0; }
  }
  if (member == 0) {
    solver.unconverged[tracer] = f32(restless);
    solver.visits[tracer] = f32(visits);
  }
}
