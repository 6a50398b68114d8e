// Damped Jacobi sweeps toward  U/Δt + f k×U − fric(U) − Δt·H_r·grad(M·div U) = force,  for each mode.
// The first sweep reads the state, the last writes it, and those between take turns on the two sides of solver.modes.

const DAMPING = 0.5;

fn modeAt(k: i32, n: Point) -> vec2f {
  if (repetition == 0) { return vec2f(now.modeU[k][n], now.modeV[k][n]); }
  return vec2f(solver.modes[repetition % 2].u[k][n], solver.modes[repetition % 2].v[k][n]);
}

@compute @workgroup_size(GROUP)
fn relaxModes(@builtin(global_invocation_id) id: vec3u) {
  takeSeat(id.z);
  let n = i32(id.x);
  let k = i32(id.y) + 1;
  if (k >= vectorLayers(n)) { return; }
  let straight = straights(n);
  let corner = diagonals(n);
  let at = scalarsOfVector(n);
  let j = row(n);
  let mode = modeAt(k, n);
  let corners = transpose(mat4x2f(modeAt(k, corner.northEast), modeAt(k, corner.northWest), modeAt(k, corner.southEast), modeAt(k, corner.southWest)));
  let u = corners[0];
  let v = corners[1];

  // M·div U at the four scalar points around, each of which lies between this point, two diagonals and a straight.
  let m = vec4f(work.stiffness[k][at.east], work.stiffness[k][at.west], work.stiffness[k][at.north], work.stiffness[k][at.south]);
  let spreading = m * vec4f(
    divergence(at.east, vec4f(modeAt(k, straight.east).x, mode.x, v.x, v.z)),
    divergence(at.west, vec4f(mode.x, modeAt(k, straight.west).x, v.y, v.w)),
    divergence(at.north, vec4f(u.x, u.y, modeAt(k, straight.north).y, mode.y)),
    divergence(at.south, vec4f(u.z, u.w, mode.y, modeAt(k, straight.south).y)),
  );
  let friction = sea.frictionFactor[n] * vec2f(parameters.northFriction[j], parameters.southFriction[j]).xxyy;
  let f = parameters.coriolis[j];
  let spring = parameters.timeStep * sea.modeDepth[k][n];
  let residual = vec2f(work.modeForceX[k][n], work.modeForceY[k][n]) - mode / parameters.timeStep
    + f * vec2f(mode.y, -mode.x)
    + vec2f(dot(friction, u - mode.x), dot(friction, v - mode.y))
    + spring * gradient(n, spreading);

  // The point's own 2 × 2: its diagonal and the Coriolis terms.
  let zonal = (m.x + m.y) * parameters.perDx[j] * parameters.perDx[j];
  let meridional = (m.z * parameters.southFace[j - 1] + m.w * parameters.northFace[j + 1]) * parameters.perDy;
  let own = 1 / parameters.timeStep + total(friction) + spring * vec2f(zonal, meridional);
  let relaxed = mode + DAMPING * (own.yx * residual + f * vec2f(residual.y, -residual.x)) / (own.x * own.y + f * f);
  if (repetition + 1 == i32(parameters.modeSweeps)) {
    now.modeU[k][n] = relaxed.x;
    now.modeV[k][n] = relaxed.y;
  } else {
    solver.modes[1 - repetition % 2].u[k][n] = relaxed.x;
    solver.modes[1 - repetition % 2].v[k][n] = relaxed.y;
  }
}
