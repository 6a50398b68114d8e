// The force on the depth-mean flow, (τ/ρ₀ − Σ Δz·grad p)/H, which goes to the worker.

// τ/ρ₀, m²/s².
fn windForce(n: i32) -> vec2f {
  return vec2f(given.forcing.windStressX[n], given.forcing.windStressY[n]) / REFERENCE_DENSITY;
}

@compute @workgroup_size(GROUP)
fn barotropicForce(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  if (vectorLayers(n) == 0) { return; }
  var force = windForce(n);
  for (var k = 0; k < vectorLayers(n); k++) {
    force -= sea.vector.thickness[k][n] * pressureGradient(k, n);
  }
  report.forceX[n] = force.x / sea.vector.depth[n];
  report.forceY[n] = force.y / sea.vector.depth[n];
}
