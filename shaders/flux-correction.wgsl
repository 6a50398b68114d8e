// Flux-corrected transport (Zalesak 1979), after the implicit upwind step. Across each face it moves tracer back up the
// gradient by a share of what upwinding diffused, ½·|flow|·Δc, cut down so that no cell leaves the range spanned by its
// value before the step and by its own and its connected neighbours' upwind values.

// A graphics card may divide by a subnormal number as by 0.
const LEAST_DIVISOR = 1e-30;

// What each cell would take back across each face, in units of its own volume.
fn findReturns(n: Point) {
  for (var k = 0; k < scalarLayers(n); k++) {
    let rate = 0.5 * parameters.timeStep / work.thickness[k][n];
    let across = rate * parameters.horizontalCorrection * facesOf(n) * abs(flowsAround(k, n));
    let w = vec2f(select(0, flowUp(k, n), k > 0), select(0, flowUp(levelBelow(k), n), k + 1 < LEVELS));
    let up = rate * parameters.verticalCorrection * abs(w);
    work.returns[k][n] = Returns(across.x, across.y, across.z, across.w, up.x, up.y);
  }
}

// The share of `wanted` that fits into `room`.
fn share(room: f32, wanted: f32) -> f32 {
  return select(1, room / max(wanted, LEAST_DIVISOR), room < wanted);
}

// What a cell stands to gain and lose over some of its faces, and how far it lies above and below their other sides.
struct Survey { gains: f32, net: f32, most: f32, least: f32 }

fn surveyed(survey: Survey, back: f32, difference: f32) -> Survey {
  let excess = select(0, difference, back > 0);
  let change = back * excess;
  return Survey(survey.gains + max(change, 0), survey.net + change, max(survey.most, excess), min(survey.least, excess));
}

// Swaps the value before the step in work.earlier for the upwind one, which `correctFluxes` reads while it writes.
fn limitFluxes(n: Point) {
  for (var tracer = 0; tracer < TRACERS; tracer++) {
    let at = straights(n);
    for (var k = 0; k < scalarLayers(n); k++) {
      let own = now.tracers[tracer][k][n];
      let past = own - work.earlier[tracer][k][n];
      work.earlier[tracer][k][n] = own;
      var survey = Survey(0, 0, max(past, 0), min(past, 0));
      survey = surveyed(survey, work.returns[k][n].east, own - now.tracers[tracer][k][at.east]);
      survey = surveyed(survey, work.returns[k][n].west, own - now.tracers[tracer][k][at.west]);
      survey = surveyed(survey, work.returns[k][n].north, own - now.tracers[tracer][k][at.north]);
      survey = surveyed(survey, work.returns[k][n].south, own - now.tracers[tracer][k][at.south]);
      survey = surveyed(survey, work.returns[k][n].above, own - now.tracers[tracer][levelAbove(k)][n]);
      survey = surveyed(survey, work.returns[k][n].below, own - now.tracers[tracer][levelBelow(k)][n]);
      work.mayGain[tracer][k][n] = share(-survey.least, survey.gains);
      work.mayLose[tracer][k][n] = share(survey.most, survey.gains - survey.net);
    }
  }
}

// A cell's upwind value, and the shares of its gains and of its losses that it can bear.
struct Limited { value: f32, gain: f32, lose: f32 }

fn limited(tracer: i32, k: i32, n: Point) -> Limited {
  return Limited(work.earlier[tracer][k][n], work.mayGain[tracer][k][n], work.mayLose[tracer][k][n]);
}

// The excess of one cell over another, cut down to what both can bear.
fn allowedExcess(own: Limited, other: Limited) -> f32 {
  let excess = own.value - other.value;
  return max(excess, 0) * min(own.gain, other.lose) + min(excess, 0) * min(own.lose, other.gain);
}

fn correctFluxes(n: Point) {
  for (var tracer = 0; tracer < TRACERS; tracer++) {
    let at = straights(n);
    var own = limited(tracer, 0, n);
    var overAbove = 0.0;
    for (var k = 0; k < scalarLayers(n); k++) {
      let below = limited(tracer, levelBelow(k), n);
      let overBelow = allowedExcess(own, below);
      let change = work.returns[k][n].east * allowedExcess(own, limited(tracer, k, at.east))
        + work.returns[k][n].west * allowedExcess(own, limited(tracer, k, at.west))
        + work.returns[k][n].north * allowedExcess(own, limited(tracer, k, at.north))
        + work.returns[k][n].south * allowedExcess(own, limited(tracer, k, at.south))
        + work.returns[k][n].above * overAbove
        + work.returns[k][n].below * overBelow;
      now.tracers[tracer][k][n] = own.value + change;
      own = below;
      overAbove = -overBelow;
    }
  }
}
