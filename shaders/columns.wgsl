// The processes that need no neighbour, in one dispatch.

@compute @workgroup_size(GROUP)
fn stepColumns(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  if (n >= POINTS) { return; }
  now.airTemperatureChange[n] = given.forcing.airTemperatureChange[n];
  now.windStressX[n] = given.forcing.windStressX[n];
  now.windStressY[n] = given.forcing.windStressY[n];
  now.prescribedHeatFlux[n] = given.forcing.heatFlux[n];
  now.freshwaterFlux[n] = given.forcing.freshwaterFlux[n];
  if (scalarLayers(n) == 0) { return; }

  measureTopLayer(n);
  noteContents(n);
  if (parameters.surfaceClosed != 0) { closeSurface(n); } else { applySurfaceFluxes(n); }
  applySources(n);
  convect(n);
  integratePressure(n);
  report.topSalinityAnomaly[n] = now.tracers[SALINITY][0][n];
  report.couplingHeatFlux[n] = now.couplingHeatFlux[n];
}
