// Hydrostatic pressure over ρ₀ at each level's nominal depth, and the stratification Δρ/ρ₀ at the top of each layer.

fn integratePressure(n: i32) {
  var pressure = 0.0;
  var anomalyAbove = 0.0;
  for (var k = 0; k < scalarLayers(n); k++) {
    let anomaly = (sigma(sea.waterAtLevel[k], k, n) - parameters.levels[k].referenceSigma) / REFERENCE_DENSITY;
    pressure += GRAVITY * parameters.levels[k].spacing * select(0.5 * (anomaly + anomalyAbove), anomaly, k == 0);
    anomalyAbove = anomaly;
    work.pressure[k][n] = pressure;
    if (k > 0) {
      work.densityJump[k][n] = max(densityStep(k, n) / REFERENCE_DENSITY, MIN_DENSITY_JUMP);
    }
  }
}

fn pressureGradient(k: i32, n: i32) -> vec2f {
  let at = scalarsOfVector(n);
  let p = &work.pressure[k];
  return gradient(rowOf(n), vec4f((*p)[at.east], (*p)[at.west], (*p)[at.north], (*p)[at.south]));
}
