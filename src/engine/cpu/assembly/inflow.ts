/** The matrix of implicit upwind advection and diffusion, which all tracers share. */
import { flowU, flowV, scalarThickness, w } from './arrays';
import { Column, scalarColumns } from './columns';
import { add, all, at, div, least, minus, most, mul, neg, positive, where, zero } from './lanes';
import { allocate, line, slab } from './layout';
import { northEast, northWest, southEast, southWest, vectorNorth, vectorSouth, west } from './operators';
import { timeStep } from './settings';
import { levelAt, strideOf } from './tables';

/** What a block of cells takes in from each neighbour during a step, in units of its own volume; 0 in dry lanes. */
@unmanaged
export class Inflow {
  east: v128;
  west: v128;
  north: v128;
  south: v128;
  northEast: v128;
  northWest: v128;
  southEast: v128;
  southWest: v128;
  above: v128;
  below: v128;
  /** Of the column's tridiagonal system, inverted. */
  pivot: v128;
  /** below·pivot: the share of the increment beneath that this cell takes on. */
  echo: v128;
  /** The horizontal inflow, but at least 1: about how much an error here is magnified in the cells downstream. */
  reach: v128;

  /** The blocks of a column follow each other from the top down. */
  step(levels: i32): Inflow {
    return changetype<Inflow>(changetype<usize>(this) + levels * strideOf<Inflow>());
  }
}

/** That of the top of the first column. */
export let firstInflow = changetype<Inflow>(0);

export function layOutInflow(): void {
  firstInflow = changetype<Inflow>(allocate(scalarColumns.cells * strideOf<Inflow>()));
}

/** w at the bottom of layer k. */
export function upwardBelow(column: Column, k: i32, cell: usize): v128 {
  return k + 1 < column.layers ? at(w + cell + line) : zero();
}

export function measureInflow(): void {
  const dt = all(timeStep),
    one = all(1),
    rows = slab;
  let inflow = firstInflow;
  for (let index = 0; index < scalarColumns.count; index++) {
    const column = scalarColumns.at(index),
      row = column.row;
    let echo = zero();
    for (let k = 0, cell = column.cell; k < column.layers; k++, cell += line, inflow = inflow.step(1)) {
      const wet = column.isWet(k),
        rate = where(wet, div(dt, column.thickness(k, cell)));
      const zonal = mul(rate, row.perDx);
      let sum = (inflow.east = mul(zonal, positive(neg(at(flowU + cell)))));
      sum = add(sum, (inflow.west = mul(zonal, positive(west(flowU + cell)))));
      sum = add(sum, (inflow.north = mul(mul(rate, row.northFace), positive(neg(vectorNorth(flowV + cell, rows))))));
      sum = add(sum, (inflow.south = mul(mul(rate, row.southFace), positive(vectorSouth(flowV + cell, rows)))));

      const dz = scalarThickness + cell,
        own = at(dz);
      const northern = mul(rate, row.northDiffusion),
        southern = mul(rate, row.southDiffusion);
      sum = add(sum, (inflow.northEast = mul(northern, least(own, northEast(dz, rows)))));
      sum = add(sum, (inflow.northWest = mul(northern, least(own, northWest(dz, rows)))));
      sum = add(sum, (inflow.southEast = mul(southern, least(own, southEast(dz, rows)))));
      sum = add(sum, (inflow.southWest = mul(southern, least(own, southWest(dz, rows)))));
      inflow.reach = where(wet, most(sum, one));

      const above = k ? mul(rate, add(positive(neg(at(w + cell))), levelAt(k).diffusion)) : zero();
      const mixingBelow = where(column.isWet(k + 1), levelAt(k + 1).diffusion);
      const below = mul(rate, add(positive(upwardBelow(column, k, cell)), mixingBelow));
      const pivot = where(wet, div(one, minus(add(add(one, sum), add(above, below)), above, echo)));
      inflow.above = above;
      inflow.below = below;
      inflow.pivot = pivot;
      inflow.echo = echo = mul(below, pivot);
    }
  }
}
