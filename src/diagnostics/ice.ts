import type { Geometry } from '../grid/geometry';
import { cellsOf } from './integrals';

/** The area of the cells that have ice in each hemisphere, m², and its volume as water, m³. */
export function iceCover(geometry: Geometry, ice: Float64Array): { north: number; south: number; volume: number } {
  const { points, area } = cellsOf(geometry, geometry.scalar.layers);
  const cover = { north: 0, south: 0, volume: 0 };
  for (let p = 0; p < points.length; p++) {
    if (!(ice[points[p]] > 0)) continue;
    cover[points[p] < geometry.grid.size / 2 ? 'north' : 'south'] += area[p];
    cover.volume += ice[points[p]] * area[p];
  }
  return cover;
}
