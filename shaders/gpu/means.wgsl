// Sums for the year's means, and then for those on request. sums.sources says which plane of `now` each one adds up.

@group(0) @binding(NOW_BINDING) var<storage, read_write> floatsNow: array<array<f32, NOW_SIZE>, SEATS>;

@compute @workgroup_size(GROUP)
fn addToSums(@builtin(global_invocation_id) id: vec3u) {
  takeSeat(id.z);
  if (id.x < POINTS) { sums.planes[id.y][id.x] += floatsNow[seat][u32(sums.sources[id.y]) * POINTS + id.x]; }
}

@compute @workgroup_size(GROUP)
fn closeYear(@builtin(global_invocation_id) id: vec3u) {
  takeSeat(id.z);
  if (id.x >= POINTS) { return; }
  sums.mean[id.y][id.x] = sums.planes[id.y][id.x] / sums.stepsInYear;
  sums.planes[id.y][id.x] = 0;
}
