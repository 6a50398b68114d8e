/** The water that reaches the ocean, in m/s. */
import { range, sum } from 'd3';
import { basinOf } from '../../grid/basins';
import type { Geometry } from '../../grid/geometry';
import { cellArea, type Grid } from '../../grid/grid';
import { seasOf } from '../../grid/seas';
import { REFERENCE_DENSITY, SVERDRUP } from '../../physics/constants';
import type { Land } from './land';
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
  const perDensity = 1 / REFERENCE_DENSITY;
  for (let p = 0; p < dry.length; p++) {
    const n = dry[p];
    flux[n] = 0;
    if (runoff[n] && mouth[n] >= 0) discharge[mouth[n]] += runoff[n] * widths[n] * perDensity;
  }
  for (let p = 0; p < sea.length; p++) {
    const n = sea[p];
    flux[n] = (rain[n] - evaporation[n]) * perDensity;
  }
  for (let p = 0; p < points.length; p++) flux[points[p]] += (shares[p] * discharge[mouths[p]]) / widths[points[p]];
  return flux;
}

/** The points of each sea and the sum of their widths, and that sum over all seas. */
export const watersOf = remembered((geometry: Geometry) => {
  const { count, label } = seasOf(geometry);
  const widths = widthsOf(geometry.grid);
  const all = Int32Array.from(label.keys());
  const seas = range(count).map((sea) => {
    const points = all.filter((n) => label[n] === sea);
    return { points, extent: sum(points, (n) => widths[n]) };
  });
  return { seas, extent: sum(seas, ({ extent }) => extent) };
});

/** Lakes and the two sub-grids exchange no water, so each is given the same mean, in place. The total stays as it is. */
export function levelSeas({ geometry }: Land, flux: Float64Array): void {
  const { seas, extent } = watersOf(geometry);
  const widths = widthsOf(geometry.grid);
  const inflows = seas.map(({ points }) => {
    let inflow = 0;
    for (let p = 0; p < points.length; p++) inflow += flux[points[p]] * widths[points[p]];
    return inflow;
  });
  const mean = sum(inflows) / extent;
  seas.forEach((sea, each) => {
    const [{ points }, shift] = [sea, mean - inflows[each] / sea.extent];
    for (let p = 0; p < points.length; p++) flux[points[p]] += shift;
  });
}
