/** What depends on the row, the level or the tracer alone, ready in every lane. */
import { all } from './lanes';
import { allocate, levelCount, nj } from './layout';

@unmanaged
export class Row {
  perDx: v128;
  /** Δx of the row to the north and to the south, over this row's Δx·Δy: the weights of v in the divergence. */
  northFace: v128;
  southFace: v128;
  coriolis: v128;
  /** Weights of the two northern and the two southern diagonal neighbours in the friction, 1/s. */
  northFriction: v128;
  southFriction: v128;
  /** The same for diffusion, before thickness, 1/s. */
  northDiffusion: v128;
  southDiffusion: v128;
}

@unmanaged
export class Level {
  /** The level's index, to compare with a column's count of layers. */
  index: v128;
  /** Depth of the top of the layer, and of the level below the one above (or the surface). */
  top: v128;
  spacing: v128;
  /** K_v over that spacing, m/s. */
  diffusion: v128;
  /** ρ − 1000 of the reference water at the level. */
  referenceSigma: v128;
}

@unmanaged
export class Tracer {
  growth: v128;
  decay: v128;
  exchange: v128;
  tolerance: v128;
  /** Volumes: the tracer, its increment by advection, and room for that solver's work. */
  values: usize;
  increment: usize;
  work: usize;
  /** A plane for its northward transport, or 0. */
  transport: usize;
  shielded: bool;
  diluted: bool;
}

export let tracerCount: i32 = 0;
let rows: usize = 0;
let levels: usize = 0;
let tracers: usize = 0;

export function strideOf<T>(): usize {
  return (offsetof<T>() + 15) & ~15;
}

export function layOutTables(count: i32): void {
  tracerCount = count;
  rows = allocate(nj * strideOf<Row>());
  levels = allocate((levelCount + 1) * strideOf<Level>());
  tracers = allocate(count * strideOf<Tracer>());
}

export function rowAt(j: i32): Row {
  return changetype<Row>(rows + j * strideOf<Row>());
}

/** One past the last level is a level of zeros. */
export function levelAt(k: i32): Level {
  return changetype<Level>(levels + k * strideOf<Level>());
}

/** Temperature is tracer 0 and salinity tracer 1. */
export function tracerAt(index: i32): Tracer {
  return changetype<Tracer>(tracers + index * strideOf<Tracer>());
}

export function setRowMetrics(j: i32, perDx: f64, northFace: f64, southFace: f64, coriolis: f64): void {
  const row = rowAt(j);
  row.perDx = all(perDx);
  row.northFace = all(northFace);
  row.southFace = all(southFace);
  row.coriolis = all(coriolis);
}

export function setRowMixing(
  j: i32,
  northFriction: f64,
  southFriction: f64,
  northDiffusion: f64,
  southDiffusion: f64,
): void {
  const row = rowAt(j);
  row.northFriction = all(northFriction);
  row.southFriction = all(southFriction);
  row.northDiffusion = all(northDiffusion);
  row.southDiffusion = all(southDiffusion);
}

export function setLevel(k: i32, top: f64, spacing: f64, diffusivity: f64, referenceSigma: f64): void {
  const level = levelAt(k);
  level.index = all(k);
  level.top = all(top);
  level.spacing = all(spacing);
  level.diffusion = all(diffusivity / spacing);
  level.referenceSigma = all(referenceSigma);
}

export function setTracerArrays(index: i32, values: usize, increment: usize, work: usize, transport: usize): void {
  const tracer = tracerAt(index);
  tracer.values = values;
  tracer.increment = increment;
  tracer.work = work;
  tracer.transport = transport;
}

export function setTracer(
  index: i32,
  tolerance: f64,
  growth: f64,
  decay: f64,
  exchange: f64,
  shielded: bool,
  diluted: bool,
): void {
  const tracer = tracerAt(index);
  tracer.tolerance = all(tolerance);
  tracer.growth = all(growth);
  tracer.decay = all(decay);
  tracer.exchange = all(exchange);
  tracer.shielded = shielded;
  tracer.diluted = diluted;
}
