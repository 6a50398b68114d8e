// Horizontal velocities from the modes and the barotropic flow, and w from continuity.

@compute @workgroup_size(GROUP)
fn composeVelocities(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  var relative = array<vec2f, LEVELS>();
  var transport = vec2f();
  for (var k = 1; k < vectorLayers(n); k++) {
    relative[k] = relative[k - 1] + vec2f(now.modeU[k][n], now.modeV[k][n]) / reducedDepth(k, n);
    transport += relative[k] * sea.vector.thickness[k][n];
  }
  for (var k = 0; k < vectorLayers(n); k++) {
    let velocity = relative[k] + (vec2f(given.flow.u[n], given.flow.v[n]) - transport / sea.vector.depth[n]);
    now.u[k][n] = velocity.x;
    now.v[k][n] = velocity.y;
  }
}

// u·Δz east and west of scalar point n and v·Δz north and south, m²/s.
fn faceTransports(k: i32, n: i32) -> vec4f {
  let at = vectorsOfScalar(n);
  let dz = &sea.vector.thickness[k];
  return vec4f(now.u[k][at.east], now.u[k][at.west], now.v[k][at.north], now.v[k][at.south])
    * vec4f((*dz)[at.east], (*dz)[at.west], (*dz)[at.north], (*dz)[at.south]);
}

fn integrateContinuity(n: i32) {
  var w = 0.0;
  for (var k = scalarLayers(n) - 1; k >= 0; k--) {
    w -= divergence(rowOf(n), faceTransports(k, n));
    now.w[k][n] = w;
  }
}
