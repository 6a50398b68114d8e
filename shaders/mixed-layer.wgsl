// The mixed layer: the wind's stirring, and convection that leaves no instability.

// Pa that storms add to the stress of monthly mean winds.
const GUSTS = 0.03;
// The share of the wind's power that gets through sea ice.
const UNDER_ICE = 0.2;

// A smaller step of density may be the rounding of single precision, kg/m³.
const NEUTRAL = 1e-4;

// Layers that are mixed: their thickness, and their mean temperature and salinity less 35.
struct Slab { thickness: f32, water: vec2f }

fn layerAt(k: i32, n: Point) -> Slab {
  return Slab(work.thickness[k][n], vec2f(now.tracers[TEMPERATURE][k][n], now.tracers[SALINITY][k][n]));
}

fn merged(upper: Slab, lower: Slab) -> Slab {
  let thickness = upper.thickness + lower.thickness;
  return Slab(thickness, lower.water + upper.thickness / thickness * (upper.water - lower.water));
}

// How much denser the lower is, at the top of layer k, kg/m³.
fn stepBetween(k: i32, upper: Slab, lower: Slab) -> f32 {
  let water = parameters.waterAtTop[k];
  let upperInSitu = inSitu(water, upper.water.y, upper.water.x);
  let lowerInSitu = inSitu(water, lower.water.y, lower.water.x);
  return sigmaInSitu(water, lower.water.y, lowerInSitu) - sigmaInSitu(water, upper.water.y, upperInSitu);
}

// The potential energy that mixing the two takes, J/m².
fn costOfMixing(jump: f32, upper: Slab, lower: Slab) -> f32 {
  return 0.5 * GRAVITY * jump * upper.thickness * lower.thickness;
}

fn stressAt(n: Point) -> vec2f {
  return vec2f(now.windStressX[n], now.windStressY[n]);
}

// After Kraus and Turner (1967). The wind's power m·ρ₀·u*³, fading with depth, lifts one layer after another into the
// mixed layer until the step is spent. The last is mixed in part, in proportion to the time that is left for it.
fn stirByWind(n: Point) {
  let at = vectorsOfScalar(n);
  let stress = 0.25 * (stressAt(at.east) + stressAt(at.west) + stressAt(at.north) + stressAt(at.south));
  let frictionSquared = (sqrt(dot(stress, stress)) + GUSTS) / REFERENCE_DENSITY;
  let open = 1 - (1 - UNDER_ICE) * iceCover(n);
  let power = open * parameters.windMixing * REFERENCE_DENSITY * frictionSquared * sqrt(frictionSquared);

  var slab = layerAt(0, n);
  var time = parameters.timeStep;
  for (var k = 1; k < scalarLayers(n); k++) {
    var share = 0.0;
    if (time > 0) {
      let layer = layerAt(k, n);
      let needed = costOfMixing(max(stepBetween(k, slab, layer) - NEUTRAL, 0), slab, layer) / (power * parameters.windFade[k]);
      share = select(time / max(needed, time), 1, needed <= time);
      time -= needed;
      slab = merged(slab, layer);
    }
    work.entrained[k][n] = share;
  }

  for (var tracer = 0; tracer < TRACERS; tracer++) {
    var mean = now.tracers[tracer][0][n];
    var depth = work.thickness[0][n];
    for (var k = 1; k < scalarLayers(n) && work.entrained[levelWithin(k)][n] > 0; k++) {
      let h = work.thickness[k][n];
      let exchanged = work.entrained[k][n] * (now.tracers[tracer][k][n] - mean) / (depth + h);
      now.tracers[tracer][k][n] -= exchanged * depth;
      mean += exchanged * h;
      depth += h;
    }
    now.tracers[tracer][0][n] = mean;
    for (var k = 1; k < scalarLayers(n) && work.entrained[levelWithin(k)][n] == 1; k++) {
      now.tracers[tracer][k][n] = mean;
    }
  }
  for (var k = 1; k < scalarLayers(n) && (k == 1 || work.entrained[k - 1][n] > 0); k++) {
    noteStratification(k, n, densityStep(k, n));
  }
}

// Joins each layer to the slab above it where that is denser, mixes the slabs, and starts again until none is.
// It leaves the stratification as `convect` does.
fn convectCompletely(n: Point) {
  for (var k = 1; k < scalarLayers(n); k++) {
    now.convection[k][n] = 0;
  }
  var released = 0.0;
  var unstable = true;
  // The layers from the top that mixing has changed, or at first all.
  var stirred = f32(LEVELS);
  while (unstable) {
    unstable = false;
    var slab = layerAt(0, n);
    var joined = 0.0;
    for (var k = 1; k < scalarLayers(n) && f32(k) <= max(stirred, joined); k++) {
      let layer = layerAt(k, n);
      let jump = stepBetween(k, slab, layer);
      noteStratification(k, n, jump);
      if (jump < -NEUTRAL) {
        unstable = unstable || now.convection[k][n] == 0;
        released -= costOfMixing(jump, slab, layer);
        now.convection[k][n] = 1;
      }
      joined = max(joined, now.convection[k][n] * f32(k + 1));
      slab = merged(Slab(slab.thickness * now.convection[k][n], slab.water), layer);
    }
    stirred = joined;
    if (unstable) { mixSlabs(n, stirred); }
  }
  now.convectionEnergy[n] = released / parameters.timeStep;
}

// Going down, each layer takes the mean of its slab so far; going up, the slab's last mean spreads through it.
fn mixSlabs(n: Point, layers: f32) {
  for (var tracer = 0; tracer < TRACERS; tracer++) {
    var depth = work.thickness[0][n];
    for (var k = 1; k < scalarLayers(n) && f32(k) < layers; k++) {
      let above = depth * now.convection[k][n];
      depth = above + work.thickness[k][n];
      now.tracers[tracer][k][n] += above / depth * (now.tracers[tracer][k - 1][n] - now.tracers[tracer][k][n]);
    }
    for (var k = scalarLayers(n) - 1; k >= 1; k--) {
      if (now.convection[k][n] > 0) { now.tracers[tracer][k - 1][n] = now.tracers[tracer][k][n]; }
    }
  }
}
