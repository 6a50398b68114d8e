/** The most that WebAssembly's 128-bit SIMD gets out of this machine. */

/** 12 operations a round, in chains that do not wait for each other. */
export function arithmetic(rounds: i32, seed: f32): f32 {
  const step = f32x4.splat(seed),
    factor = f32x4.splat(seed / seed);
  let a = step,
    b = f32x4.add(a, step),
    c = f32x4.add(b, step),
    d = f32x4.add(c, step),
    e = f32x4.add(d, step),
    f = f32x4.add(e, step);
  let g = a,
    h = b,
    i = c,
    j = d,
    k = e,
    l = f;
  for (let round = 0; round < rounds; round++) {
    a = f32x4.add(a, step);
    b = f32x4.add(b, step);
    c = f32x4.add(c, step);
    d = f32x4.add(d, step);
    e = f32x4.add(e, step);
    f = f32x4.add(f, step);
    g = f32x4.mul(g, factor);
    h = f32x4.mul(h, factor);
    i = f32x4.mul(i, factor);
    j = f32x4.mul(j, factor);
    k = f32x4.mul(k, factor);
    l = f32x4.mul(l, factor);
  }
  return f32x4.extract_lane(v128.xor(mix(a, b, c, d), v128.xor(mix(e, f, g, h), mix(i, j, k, l))), 0);
}

function mix(a: v128, b: v128, c: v128, d: v128): v128 {
  return v128.xor(v128.xor(a, b), v128.xor(c, d));
}

/** Reads memory from its start. */
export function stream(bytes: usize): f32 {
  let sum = f32x4.splat(0);
  for (let at: usize = 0; at < bytes; at += 64) {
    sum = v128.xor(sum, mix(v128.load(at), v128.load(at, 16), v128.load(at, 32), v128.load(at, 48)));
  }
  return f32x4.extract_lane(sum, 0);
}
