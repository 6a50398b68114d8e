// Convective adjustment: once down the column, an unstable pair of layers swaps slabs as thick as the thinner.

fn convect(n: i32) {
  var released = 0.0;
  for (var k = 1; k < scalarLayers(n); k++) {
    let jump = densityStep(k, n);
    now.convection[k][n] = f32(jump < 0);
    if (jump < 0) { released -= jump * parameters.levels[k].spacing * overturn(k, n); }
  }
  now.convectionEnergy[n] = released * GRAVITY / parameters.timeStep;
}

// Returns the slab's thickness.
fn overturn(k: i32, n: i32) -> f32 {
  let slab = min(thickness(k - 1, n), thickness(k, n));
  for (var tracer = 0; tracer < TRACERS; tracer++) {
    let c = &now.tracers[tracer];
    let exchanged = ((*c)[k][n] - (*c)[k - 1][n]) * slab;
    (*c)[k - 1][n] += exchanged / thickness(k - 1, n);
    (*c)[k][n] -= exchanged / thickness(k, n);
  }
  return slab;
}
