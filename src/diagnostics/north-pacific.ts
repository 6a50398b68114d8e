import { basinOf } from '../grid/basins';
import { box } from '../grid/regions';
import type { Snapshot } from '../model/snapshot';
import { layerIntegrals, meanOf } from './integrals';

export const NORTH_PACIFIC = box(120, 260, 20, 65);

/** The mean from 1,500 to 3,500 m, where the ocean's oldest water lies. NaN without the volume. */
export function deepNorthPacific(snapshot: Snapshot, volume: Float64Array | undefined): number {
  const { geometry } = snapshot;
  if (!volume) return NaN;
  const layers = layerIntegrals(snapshot, volume, basinOf(geometry, NORTH_PACIFIC)?.scalar);
  return meanOf(...layers.filter((_, k) => Math.abs(geometry.levels.depth[k] - 2500) <= 1000)) ?? NaN;
}
