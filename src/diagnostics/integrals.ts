/** Sums over the ocean, with each cell at its true size: half of what the equations give it. */
import type { Geometry } from '../grid/geometry';
import { cellArea, type Place } from '../grid/grid';
import type { Snapshot } from '../model/snapshot';

/** The points of a mask, listed with their areas in m², so that sums skip the rest. */
export interface Cells {
  readonly points: Int32Array;
  readonly area: Float64Array;
}

const listed = new WeakMap<Uint8Array, Cells>();

/** @param mask nonzero at the points wanted; a column's `layers` gives all the wet ones */
export function cellsOf({ grid }: Geometry, mask: Uint8Array): Cells {
  let cells = listed.get(mask);
  if (!cells) {
    const points = Int32Array.from(mask.keys()).filter((n) => mask[n]);
    listed.set(
      mask,
      (cells = { points, area: Float64Array.from(points, (n) => cellArea(grid, Math.floor(n / grid.ni))) }),
    );
  }
  return cells;
}

/** A quantity summed over some weight, such as area or volume, and that weight. */
export interface Integral {
  readonly total: number;
  readonly weight: number;
}

export function meanOf(...parts: readonly Integral[]): number | null {
  const weight = parts.reduce((sum, part) => sum + part.weight, 0);
  return weight ? parts.reduce((sum, part) => sum + part.total, 0) / weight : null;
}

/** Of a plane, or of the top layer of a volume. */
export function areaIntegral(geometry: Geometry, plane: Float64Array, mask = geometry.scalar.layers): Integral {
  const { points, area } = cellsOf(geometry, mask);
  let total = 0;
  let weight = 0;
  for (let p = 0; p < points.length; p++) {
    total += plane[points[p]] * area[p];
    weight += area[p];
  }
  return { total, weight };
}

/** One for each layer. The top layer of a scalar column is as thick as sea level and ice make it now. */
export function layerIntegrals(
  snapshot: Snapshot,
  volume: Float64Array,
  mask?: Uint8Array,
  place: Place = 'scalar',
): Integral[] {
  const { geometry } = snapshot;
  const { thickness, layers } = geometry[place];
  const cells = cellsOf(geometry, mask ?? layers);
  const { size } = geometry.grid;
  const { seaLevel, ice } = snapshot.now;
  return geometry.levels.depth.map((_, k) => {
    const [values, layer] = [volume, thickness].map((array) => array.subarray(k * size, (k + 1) * size));
    return layerIntegral(cells, values, k === 0 && place === 'scalar' ? freeThickness(layer, seaLevel, ice) : layer);
  });
}

function freeThickness(atRest: Float64Array, seaLevel?: Float64Array, ice?: Float64Array): Float64Array {
  const thickness = atRest.slice();
  for (let n = 0; n < thickness.length; n++) thickness[n] += (seaLevel?.[n] ?? 0) - (ice?.[n] ?? 0);
  return thickness;
}

function layerIntegral({ points, area }: Cells, values: Float64Array, thickness: Float64Array): Integral {
  let total = 0;
  let weight = 0;
  for (let p = 0; p < points.length; p++) {
    const cell = thickness[points[p]] * area[p];
    total += values[points[p]] * cell;
    weight += cell;
  }
  return { total, weight };
}

/** The total of the layers below a depth, with a share of the one that it lies in. */
export function totalBelow({ levels: { top } }: Geometry, layers: readonly Integral[], depth: number): number {
  const shareOf = (k: number): number => Math.min(Math.max((top[k + 1] - depth) / (top[k + 1] - top[k]), 0), 1);
  return layers.reduce((sum, { total }, k) => sum + total * shareOf(k), 0);
}

/** The mean at a depth, interpolated between levels; null where the ocean does not reach it. */
export function meanAtDepth({ levels }: Geometry, layers: readonly Integral[], depth: number): number | null {
  const below = levels.depth.findIndex((level) => level >= depth);
  const lower = below < 0 ? null : meanOf(layers[below]);
  const upper = below > 0 ? meanOf(layers[below - 1]) : lower;
  if (lower === null || upper === null || below === 0) return lower;
  return lower + ((upper - lower) * (levels.depth[below] - depth)) / (levels.depth[below] - levels.depth[below - 1]);
}
