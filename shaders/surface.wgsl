// Surface fluxes and sea ice. Heat is counted above freezing water and divided by ρ₀c_p, so it is in K·m.

const HEAT_CAPACITY = REFERENCE_DENSITY * SPECIFIC_HEAT;
// K·m for each metre of ice.
const FUSION = LATENT_HEAT / SPECIFIC_HEAT;

fn measureTopLayer(n: i32) {
  report.topThickness[n] = sea.scalar.thickness[0][n] + (now.seaLevel[n] - now.ice[n]);
}

fn applySurfaceFluxes(n: i32) {
  let before = report.topThickness[n];
  exchangeHeat(n);
  exchangeWater(n);
  for (var tracer = FIRST_PASSIVE; tracer < TRACERS; tracer++) {
    if (parameters.tracers[tracer].diluted != 0) {
      now.tracers[tracer][0][n] *= before / report.topThickness[n];
    }
  }
}

fn closeSurface(n: i32) {
  now.couplingHeatFlux[n] = 0;
  now.restoringFreshwaterFlux[n] = 0;
  now.netHeatFlux[n] = 0;
}

fn exchangeHeat(n: i32) {
  let h = report.topThickness[n];
  let oldIce = now.ice[n];
  let heatPerFlux = parameters.timeStep / HEAT_CAPACITY;
  let air = given.forcing.temperature[n] + given.forcing.airTemperatureChange[n] - FREEZING_POINT;
  let waterHeat = h * (now.tracers[TEMPERATURE][0][n] - FREEZING_POINT) + given.forcing.heatFlux[n] * heatPerFlux;
  let heat = waterHeat - FUSION * oldIce;

  var coupling = parameters.heatCoupling * heatPerFlux;
  var ice = 0.0;
  var warmth = (waterHeat + coupling * max(air, 0)) / (h + coupling);
  if (parameters.surfaceModel == 2) {
    if (air < 0) { coupling /= 1 + parameters.heatCoupling / ICE_CONDUCTIVITY * oldIce; }
    let gained = heat + coupling * air;
    if (gained <= 0) {
      let frozen = select(-gained / FUSION, grownIce(-heat / FUSION, air), air < 0);
      ice = clamp(frozen, 0, sea.maxIceThickness);
    }
    warmth = max(gained, 0) * h / (h + coupling) / (h - (ice - oldIce));
  }
  moveSalt(n, ice - oldIce);
  now.couplingHeatFlux[n] = (report.topThickness[n] * warmth - FUSION * ice - heat) / heatPerFlux;
  now.tracers[TEMPERATURE][0][n] = FREEZING_POINT + warmth;
  now.ice[n] = ice;
}

// Conduction through the new ice, implicit in its thickness, from what would freeze with no conduction at all.
fn grownIce(start: f32, airAboveFreezing: f32) -> f32 {
  if (parameters.heatCoupling == 0) { return start; }
  let resistance = ICE_CONDUCTIVITY / parameters.heatCoupling;
  let growth = -airAboveFreezing * parameters.timeStep * ICE_CONDUCTIVITY / (REFERENCE_DENSITY * LATENT_HEAT);
  return 0.5 * (start - resistance + sqrt((start + resistance) * (start + resistance) + 4 * growth));
}

// Ice is fresh: growth sends its salt to the second layer as brine, and melt dilutes the first.
fn moveSalt(n: i32, growth: f32) {
  report.topThickness[n] -= growth;
  let k = select(0, 1, growth > 0);
  now.tracers[SALINITY][k][n] += (now.tracers[SALINITY][0][n] + REFERENCE_SALINITY) * growth / thickness(k, n);
}

// Restores salinity, then adds real water at the local temperature.
fn exchangeWater(n: i32) {
  let h = report.topThickness[n];
  let piston = parameters.saltCoupling * parameters.timeStep;
  let change = piston * (given.forcing.salinityAnomaly[n] - now.tracers[SALINITY][0][n]) / (h + piston);
  let anomaly = now.tracers[SALINITY][0][n] + change;
  let salinity = anomaly + REFERENCE_SALINITY;
  now.restoringFreshwaterFlux[n] = select(0, -h * change / (salinity * parameters.timeStep), salinity > 0);

  let flux = given.forcing.freshwaterFlux[n];
  let added = flux * parameters.timeStep;
  now.tracers[SALINITY][0][n] = anomaly - salinity * added / (h + added);
  report.topThickness[n] = h + added;
  let waterHeat = HEAT_CAPACITY * (now.tracers[TEMPERATURE][0][n] - FREEZING_POINT);
  now.netHeatFlux[n] = now.couplingHeatFlux[n] + given.forcing.heatFlux[n] + flux * waterHeat;
}
