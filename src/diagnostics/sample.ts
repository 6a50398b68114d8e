/** Values between grid points. */
import type { Geometry } from '../grid/geometry';
import { indexOf, longitudeOf, type Place } from '../grid/grid';

/** Grid points around a position, with weights that sum to 1. */
export type Stencil = readonly { readonly point: number; readonly weight: number }[];

/**
 * Linear along each row, and linear between the means of adjacent rows.
 * Even and odd rows so weigh a half each everywhere, and the E-grid's chequerboard cancels.
 */
export function stencilAt({ grid }: Geometry, longitude: number, latitude: number, place: Place): Stencil {
  const row = (2 * (grid.latitude[0] - latitude)) / grid.spacing;
  const middle = Math.round(row);
  const southward = row - middle + 0.5;
  return [0.5 * (1 - southward), 0.5, 0.5 * southward].flatMap((rowWeight, offset) => {
    const j = middle - 1 + offset;
    const column = (longitude - longitudeOf(grid, 0, j, place)) / grid.spacing;
    const i = Math.floor(column);
    return [
      { point: indexOf(grid, i, j), weight: rowWeight * (i + 1 - column) },
      { point: indexOf(grid, i + 1, j), weight: rowWeight * (column - i) },
    ];
  });
}

/** The weighted mean over the stencil's wet cells in layer k; NaN if none is wet. */
export function sampleLayer(
  geometry: Geometry,
  values: Float64Array,
  place: Place,
  stencil: Stencil,
  k: number,
): number {
  let [sum, wet] = [0, 0];
  for (const { point, weight } of stencil) {
    if (geometry[place].layers[point] <= k) continue;
    sum += weight * values[k * geometry.grid.size + point];
    wet += weight;
  }
  return wet > 0 ? sum / wet : NaN;
}
