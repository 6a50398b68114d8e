/** The prescribed winds, as they carry heat and vapour. */
import { EARTH_RADIUS, RADIANS } from '../../grid/grid';
import type { Cycle } from '../../model/world';
import { annualMeanOf } from '../forcing-means';
import { AIR_CAPACITY, TUNING } from './constants';
import type { Land } from './land';
import { meshOf } from './mesh';
import { total } from './planes';
import { remembered } from './remembered';
import { type Transport, transportOf } from './transport';

export interface Winds {
  /** W/m²/K */
  readonly heat: Transport;
  /** 1/s: of vapour by wind and storms together, and by the storms alone. */
  readonly vapour: Transport;
  readonly storms: Transport;
  /** At the ocean's points, with gusts, m/s. */
  readonly speed: Float64Array;
}

/** Air density times the drag coefficient, kg/m³, and the storms that a monthly mean hides, m/s. */
const DRAG = 1.22 * 1.7e-3;
const GUSTS = 5;
/** High ground lets through e^(−height/this) of the vapour, m. */
const VAPOUR_HEIGHT = 2500;
/** Trade winds that meet: their greatest speed in m/s, how far from their meeting that is, and how far the meeting follows the sun, in degrees. */
const TRADES = { speed: 2.2, width: 11, swing: 6 };

/** 0 up to 15° from the equator, and 1 from 45°. */
export function storminessAt(latitude: number): number {
  return Math.sin(Math.min(Math.max(3 * (Math.abs(latitude) - 15), 0), 90) * RADIANS) ** 2;
}

/** Northward, m/s. */
function meetingTrades(latitude: number, month: number | undefined): number {
  const meeting = month === undefined ? 0 : TRADES.swing * Math.cos((Math.PI * (month - 6.5)) / 6);
  const x = (latitude - meeting) / TRADES.width;
  return -TRADES.speed * x * Math.exp((1 - x * x) / 2);
}

function windsUnder(land: Land, stressX: Cycle, stressY: Cycle, diffusion: number, month?: number): Winds {
  const { grid } = land.geometry;
  const mesh = meshOf(grid);
  const [x, y] = [stressX, stressY].map((cycle) =>
    meshOf(grid, 'vector').average(
      month === undefined ? annualMeanOf(cycle) : cycle[Math.floor(((month + 0.5) * cycle.length) / 12)],
    ),
  );
  // The stress is DRAG·speed·wind, where speed² = wind² + GUSTS².
  const speed = x.map((_, n) => Math.sqrt(GUSTS ** 2 / 2 + Math.hypot(GUSTS ** 2 / 2, x[n] / DRAG, y[n] / DRAG)));
  const isZonal = y.every((stress) => stress === 0);
  const wind = {
    east: x.map((stress, n) => stress / (DRAG * speed[n])),
    north: y.map((stress, n) =>
      isZonal ? meetingTrades(mesh.latitudeOf(Math.floor(n / mesh.side)), month) : stress / (DRAG * speed[n]),
    ),
  };
  const height = mesh.average(land.height);
  const carrying = (drift: number): Transport =>
    transportOf(mesh, (one, other, latitude, way) => {
      const open = Math.exp(-Math.max(height[one], height[other]) / VAPOUR_HEIGHT);
      const stormy = storminessAt(latitude);
      const diffusivity = TUNING.tropicalDiffusivity + stormy * (TUNING.stormDiffusivity - TUNING.tropicalDiffusivity);
      return {
        diffusion: (open * diffusion * diffusivity) / EARTH_RADIUS ** 2,
        velocity: (open * drift * (wind[way][one] + wind[way][other])) / (2 * EARTH_RADIUS),
      };
    });
  // Heat moves with the zonal mean alone, which neither gathers nor scatters air.
  const aroundCircle = Array.from({ length: mesh.side }, (_, row) => {
    const mean = total(wind.east.subarray(row * mesh.side, (row + 1) * mesh.side)) / mesh.side;
    return (AIR_CAPACITY * TUNING.heatDrift * mean) / EARTH_RADIUS;
  });
  const heat = transportOf(mesh, (one, _, __, way) => ({
    diffusion: TUNING.dryShare * diffusion,
    velocity: way === 'east' ? aroundCircle[Math.floor(one / mesh.side)] : 0,
  }));
  return { heat, vapour: carrying(TUNING.vapourDrift), storms: carrying(0), speed: mesh.interpolate(speed) };
}

/** Of a month, or of the year's mean stress. */
export const windsOf = remembered(windsUnder, 48);
