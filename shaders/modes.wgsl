// The baroclinic modes U_k = H_r·(u_k − u_k−1), relaxed by damped Jacobi sweeps toward
//   U/Δt + f k×U − fric(U) − Δt·H_r·grad(M·div U) = U_old/Δt − H_r·grad(p_k − p_k−1) − [k = 1]·(H_r/D_1)·τ/ρ₀
// Sweep s reads work.modes[s % 2] and writes the other.

const DAMPING = 0.5;

// H_r = D_k(H − D_k)/H, m.
fn reducedDepth(k: i32, n: i32) -> f32 {
  let top = parameters.levels[k].top;
  return top * (sea.vector.depth[n] - top) / sea.vector.depth[n];
}

// M_k = Σ_l g·Δρ_l·(D_l/D_k for interfaces l ≤ k, else (H − D_l)/(H − D_k)), by one pass down and one up.
fn findStiffness(n: i32) {
  var above = 0.0;
  for (var k = 1; k < scalarLayers(n); k++) {
    above += work.densityJump[k][n] * parameters.levels[k].top;
    work.stiffness[k][n] = above / parameters.levels[k].top;
  }
  var below = 0.0;
  for (var k = scalarLayers(n) - 1; k >= 1; k--) {
    let height = sea.scalar.depth[n] - parameters.levels[k].top;
    work.stiffness[k][n] = max(GRAVITY * (work.stiffness[k][n] + below / height), parameters.modeFloor);
    below += work.densityJump[k][n] * height;
  }
}

fn findModeForce(n: i32) {
  for (var k = 1; k < vectorLayers(n); k++) {
    let mode = vec2f(now.modeU[k][n], now.modeV[k][n]);
    let wind = select(vec2f(), windForce(n) / parameters.levels[1].top, k == 1);
    let force = mode / parameters.timeStep - reducedDepth(k, n) * (pressureGradient(k, n) - pressureGradient(k - 1, n) + wind);
    work.modeForce.u[k][n] = force.x;
    work.modeForce.v[k][n] = force.y;
    work.modes[0].u[k][n] = mode.x;
    work.modes[0].v[k][n] = mode.y;
  }
}

@compute @workgroup_size(GROUP)
fn prepareModes(@builtin(global_invocation_id) id: vec3u) {
  findStiffness(i32(id.x));
  findModeForce(i32(id.x));
}

@compute @workgroup_size(GROUP)
fn relaxModes(@builtin(global_invocation_id) id: vec3u) {
  let n = i32(id.x);
  let k = i32(id.y) + 1;
  if (k >= vectorLayers(n)) { return; }
  let u = &work.modes[repetition % 2].u[k];
  let v = &work.modes[repetition % 2].v[k];
  let straight = straights(n);
  let diagonal = diagonals(n);
  let at = scalarsOfVector(n);
  let row = rowOf(n);
  let mode = vec2f((*u)[n], (*v)[n]);
  let diagonalU = vec4f((*u)[diagonal.x], (*u)[diagonal.y], (*u)[diagonal.z], (*u)[diagonal.w]);
  let diagonalV = vec4f((*v)[diagonal.x], (*v)[diagonal.y], (*v)[diagonal.z], (*v)[diagonal.w]);

  // M·div U at the four scalar points around, each of which lies between this point, two diagonals and a straight.
  let m = vec4f(work.stiffness[k][at.east], work.stiffness[k][at.west], work.stiffness[k][at.north], work.stiffness[k][at.south]);
  let spreading = m * vec4f(
    divergence(row, vec4f((*u)[straight.x], mode.x, diagonalV.x, diagonalV.z)),
    divergence(row, vec4f(mode.x, (*u)[straight.y], diagonalV.y, diagonalV.w)),
    divergence(rowOf(at.north), vec4f(diagonalU.x, diagonalU.y, (*v)[straight.z], mode.y)),
    divergence(rowOf(at.south), vec4f(diagonalU.z, diagonalU.w, mode.y, (*v)[straight.w])),
  );
  let friction = sea.frictionFactor[n] * vec2f(row.northFriction, row.southFriction).xxyy;
  let f = row.coriolis;
  let spring = parameters.timeStep * reducedDepth(k, n);
  let residual = vec2f(work.modeForce.u[k][n], work.modeForce.v[k][n]) - mode / parameters.timeStep
    + f * vec2f(mode.y, -mode.x)
    + vec2f(dot(friction, diagonalU - mode.x), dot(friction, diagonalV - mode.y))
    + spring * gradient(row, spreading);

  // The point's own 2 × 2: its diagonal and the Coriolis terms.
  let meridional = m.z * rowOf(at.north).southFace + m.w * rowOf(at.south).northFace;
  let own = 1 / parameters.timeStep + total(friction) + spring * vec2f((m.x + m.y) * row.perDx * row.perDx, meridional * sea.perDy);
  let relaxed = mode + DAMPING * (own.yx * residual + f * vec2f(residual.y, -residual.x)) / (own.x * own.y + f * f);
  work.modes[1 - repetition % 2].u[k][n] = relaxed.x;
  work.modes[1 - repetition % 2].v[k][n] = relaxed.y;
  if (repetition + 1 == i32(parameters.modeSweeps)) {
    now.modeU[k][n] = relaxed.x;
    now.modeV[k][n] = relaxed.y;
  }
}
