// What the diagnostics need from every step: transports, storage and the year's sums.

// A column's heat above freezing water in K·m, and its Σ(S − 35)·Δz in m.
fn contentsOf(n: i32) -> vec2f {
  var contents = vec2f(-FUSION * now.ice[n], 0);
  for (var k = 0; k < scalarLayers(n); k++) {
    contents += thickness(k, n) * vec2f(now.tracers[TEMPERATURE][k][n] - FREEZING_POINT, now.tracers[SALINITY][k][n]);
  }
  return contents;
}

// At the start of a step; `closeBudgets` turns the notes into rates of change.
fn noteContents(n: i32) {
  let contents = contentsOf(n);
  now.heatStorage[n] = contents.x;
  now.salinityStorage[n] = contents.y;
}

// Σ v·Δz·c through a vector point, as the scheme carries it.
fn northwardTransport(tracer: i32, n: i32) -> f32 {
  let at = scalarsOfVector(n);
  var transport = 0.0;
  for (var k = 0; k < vectorLayers(n); k++) {
    let flow = now.v[k][n] * sea.vector.thickness[k][n];
    let upwind = select(at.south, at.north, flow < 0);
    if (parameters.fluxCorrected != 0) {
      let returned = 0.5 * parameters.horizontalCorrection * allowedExcess(tracer, k, at.north, k, at.south);
      transport += flow * work.earlier[tracer][k][upwind] + abs(flow) * returned;
    } else {
      transport += flow * now.tracers[tracer][k][upwind];
    }
  }
  return transport;
}

@compute @workgroup_size(GROUP)
fn closeBudgets(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  if (scalarLayers(n) == 0) { return; }
  now.temperatureTransport[n] = northwardTransport(TEMPERATURE, n);
  now.salinityTransport[n] = northwardTransport(SALINITY, n);
  now.seaLevel[n] = given.flow.seaLevel[n];
  measureTopLayer(n);
  let change = (contentsOf(n) - vec2f(now.heatStorage[n], now.salinityStorage[n])) / parameters.timeStep;
  now.heatStorage[n] = HEAT_CAPACITY * change.x;
  now.salinityStorage[n] = change.y;
}

// `now` seen as bare planes. The averaged arrays come first in it, in the order of the year's.
@group(0) @binding(NOW_BINDING) var<storage, read_write> planesNow: array<array<f32, POINTS>>;

@compute @workgroup_size(GROUP)
fn addToYear(@builtin(global_invocation_id) id: vec3u) {
  if (id.x < POINTS) { year.sums[id.y][id.x] += planesNow[id.y][id.x]; }
}

@compute @workgroup_size(GROUP)
fn closeYear(@builtin(global_invocation_id) id: vec3u) {
  if (id.x >= POINTS) { return; }
  year.mean[id.y][id.x] = year.sums[id.y][id.x] / given.stepsInYear;
  year.sums[id.y][id.x] = 0;
}
