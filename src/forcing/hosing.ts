import type { Geometry } from '../grid/geometry';
import { cellArea, type Grid } from '../grid/grid';
import { type Box, box, maskOf } from '../grid/regions';
import { seasOf } from '../grid/seas';
import { SVERDRUP } from '../physics/constants';
import type { Parameters } from '../model/parameters';
import { geometryOf, parametersOf, type World } from '../model/world';

const BOXES: Readonly<Record<Exclude<Parameters['hosingRegion'], 'drawn'>, Box>> = {
  'north-atlantic': box(295, 370, 50, 70),
  'subtropical-atlantic': box(280, 352, 20, 50),
  arctic: box(0, 360, 66, 90),
  'north-pacific': box(140, 240, 40, 65),
  'southern-ocean': box(0, 360, -90, -60),
};

/** A sea smaller than this share of the largest is a lake, which hosing would only fill or drain. */
const LAKE_SHARE = 0.1;

const boxMasks = new Map<string, Float64Array>();

function boxMask(grid: Grid, region: keyof typeof BOXES): Float64Array {
  const key = `${region} ${grid.ni}`;
  const mask = boxMasks.get(key) ?? Float64Array.from(maskOf(grid, BOXES[region]));
  boxMasks.set(key, mask);
  return mask;
}

/** The freshwater flux of 1 Sv of hosing, m/s. */
export interface HosingPattern {
  /** Into the region; 0 outside it. */
  readonly inflow: Float64Array;
  /** The same, less an even loss from the rest of the ocean. */
  readonly compensated: Float64Array;
}

const patterns = new WeakMap<Geometry, WeakMap<Float64Array, HosingPattern | undefined>>();

/** Undefined where the region holds no open ocean. */
export function hosingPatternOf(world: World): HosingPattern | undefined {
  const { hosingRegion } = parametersOf(world);
  const mask = hosingRegion === 'drawn' ? world.forcing.hosingMask?.[0] : boxMask(world.grid, hosingRegion);
  if (!mask) return undefined;
  const geometry = geometryOf(world);
  const known = patterns.get(geometry) ?? new WeakMap<Float64Array, HosingPattern | undefined>();
  patterns.set(geometry, known);
  if (!known.has(mask)) known.set(mask, makePattern(geometry, mask));
  return known.get(mask);
}

/** The sub-grids exchange no volume, so each takes a share in proportion to its area and they rise together. */
function makePattern(geometry: Geometry, mask: Float64Array): HosingPattern | undefined {
  const { grid } = geometry;
  const { count, label } = seasOf(geometry);
  const whole = new Float64Array(count);
  const inside = new Float64Array(count);
  const outside = new Float64Array(count);
  label.forEach((sea, n) => {
    if (sea < 0) return;
    const area = cellArea(grid, Math.floor(n / grid.ni));
    whole[sea] += area;
    (mask[n] ? inside : outside)[sea] += area;
  });
  const largest = whole.reduce((a, b) => Math.max(a, b), 0);
  const hosed = whole.map((area, sea) => (inside[sea] && area >= LAKE_SHARE * largest ? area : 0));
  const total = hosed.reduce((a, b) => a + b, 0);
  if (!total) return undefined;
  const share = hosed.map((area) => (SVERDRUP * area) / total);
  const inflow = mask.map((within, n) => (within && label[n] >= 0 ? share[label[n]] / inside[label[n]] : 0));
  const compensated = inflow.map((flux, n) => {
    const sea = label[n];
    if (sea < 0 || !outside[sea]) return 0;
    return mask[n] ? flux : -share[sea] / outside[sea];
  });
  return { inflow, compensated };
}
