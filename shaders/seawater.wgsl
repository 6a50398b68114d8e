// The equation of state, with the pressure folded into its coefficients by src/model/seawater.ts.

fn linear(c: array<f32, 2>, x: f32) -> f32 {
  return c[0] + x * c[1];
}

fn quadratic(c: array<f32, 3>, x: f32) -> f32 {
  return c[0] + x * (c[1] + x * c[2]);
}

fn cubic(c: array<f32, 4>, x: f32) -> f32 {
  return c[0] + x * (c[1] + x * (c[2] + x * c[3]));
}

fn quartic(c: array<f32, 5>, x: f32) -> f32 {
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * c[4])));
}

fn quintic(c: array<f32, 6>, x: f32) -> f32 {
  return c[0] + x * (c[1] + x * (c[2] + x * (c[3] + x * (c[4] + x * c[5]))));
}

fn warming(state: EquationOfState, salinityAnomaly: f32, t: f32) -> f32 {
  return cubic(state.warming, t) + salinityAnomaly * linear(state.warmingSalt, t);
}

// ρ − 1000 kg/m³ from in-situ temperature.
fn sigmaInSitu(state: EquationOfState, salinityAnomaly: f32, t: f32) -> f32 {
  let s = salinityAnomaly + REFERENCE_SALINITY;
  let root = sqrt(max(s, 0));
  let surface = quintic(DENSITY_WATER, t) + s * (quartic(DENSITY_SALT, t) + root * quadratic(DENSITY_ROOT, t) + s * DENSITY_SQUARE[0]);
  let modulus = quartic(state.modulus, t) + s * (cubic(state.modulusSalt, t) + root * quadratic(state.modulusRoot, t));
  return surface + (surface + 1000) * state.bar / (modulus - state.bar);
}

// ρ − 1000 kg/m³ of the water in a cell, brought to the state's pressure.
fn sigma(state: EquationOfState, k: i32, n: i32) -> f32 {
  let theta = now.tracers[TEMPERATURE][k][n];
  let salinityAnomaly = now.tracers[SALINITY][k][n];
  let midway = theta + 0.5 * warming(state, salinityAnomaly, theta);
  return sigmaInSitu(state, salinityAnomaly, theta + warming(state, salinityAnomaly, midway));
}

// ρ of layer k less that of the layer above, both at their interface's pressure, kg/m³.
fn densityStep(k: i32, n: i32) -> f32 {
  let state = sea.waterAtTop[k];
  return sigma(state, k, n) - sigma(state, k - 1, n);
}
