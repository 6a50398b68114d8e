/**
 * Flux-corrected transport (Zalesak 1979), after the implicit upwind step. Across each face it moves tracer back up the
 * gradient by a share of what upwinding diffused, ½·|flow|·Δc, cut down so that no cell leaves the range spanned by its
 * value before the step and by its own and its connected neighbours' upwind values.
 */
import { newTopThickness } from './advection';
import { flowU, flowV, scalarThickness, w } from './arrays';
import { Column, scalarColumns } from './columns';
import { upwardBelow } from './inflow';
import {
  add,
  all,
  at,
  div,
  either,
  least,
  less,
  magnitude,
  most,
  mul,
  plus,
  positive,
  put,
  settled,
  sub,
  where,
  zero,
} from './lanes';
import { allocate, line, newVolume, slab, wrapVolume } from './layout';
import { east, north, south, vectorNorth, vectorSouth, west } from './operators';
import { horizontalCorrection, timeStep, verticalCorrection } from './settings';
import { strideOf, Tracer, tracerAt, tracerCount } from './tables';

/** What a block of cells would take back across each face, in units of its own volume. */
@unmanaged
class Return {
  east: v128;
  west: v128;
  north: v128;
  south: v128;
  above: v128;
  below: v128;
}

let returns: usize = 0;
/** Volumes: the shares of its gains and of its losses that each cell can bear. */
let mayGain: usize = 0;
let mayLose: usize = 0;

/** Memory is taken only once the scheme is used. */
function layOut(): void {
  returns = allocate(scalarColumns.cells * strideOf<Return>());
  mayGain = newVolume();
  mayLose = newVolume();
}

export function correctFluxes(): void {
  if (!returns) layOut();
  measureReturns();
  for (let which = 0; which < tracerCount; which++) {
    const tracer = tracerAt(which);
    limit(tracer);
    correct(tracer);
  }
}

function measureReturns(): void {
  const horizontal = all(0.5 * timeStep * horizontalCorrection),
    vertical = all(0.5 * timeStep * verticalCorrection);
  for (let index = 0, address = returns; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index),
      row = column.row;
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line, address += strideOf<Return>()) {
      const back = changetype<Return>(address),
        wet = column.isWet(k);
      const thickness = k ? at(scalarThickness + cell) : newTopThickness(column);
      const along = where(wet, div(horizontal, thickness)),
        up = where(wet, div(vertical, thickness));
      back.east = mul(mul(along, row.perDx), magnitude(at(flowU + cell)));
      back.west = mul(mul(along, row.perDx), magnitude(west(flowU + cell)));
      back.north = mul(mul(along, row.northFace), magnitude(vectorNorth(flowV + cell, slab)));
      back.south = mul(mul(along, row.southFace), magnitude(vectorSouth(flowV + cell, slab)));
      back.above = k ? mul(up, magnitude(at(w + cell))) : zero();
      back.below = mul(up, magnitude(upwardBelow(column, k, cell)));
    }
  }
}

/** How far a cell lies above a neighbour, or 0 if nothing crosses the face between them. */
function excess(weight: v128, own: v128, neighbour: v128): v128 {
  return where(less(zero(), weight), sub(own, neighbour));
}

/** The share of `wanted` that fits into `room`. */
function share(room: v128, wanted: v128): v128 {
  return either(less(room, wanted), div(room, wanted), all(1));
}

function limit(tracer: Tracer): void {
  const rows = slab,
    levels = line,
    values = tracer.values,
    before = tracer.work;
  for (let index = 0, address = returns; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    for (
      let cell = column.cell, end = cell + column.layers * levels;
      cell < end;
      cell += levels, address += strideOf<Return>()
    ) {
      const back = changetype<Return>(address),
        c = values + cell,
        own = at(c);
      const e = excess(back.east, own, east(c)),
        w = excess(back.west, own, west(c));
      const n = excess(back.north, own, north(c, rows)),
        s = excess(back.south, own, south(c, rows));
      const a = excess(back.above, own, at(c - levels)),
        b = excess(back.below, own, at(c + levels));
      const past = sub(own, at(before + cell));
      const roomBelow = most(most(most(e, w), most(n, s)), most(most(a, b), positive(past)));
      const roomAbove = sub(zero(), least(least(least(e, w), least(n, s)), least(least(a, b), least(past, zero()))));

      const net = plus(
        plus(plus(plus(plus(mul(back.east, e), back.west, w), back.north, n), back.south, s), back.above, a),
        back.below,
        b,
      );
      let gains = plus(mul(back.east, positive(e)), back.west, positive(w));
      gains = plus(plus(gains, back.north, positive(n)), back.south, positive(s));
      gains = plus(plus(gains, back.above, positive(a)), back.below, positive(b));
      put(mayGain + cell, share(roomAbove, gains));
      put(mayLose + cell, share(roomBelow, sub(gains, net)));
    }
  }
  wrapVolume(mayGain);
  wrapVolume(mayLose);
}

/** The excess over a neighbour, cut down to what both cells can bear. */
function allowed(difference: v128, gain: v128, lose: v128, neighbourGain: v128, neighbourLose: v128): v128 {
  return plus(
    mul(positive(difference), least(gain, neighbourLose)),
    least(difference, zero()),
    least(lose, neighbourGain),
  );
}

function correct(tracer: Tracer): void {
  const rows = slab,
    levels = line,
    values = tracer.values,
    corrected = tracer.work;
  for (let index = 0, address = returns; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    let northward = zero();
    for (
      let cell = column.cell, end = cell + column.layers * levels;
      cell < end;
      cell += levels, address += strideOf<Return>()
    ) {
      const back = changetype<Return>(address),
        c = values + cell,
        g = mayGain + cell,
        l = mayLose + cell;
      const own = at(c),
        gain = at(g),
        lose = at(l);
      const fromSouth = allowed(sub(own, south(c, rows)), gain, lose, south(g, rows), south(l, rows));
      let change = mul(back.south, fromSouth);
      change = settled(
        plus(change, back.north, allowed(sub(own, north(c, rows)), gain, lose, north(g, rows), north(l, rows))),
      );
      change = plus(change, back.east, allowed(sub(own, east(c)), gain, lose, east(g), east(l)));
      change = settled(plus(change, back.west, allowed(sub(own, west(c)), gain, lose, west(g), west(l))));
      change = plus(change, back.above, allowed(sub(own, at(c - levels)), gain, lose, at(g - levels), at(l - levels)));
      change = plus(change, back.below, allowed(sub(own, at(c + levels)), gain, lose, at(g + levels), at(l + levels)));
      put(corrected + cell, add(own, change));
      northward = plus(northward, magnitude(vectorSouth(flowV + cell, rows)), fromSouth);
    }
    if (tracer.transport) addTransport(column, tracer.transport, northward);
  }
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index);
    for (let cell = column.cell, end = cell + column.layers * levels; cell < end; cell += levels)
      put(values + cell, at(corrected + cell));
  }
}

/** Counts the correction in the transport through the vector points south of a column. */
function addTransport(column: Column, transport: usize, northward: v128): void {
  const point = transport + column.point + line;
  put(point, plus(at(point), all(0.5 * horizontalCorrection), where(column.isWet(0), northward)));
}
