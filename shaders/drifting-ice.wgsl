// Sea ice that has leads, and drifts. now.ice is its mean thickness over the whole cell, leads included.

// The drag of water on ice.
const ICE_DRAG = 5.5e-3;
// Ice drifts freely toward ice thinner than the first, and not at all toward ice thicker than the second, m.
const RESISTING = 2.0;
const BLOCKING = 4.0;
// Ice thicker than the first holds to the coasts more and more, and beyond the second it does not move, m.
const HOLDING = 18.0;
const FAST = 22.0;
// New ice in a lead gathers into floes this thick (Hibler 1979), m.
const FLOE = 0.5;

// Free drift, where the wind's stress balances the water's, until the ice ahead resists.
fn findIceDrift(n: Point) {
  let at = scalarsOfVector(n);
  let stress = windForce(n);
  let drift = vec2f(now.u[0][n], now.v[0][n]) + stress / sqrt(ICE_DRAG * max(sqrt(dot(stress, stress)), 1e-12));
  let ahead = select(vec2f(now.ice[at.west], now.ice[at.south]), vec2f(now.ice[at.east], now.ice[at.north]), drift > vec2f());
  let behind = select(vec2f(now.ice[at.east], now.ice[at.north]), vec2f(now.ice[at.west], now.ice[at.south]), drift > vec2f());
  let freedom = min((BLOCKING - ahead) / (BLOCKING - RESISTING), (FAST - behind) / (FAST - HOLDING));
  let velocity = drift * clamp(freedom, vec2f(), vec2f(1));
  work.driftU[n] = velocity.x;
  work.driftV[n] = velocity.y;
}

// The share of a cell that the drift would take out through each face in a step; negative where it comes in.
fn driftOut(n: Point) -> vec4f {
  let at = vectorsOfScalar(n);
  return parameters.timeStep * facesOf(n) * vec4f(work.driftU[at.east], -work.driftU[at.west], work.driftV[at.north], -work.driftV[at.south]);
}

// A cell can send no more than it has.
fn offerIce(n: Point) {
  let share = 1 / max(total(max(driftOut(n), vec4f())), 1);
  work.iceOffered[n] = share * now.ice[n];
  work.coverOffered[n] = share * iceCover(n);
}

// Upwind and explicit. The ice takes its water along, so the layer beneath stays as thick as it was.
fn moveIce(n: Point) {
  let at = straights(n);
  let outward = driftOut(n);
  let leaving = total(max(outward, vec4f()));
  let arriving = max(-outward, vec4f());
  let ice = vec4f(work.iceOffered[at.east], work.iceOffered[at.west], work.iceOffered[at.north], work.iceOffered[at.south]);
  let cover = vec4f(work.coverOffered[at.east], work.coverOffered[at.west], work.coverOffered[at.north], work.coverOffered[at.south]);
  let change = max(dot(arriving, ice) - leaving * work.iceOffered[n], -now.ice[n]);
  now.compactness[n] = clamp(iceCover(n) + dot(arriving, cover) - leaving * work.coverOffered[n], 0, 1);
  now.ice[n] += change;
  work.movedWater[n] = change / parameters.timeStep;
}

// What a start of `start` metres grows to under freezing air. Below 0 it is heat that the water must lose first.
fn frozenFrom(start: f32, air: f32) -> f32 {
  return min(grownIce(start, air), start - parameters.heatCoupling * parameters.timeStep * air / (REFERENCE_DENSITY * LATENT_HEAT));
}

// The thickness of the floes themselves.
fn floeThickness(n: Point) -> f32 {
  return now.ice[n] / max(iceCover(n), 1e-6);
}

// Ice that freezes in the leads closes them, and ice that melts opens them. `inLeads` is its growth there.
fn changeCover(n: Point, newIce: f32, inLeads: f32) {
  let cover = iceCover(n);
  let shrunk = cover * sqrt(min(newIce, now.ice[n]) / max(now.ice[n], 1e-12));
  now.compactness[n] = select(0, shrunk + (1 - cover) * inLeads / (FLOE + inLeads), newIce > 0);
}
