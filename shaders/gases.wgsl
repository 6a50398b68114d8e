// The exchange of gases with the air. In a month it renews more water than the top layer holds, so it is implicit, and
// acts on the whole mixed layer.

// The mean square wind is the first (m²/s²) plus the second times the month's mean stress (Pa). This is the line that
// fits the squared monthly speeds of COADS to the stress of `earth-today`, times 1.24 for the spread within a month. It
// gives the open sea a mean transfer of 16.5 cm/h, as bomb radiocarbon demands.
const STORMS = 35.0;
const WIND_PER_STRESS = 350.0;
// Wanninkhof's (2014) 0.251 cm/h for each m²/s² of wind, in s/m.
const TRANSFER = 0.251 / 360000;
// Without the solubility pump, CO₂ dissolves everywhere as in water of this temperature, °C.
const EVEN_TEMPERATURE = 18.0;
// From µmol/kg·m to mol/m².
const MOLES = 1e-6 * REFERENCE_DENSITY;

// The transfer velocity at a Schmidt number of 660, through the open water of a cell, m/s.
fn transferVelocity(n: Point) -> f32 {
  let at = vectorsOfScalar(n);
  let stress = 0.25 * (stressAt(at.east) + stressAt(at.west) + stressAt(at.north) + stressAt(at.south));
  let squaredWind = STORMS + WIND_PER_STRESS * sqrt(dot(stress, stress));
  return (1 - parameters.surfaceClosed) * (1 - iceCover(n)) * TRANSFER * squaredWind;
}

// The depth of water that one gas's transfer renews in a step, m.
fn renewedDepth(velocity: f32, schmidt: array<f32, 5>, n: Point) -> f32 {
  return velocity * parameters.timeStep * sqrt(660 / quartic(schmidt, clamp(now.tracers[TEMPERATURE][0][n], -2, 40)));
}

// Whether a layer is as light as the one above it. The mixed layer ends at the first that is not.
fn isMixed(k: i32, n: Point) -> bool {
  return k == 0 || work.densityJump[levelWithin(k)][n] <= MIN_DENSITY_JUMP;
}

fn mixedDepth(n: Point) -> f32 {
  var depth = 0.0;
  for (var k = 0; k < scalarLayers(n) && isMixed(k, n); k++) {
    depth += work.thickness[k][n];
  }
  return depth;
}

fn drawToward(saturation: f32, share: f32, tracer: i32, n: Point) {
  for (var k = 0; k < scalarLayers(n) && isMixed(k, n); k++) {
    now.tracers[tracer][k][n] += share * (saturation - now.tracers[tracer][k][n]);
  }
}

fn surfaceSalinity(n: Point) -> f32 {
  return max(now.tracers[SALINITY][0][n] + REFERENCE_SALINITY, 0);
}

fn exchangeOxygen(n: Point) {
  now.gasTransfer[n] = transferVelocity(n);
  let renewed = renewedDepth(now.gasTransfer[n], parameters.oxygenSchmidt, n);
  let saturation = fitted(parameters.chemistry.oxygenSaturation, fitPoint(now.tracers[TEMPERATURE][0][n], surfaceSalinity(n)));
  drawToward(saturation, renewed / (renewed + mixedDepth(n)), OXYGEN, n);
}

// Dissolved CO₂ is linearised in DIC by the Revelle factor. The chemistry that is shown is that before the exchange.
fn exchangeCarbon(n: Point) {
  let salinity = surfaceSalinity(n);
  let at = fitPoint(select(EVEN_TEMPERATURE, now.tracers[TEMPERATURE][0][n], parameters.solubilityPump != 0), salinity);
  let carbon = max(now.tracers[DISSOLVED_CARBON][0][n], 1e-6);
  let water = carbonateSystem(carbon, now.tracers[ALKALINITY][0][n], salinity, at);
  now.pco2[n] = water.co2 / fitted(parameters.chemistry.co2Solubility, at);
  now.ph[n] = 6 - log(water.hydrogen) / log(10.0);
  now.aragoniteSaturation[n] = CALCIUM * salinity * water.carbonate / fitted(parameters.chemistry.aragoniteProduct, at);
  now.revelleFactor[n] = water.revelle;

  let renewed = renewedDepth(now.gasTransfer[n], parameters.carbonSchmidt, n);
  let depth = mixedDepth(n);
  let lack = now.airCo2[n] * fitted(parameters.chemistry.co2Saturation, at) - water.co2;
  let gain = renewed * lack / (depth + renewed * water.revelle * water.co2 / carbon);
  for (var k = 0; k < scalarLayers(n) && isMixed(k, n); k++) {
    now.tracers[DISSOLVED_CARBON][k][n] += gain;
  }
  now.carbonFlux[n] = gain * depth * (MOLES / parameters.timeStep);
}

fn exchangeCfc(n: Point) {
  let renewed = renewedDepth(transferVelocity(n), parameters.cfcSchmidt, n);
  let solubility = fitted(parameters.chemistry.cfcSaturation, fitPoint(now.tracers[TEMPERATURE][0][n], surfaceSalinity(n)));
  drawToward(parameters.airCfc[row(n)] * solubility, renewed / (renewed + mixedDepth(n)), CFC11, n);
}

fn keepCfcPositive(n: Point) {
  keepPositive(CFC11, n);
}
