/** A forcing file by itself as CF NetCDF. */
import { makeGeometry } from '../grid/geometry';
import { LEVELS_11 } from '../grid/levels';
import { DAYS_PER_YEAR } from '../model/calendar';
import { describeCode } from '../model/field-codes';
import { cycleOfFile } from './assemble/forcing-cycle';
import { FORCING_KINDS, type ForcingFile, type ForcingName } from './forcing';
import { axis, nativeGrid, regularGrid } from './netcdf/cf-grids';
import { writeNetcdf } from './netcdf/write';

/** Whether a temperature is the sea's or the air's, the file does not say. */
const CF: Readonly<Record<ForcingName, { standard_name?: string; units: string }>> = {
  temperature: { standard_name: 'surface_temperature', units: 'degC' },
  salinity: { standard_name: 'sea_surface_salinity', units: '1e-3' },
  windStressX: { standard_name: 'surface_downward_eastward_stress', units: 'Pa' },
  windStressY: { standard_name: 'surface_downward_northward_stress', units: 'Pa' },
  freshwaterFlux: { units: 'm s-1' },
  heatFlux: { standard_name: 'surface_downward_heat_flux_in_sea_water', units: 'W m-2' },
};

/** The file has no coast, so its empty cells are filled from their neighbours. */
export function netcdfOfForcing(file: ForcingFile, native = false): Uint8Array<ArrayBuffer> {
  const { grid, quantity, code } = file;
  const nowhereWet = makeGeometry(grid, LEVELS_11, { depth: new Float64Array(grid.size) });
  const sets = quantity ? cycleOfFile(file, quantity, nowhereWet).cycle : file.sets;
  const { label, place } = quantity
    ? FORCING_KINDS[quantity]
    : { label: describeCode(code).name, place: 'scalar' as const };
  const horizontal = native ? nativeGrid(grid) : regularGrid(grid);
  const map = horizontal.mapAt(place);
  const days = sets.map((_, n) => ((n + 0.5) * DAYS_PER_YEAR) / sets.length);
  const planes = sets.map((plane) => horizontal.convert(plane, place));
  const values = new Float32Array(planes.length * planes[0].length);
  planes.forEach((plane, n) => values.set(plane, n * plane.length));
  const longName = quantity?.endsWith('Flux') ? `${label} into the ocean` : label;
  return writeNetcdf({
    dimensions: { time: sets.length, ...horizontal.dimensions, bnds: 2 },
    unlimited: 'time',
    attributes: {
      Conventions: 'CF-1.8',
      title: `LSG forcing: ${label}`,
      source: 'LSG Ocean',
      comment: horizontal.comment,
    },
    variables: [
      ...axis('time', days, {
        standard_name: 'time',
        units: 'days since 0001-01-01 00:00:00',
        calendar: '360_day',
        axis: 'T',
      }),
      ...horizontal.coordinates,
      {
        name: quantity ?? `code${Math.abs(code)}`,
        type: 'float',
        dimensions: ['time', ...map.dimensions],
        attributes: { long_name: longName, ...(quantity && CF[quantity]), lsg_code: code, ...map.attributes },
        values,
      },
    ],
  });
}
