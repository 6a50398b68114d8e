// Ageing, decay and surface exchange of the passive tracers; see src/model/tracers.ts.

fn applySources(n: i32) {
  for (var index = FIRST_PASSIVE; index < TRACERS; index++) {
    let tracer = parameters.tracers[index];
    let c = &now.tracers[index];
    for (var k = 0; k < scalarLayers(n); k++) {
      (*c)[k][n] += tracer.growth - tracer.decay * (*c)[k][n];
    }
    if (tracer.exchange > 0 && (tracer.shielded == 0 || now.ice[n] <= 0)) {
      (*c)[0][n] *= report.topThickness[n] / (report.topThickness[n] + tracer.exchange);
    }
  }
}
