// The matrix of implicit upwind advection and diffusion, which all tracers share.

// What flows into a cell from east, west, north and south, over the cell's area, m/s.
fn fluxesIn(k: i32, n: i32) -> vec4f {
  let row = rowOf(n);
  return faceTransports(k, n) * vec4f(-row.perDx, row.perDx, -row.northFace, row.southFace);
}

// K_v over the level spacing at the top of layer k, m/s.
fn verticalMixing(k: i32) -> f32 {
  return parameters.levels[k].diffusivity / parameters.levels[k].spacing;
}

// The rates a_m of a column. The vertical ones are kept as: from above, from below, the tridiagonal's inverse pivot, and
// the reach, which is about how much an error here is magnified in the cells downstream.
fn findInflow(n: i32) {
  let diagonal = diagonals(n);
  let diffusion = vec2f(rowOf(n).northDiffusion, rowOf(n).southDiffusion).xxyy;
  // The share of a cell's increment that comes back to it through the cell above.
  var echo = 0.0;
  for (var k = 0; k < scalarLayers(n); k++) {
    let rate = parameters.timeStep / thickness(k, n);
    let dz = &sea.scalar.thickness[k];
    let contact = min(vec4f((*dz)[n]), vec4f((*dz)[diagonal.x], (*dz)[diagonal.y], (*dz)[diagonal.z], (*dz)[diagonal.w]));
    let straight = rate * max(fluxesIn(k, n), vec4f());
    let across = rate * diffusion * contact;
    let above = select(0, rate * (max(-now.w[k][n], 0) + verticalMixing(k)), k > 0);
    let below = select(0, rate * (max(now.w[levelBelow(k)][n], 0) + verticalMixing(levelBelow(k))), k + 1 < scalarLayers(n));
    let horizontal = total(straight + across);
    let pivot = 1 / (1 + horizontal + below + above * (1 - echo));
    echo = below * pivot;
    work.straightInflow[k][n] = straight;
    work.diagonalInflow[k][n] = across;
    work.verticalInflow[k][n] = vec4f(above, below, pivot, max(horizontal, 1));
  }
}
