/** The land under the air: its height, its ice sheets, and where its rivers run. */
import { isEarthLike } from '../../grid/basins';
import type { Geometry } from '../../grid/geometry';
import type { Grid } from '../../grid/grid';
import { neighboursOf } from '../../grid/neighbours';
import { fromLonLat, makeLonLatGrid } from '../../grid/regrid';
import { type Cycle, geometryOf, type World } from '../../model/world';
import { meshOf } from './mesh';
import { remembered } from './remembered';
import { type Rivers, riversOf } from './rivers';
import { TODAYS_LAND } from './todays-land';

export interface Land {
  readonly geometry: Geometry;
  /** The wet points, and the others. */
  readonly sea: Int32Array;
  readonly dry: Int32Array;
  /** Of the surface, ice included, in m; 0 at sea. */
  readonly height: Float64Array;
  /** Over the globe. */
  readonly meanHeight: number;
  /** The thickness of the ice sheets, m, and the share of the ground that they cover. */
  readonly iceSheet: Float64Array;
  readonly iceCover: Float64Array;
  readonly rivers: Rivers;
}

/** Of land whose height no file gives, m. */
const PLAIN = 300;
/** An ice sheet this thick covers all the ground, m. */
const COVERING = 300;

export function landOf(world: World): Land {
  const { landHeight, iceSheet, paintedIceSheet } = world.forcing;
  return makeLand(geometryOf(world), landHeight, iceSheet, paintedIceSheet);
}

const makeLand = remembered((geometry: Geometry, landHeight?: Cycle, iceSheets?: Cycle, painted?: Cycle): Land => {
  const { grid, scalar } = geometry;
  const today = !landHeight && isEarthLike(geometry) ? todaysLandOn(grid) : undefined;
  const [ground, ice] = [landHeight?.[0] ?? today?.ground, iceSheets?.[0] ?? today?.ice];
  const onLand = (valueAt: (n: number) => number): Float64Array =>
    scalar.depth.map((depth, n) => (depth ? 0 : Math.max(valueAt(n), 0)));
  const iceSheet = onLand((n) => (ice?.[n] ?? 0) + (painted?.[0][n] ?? 0));
  const height = onLand((n) => Math.max(ground?.[n] ?? PLAIN, 0) + iceSheet[n]);
  const iceCover = iceSheet.map((metres) => Math.min(metres / COVERING, 1));
  const mesh = meshOf(grid);
  const meanHeight = mesh.meanOf(mesh.average(height));
  const points = Int32Array.from(height.keys());
  const [sea, dry] = [points.filter((n) => scalar.layers[n]), points.filter((n) => !scalar.layers[n])];
  return { geometry, sea, dry, height, meanHeight, iceSheet, iceCover, rivers: riversOf(geometry, height) };
});

/** The ground and the ice sheets on it, m. */
export function todaysLandOn(grid: Grid): Record<'ground' | 'ice', Float64Array> {
  const { diagonal } = neighboursOf(grid);
  const [ground, ice] = [TODAYS_LAND.ground, TODAYS_LAND.ice].map((rows) => {
    const metres = [...rows.join('')].map((digit) => TODAYS_LAND.metres * parseInt(digit, 36));
    const plane = fromLonLat(makeLonLatGrid(rows[0].length, rows.length), metres, grid, 'scalar');
    return plane.map((own, n) => diagonal.reduce((sum, next) => sum + (plane[next[n]] || 0) / 8, (own || 0) / 2));
  });
  return { ground, ice };
}
