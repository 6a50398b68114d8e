/** The adjustments that make `earth` what it is. docs/earth.md gives the reason for each. */
import type { Grid } from '../../src/grid/grid';
import { degreesEast } from '../../src/grid/regions';
import type { Settings } from '../../src/model/parameters';
import type { Cycle, Forcing } from '../../src/model/world';
import { planeOf, ramp } from './planes';

export interface Calibration {
  /** The least surface salinity where deep water forms. */
  readonly antarcticSalinity: number;
  readonly atlanticSalinity: number;
  /** Added to the air temperature, K. */
  readonly subpolarAir: number;
  readonly atlanticAir: number;
  readonly tropicalAir: number;
  readonly tropicalAtlanticAir: number;
  readonly southernAir: number;
  readonly arcticSalinity: number;
  readonly subantarcticSalinity: number;
  readonly packIceAir: number;
  readonly salinityOffset: number;
  readonly wind: number;
  readonly southernWind: number;
  readonly defaults: Settings;
}

export const CALIBRATION: Calibration = {
  antarcticSalinity: 34.7,
  atlanticSalinity: 34.9,
  subpolarAir: -2,
  atlanticAir: 0,
  tropicalAir: 0,
  tropicalAtlanticAir: 0,
  southernAir: -2,
  arcticSalinity: 0,
  subantarcticSalinity: 0,
  packIceAir: 0,
  salinityOffset: 0,
  wind: 1,
  southernWind: 1,
  defaults: { surfaceModel: 2, modeFloor: 0.02 },
};

const antarctic = (_: number, latitude: number): number => ramp(latitude, -66, -72);

function subpolarAtlantic(longitude: number, latitude: number): number {
  const east = degreesEast(0, longitude);
  return ramp(latitude, 50, 56) * ramp(latitude, 80, 74) * ramp(east, -62, -52) * ramp(east, 25, 15);
}

export function calibrated(grid: Grid, observed: Forcing, calibration: Calibration): Forcing {
  const salinity = observed.salinity.map((plane) =>
    planeOf(grid, 'scalar', (longitude, latitude, n) => {
      const south = antarctic(longitude, latitude) * Math.max(calibration.antarcticSalinity - plane[n], 0);
      const north = subpolarAtlantic(longitude, latitude) * Math.max(calibration.atlanticSalinity - plane[n], 0);
      return (
        plane[n] +
        south +
        north +
        calibration.salinityOffset +
        calibration.subantarcticSalinity * ramp(latitude, -38, -48) * ramp(latitude, -70, -63) +
        calibration.arcticSalinity * ramp(plane[n], 34.6, 33.5) * ramp(latitude, 62, 70)
      );
    }),
  );
  const cooling = planeOf(
    grid,
    'scalar',
    (longitude, latitude) =>
      (calibration.tropicalAir +
        calibration.tropicalAtlanticAir *
          ramp(degreesEast(0, longitude), -105, -90) *
          ramp(degreesEast(0, longitude), 30, 15)) *
        ramp(Math.abs(latitude), 35, 20) +
      (latitude > 0 ? calibration.subpolarAir : calibration.southernAir) *
        ramp(Math.abs(latitude), 30, 45) *
        ramp(Math.abs(latitude), 65, 52) +
      calibration.packIceAir * ramp(latitude, -50, -60) * ramp(latitude, -74, -66) +
      calibration.atlanticAir * subpolarAtlantic(longitude, latitude),
  );
  const temperature = observed.temperature.map((plane) => plane.map((air, n) => air + cooling[n]));
  const factor = planeOf(
    grid,
    'vector',
    (_, latitude) => calibration.wind + (calibration.southernWind - calibration.wind) * ramp(latitude, -30, -45),
  );
  const scaled = (stress: Cycle): Cycle => stress.map((plane) => plane.map((value, n) => value * factor[n]));
  return {
    windStressX: scaled(observed.windStressX),
    windStressY: scaled(observed.windStressY),
    salinity,
    temperature,
  };
}
