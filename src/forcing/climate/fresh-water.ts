/** The water that reaches the ocean, in m/s. */
import { basinOf } from '../../grid/basins';
import type { Geometry } from '../../grid/geometry';
import { cellArea, type Grid } from '../../grid/grid';
import { seasOf } from '../../grid/seas';
import { REFERENCE_DENSITY, SVERDRUP } from '../../physics/constants';
import type { Land } from './land';
import { total } from './planes';
import { remembered } from './remembered';

/** The latitudes of the Atlantic from which vapour is exported, and of the Pacific where it falls. */
const EXPORTING = { from: -5, to: 75 };

/** Of each point, to which its area is proportional, m. */
export const widthsOf = remembered(({ ni, size, dx }: Grid) =>
  Float64Array.from({ length: size }, (_, n) => dx[Math.floor(n / ni)]),
);
const dischargeOf = remembered((grid: Grid) => new Float64Array(grid.size));

/** The flux of 1 Sv from the Atlantic to the Pacific; nothing on other coasts than Earth's. */
export const exportPatternOf = remembered((geometry: Geometry): Float64Array | undefined => {
  const { grid } = geometry;
  const [atlantic, pacific] = (['atlantic', 'pacific'] as const).map((name) => {
    const areas = Float64Array.from(basinOf(geometry, name)?.scalar ?? [], (inside, n) => {
      const j = Math.floor(n / grid.ni);
      return grid.latitude[j] > EXPORTING.from && grid.latitude[j] < EXPORTING.to ? inside * cellArea(grid, j) : 0;
    });
    const whole = areas.reduce((sum, area) => sum + area, 0);
    return whole ? areas.map((area) => (area ? SVERDRUP / whole : 0)) : undefined;
  });
  return atlantic && pacific?.map((flux, n) => flux - atlantic[n]);
});

/** Sets `flux` to rain less evaporation over the sea, and the rivers. They come in kg/m²/s. */
export function collectWater(
  { geometry, sea, dry, rivers }: Land,
  { rain, evaporation, runoff }: Record<'rain' | 'evaporation' | 'runoff', Float64Array>,
  flux: Float64Array,
): Float64Array {
  const widths = widthsOf(geometry.grid);
  const { mouth } = rivers;
  const { mouths, points, shares } = rivers.plumes;
  const discharge = dischargeOf(geometry.grid).fill(0);
  for (let p = 0; p < dry.length; p++) {
    const n = dry[p];
    if (mouth[n] >= 0) discharge[mouth[n]] += runoff[n] * widths[n];
  }
  flux.fill(0);
  for (let p = 0; p < points.length; p++) flux[points[p]] += shares[p] * discharge[mouths[p]];
  const perDensity = 1 / REFERENCE_DENSITY;
  for (let p = 0; p < sea.length; p++) {
    const n = sea[p];
    flux[n] = (flux[n] / widths[n] + rain[n] - evaporation[n]) * perDensity;
  }
  return flux;
}

/** For each sea, the sum of its points' widths. */
export const extentsOf = remembered((geometry: Geometry) => {
  const { count, label } = seasOf(geometry);
  const extents = new Float64Array(count);
  widthsOf(geometry.grid).forEach((width, n) => label[n] >= 0 && (extents[label[n]] += width));
  return extents;
});

/** Lakes and the two sub-grids exchange no water, so each is given the same mean, in place. The total stays as it is. */
export function levelSeas({ geometry, sea }: Land, flux: Float64Array): void {
  const { count, label } = seasOf(geometry);
  const widths = widthsOf(geometry.grid);
  const sums = new Float64Array(count);
  const extents = extentsOf(geometry);
  for (let p = 0; p < sea.length; p++) {
    const n = sea[p];
    sums[label[n]] += flux[n] * widths[n];
  }
  const mean = total(sums) / total(extents);
  const shifts = sums.map((sum, each) => mean - sum / extents[each]);
  for (let p = 0; p < sea.length; p++) flux[sea[p]] += shifts[label[sea[p]]];
}
