/**
 * Gaussian elimination without pivoting inside the bands of a matrix, in Float64. ../pattern.ts finds them.
 *
 * The unknowns come in pairs (u, v), so the matrix is one of 2 × 2 blocks. Row p of L and column p of U have their blocks
 * in the same runs. A block of L is stored as its two rows and a block of U as its two columns, so that every product of a
 * row with a column runs over contiguous memory with no shuffles. A diagonal block is stored by rows, and ends up inverted.
 */
const PAIR: usize = 16;
const BLOCK: usize = 32;

/** Blocks side by side in a row of L: from one pair up to another, and the number of the first. */
@unmanaged
class Run {
  first: usize;
  end: usize;
  block: usize;

  step(count: i32): Run {
    return changetype<Run>(changetype<usize>(this) + count * offsetof<Run>());
  }

  offsetOf(pair: usize): usize {
    return (this.block + pair - this.first) * BLOCK;
  }
}

let count: usize = 0;
export let runs: usize = 0;
/** By pair, the i32s before its first run. */
export let rows: usize = 0;
export let lower: usize = 0;
export let upper: usize = 0;
export let diagonal: usize = 0;
/** The right-hand side, which `solve` turns into the solution. */
export let unknowns: usize = 0;

/** The memory that a matrix needs, with so many pairs, blocks in L, and i32s in its runs. */
export function bytesFor(pairs: f64, blocks: f64, words: f64): f64 {
  return <f64>__heap_base + 64 + (2 * blocks + pairs) * <f64>BLOCK + pairs * <f64>PAIR + 4 * (pairs + 1 + words);
}

/** Makes such a matrix of zeros, in memory that the host has made large enough. */
export function layOut(pairs: usize, blocks: usize): void {
  count = pairs;
  lower = (__heap_base + 63) & ~63;
  upper = lower + blocks * BLOCK;
  diagonal = upper + blocks * BLOCK;
  unknowns = diagonal + pairs * BLOCK;
  rows = unknowns + pairs * PAIR;
  runs = rows + (pairs + 1) * 4;
  memory.fill(lower, 0, rows - lower);
}

function firstRunOf(p: usize): Run {
  return changetype<Run>(runs + 4 * load<u32>(rows + p * 4));
}

/** The sums of the lanes of a and of b. */
function totals(a: v128, b: v128): v128 {
  return f64x2.add(v128.shuffle<f64>(a, b, 0, 2), v128.shuffle<f64>(a, b, 1, 3));
}

/** target[a][b] −= Σ over blocks of (vector a of left)·(vector b of right) */
function subtractProducts(target: usize, left: usize, right: usize, blocks: usize): void {
  let sum00 = f64x2.splat(0),
    sum01 = sum00,
    sum10 = sum00,
    sum11 = sum00;
  for (const end = left + blocks * BLOCK; left < end; left += BLOCK, right += BLOCK) {
    const left0 = v128.load(left),
      left1 = v128.load(left, PAIR);
    const right0 = v128.load(right),
      right1 = v128.load(right, PAIR);
    sum00 = f64x2.add(sum00, f64x2.mul(left0, right0));
    sum01 = f64x2.add(sum01, f64x2.mul(left0, right1));
    sum10 = f64x2.add(sum10, f64x2.mul(left1, right0));
    sum11 = f64x2.add(sum11, f64x2.mul(left1, right1));
  }
  v128.store(target, f64x2.sub(v128.load(target), totals(sum00, sum01)));
  v128.store(target, f64x2.sub(v128.load(target, PAIR), totals(sum10, sum11)), PAIR);
}

/** weights[0]·(the block's first vector) + weights[1]·(its second) */
function combine(weights: usize, block: usize): v128 {
  return f64x2.add(
    f64x2.mul(v128.load_splat<f64>(weights), v128.load(block)),
    f64x2.mul(v128.load_splat<f64>(weights, 8), v128.load(block, PAIR)),
  );
}

function invert(block: usize): void {
  const a = load<f64>(block),
    b = load<f64>(block, 8),
    c = load<f64>(block, 16),
    d = load<f64>(block, 24);
  const scale = f64x2.splat(1 / (a * d - b * c));
  v128.store(block, f64x2.mul(f64x2(d, -b), scale));
  v128.store(block, f64x2.mul(f64x2(-c, a), scale), PAIR);
}

/** Subtracts, from a block of row p and its twin in column p, what the pairs before q bring them through row and column q. */
function eliminateBefore(q: usize, own: usize, ofP: Run): void {
  for (let ofQ = firstRunOf(q), last = firstRunOf(q + 1); ofQ != last;) {
    const from = max(ofP.first, ofQ.first),
      end = min(ofP.end, ofQ.end);
    if (from < end) {
      subtractProducts(upper + own, upper + ofP.offsetOf(from), lower + ofQ.offsetOf(from), end - from);
      subtractProducts(lower + own, lower + ofP.offsetOf(from), upper + ofQ.offsetOf(from), end - from);
    }
    if (ofP.end < ofQ.end) ofP = ofP.step(1);
    else ofQ = ofQ.step(1);
  }
}

export function factorise(): void {
  for (let p: usize = 0; p < count; p++) {
    for (let run = firstRunOf(p), last = firstRunOf(p + 1); run != last; run = run.step(1)) {
      for (let q = run.first; q < run.end; q++) {
        const own = run.offsetOf(q);
        eliminateBefore(q, own, firstRunOf(p));
        v128.store(lower + own, combine(lower + own, diagonal + q * BLOCK));
        v128.store(lower + own + PAIR, combine(lower + own + PAIR, diagonal + q * BLOCK));
      }
      const offset = run.block * BLOCK;
      subtractProducts(diagonal + p * BLOCK, lower + offset, upper + offset, run.end - run.first);
    }
    invert(diagonal + p * BLOCK);
  }
}

export function solve(): void {
  const x = unknowns;
  let run = firstRunOf(0),
    block = lower;
  for (let p: usize = 0; p < count; p++) {
    let sum0 = f64x2.splat(0),
      sum1 = sum0;
    for (const last = firstRunOf(p + 1); run != last; run = run.step(1)) {
      let pair = x + run.first * PAIR;
      const end = x + run.end * PAIR;
      do {
        const known = v128.load(pair);
        sum0 = f64x2.add(sum0, f64x2.mul(v128.load(block), known));
        sum1 = f64x2.add(sum1, f64x2.mul(v128.load(block, PAIR), known));
        block += BLOCK;
      } while ((pair += PAIR) < end);
    }
    v128.store(x + p * PAIR, f64x2.sub(v128.load(x + p * PAIR), totals(sum0, sum1)));
  }
  // Upward through each column, so that the whole pass reads U in one direction.
  block += upper - lower;
  for (let p = count; p-- > 0;) {
    const own = v128.load(x + p * PAIR),
      inverse = diagonal + p * BLOCK;
    const solved = totals(f64x2.mul(v128.load(inverse), own), f64x2.mul(v128.load(inverse, PAIR), own));
    v128.store(x + p * PAIR, solved);
    const u = v128.shuffle<f64>(solved, solved, 0, 0),
      v = v128.shuffle<f64>(solved, solved, 1, 1);
    for (const first = firstRunOf(p); run != first;) {
      run = run.step(-1);
      let pair = x + run.end * PAIR;
      const end = x + run.first * PAIR;
      do subtractKnown((pair -= PAIR), (block -= BLOCK), u, v);
      while (pair > end);
    }
  }
}

function subtractKnown(x: usize, block: usize, u: v128, v: v128): void {
  const known = f64x2.add(f64x2.mul(u, v128.load(block)), f64x2.mul(v, v128.load(block, PAIR)));
  v128.store(x, f64x2.sub(v128.load(x), known));
}
