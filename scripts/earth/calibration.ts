/** The adjustments that make `earth` what it is. docs/earth.md gives the reason for each. */
import type { Grid } from '../../src/grid/grid';
import { degreesEast } from '../../src/grid/regions';
import type { Settings } from '../../src/model/parameters';
import type { Forcing } from '../../src/model/world';
import { planeOf, ramp } from './planes';

export interface Calibration {
  /** The least surface salinity where deep water forms. */
  readonly antarcticSalinity: number;
  readonly atlanticSalinity: number;
  /** Added to the air temperature, K. */
  readonly subpolarAir: number;
  readonly atlanticAir: number;
  readonly globalAir: number;
  readonly defaults: Settings;
}

export const CALIBRATION: Calibration = {
  antarcticSalinity: 34.7,
  atlanticSalinity: 34.9,
  subpolarAir: -2,
  atlanticAir: 0,
  globalAir: 0,
  defaults: { surfaceModel: 2, modeFloor: 0.02 },
};

const antarctic = (_: number, latitude: number): number => ramp(latitude, -64, -70);

function subpolarAtlantic(longitude: number, latitude: number): number {
  const east = degreesEast(0, longitude);
  return ramp(latitude, 50, 56) * ramp(latitude, 80, 74) * ramp(east, -62, -52) * ramp(east, 25, 15);
}

export function calibrated(grid: Grid, observed: Forcing, calibration: Calibration): Forcing {
  const salinity = observed.salinity.map((plane) =>
    planeOf(grid, 'scalar', (longitude, latitude, n) => {
      const south = antarctic(longitude, latitude) * Math.max(calibration.antarcticSalinity - plane[n], 0);
      const north = subpolarAtlantic(longitude, latitude) * Math.max(calibration.atlanticSalinity - plane[n], 0);
      return plane[n] + south + north;
    }),
  );
  const cooling = planeOf(
    grid,
    'scalar',
    (longitude, latitude) =>
      calibration.globalAir +
      calibration.subpolarAir * ramp(Math.abs(latitude), 30, 45) * ramp(Math.abs(latitude), 65, 52) +
      calibration.atlanticAir * subpolarAtlantic(longitude, latitude),
  );
  const temperature = observed.temperature.map((plane) => plane.map((air, n) => air + cooling[n]));
  return { ...observed, salinity, temperature };
}
