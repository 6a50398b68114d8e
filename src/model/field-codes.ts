/** The codes that records bear in files: the report's Appendix B, and the few that today's Fortran model adds. */
import type { Place } from '../grid/grid';
import { type Field, field, fieldOfCode, FIELDS } from './fields';

export interface FieldCode {
  readonly name: string;
  /** As stored in a file. */
  readonly unit: string;
}

const TABLE: readonly (readonly [code: number, name: string, unit: string])[] = [
  [-1, 'Surface elevation', 'm'],
  [-2, 'Potential temperature', 'K'],
  [-3, 'Zonal velocity', 'm/s'],
  [-4, 'Meridional velocity', 'm/s'],
  [-5, 'Salinity', '‰'],
  [-6, 'Pressure', 'Pa'],
  [-7, 'Vertical velocity', 'm/s'],
  [-8, 'In-situ density − 1000', 'kg/m³'],
  [-9, 'Potential density − 1000', 'kg/m³'],
  [-10, 'Carbon-14', '‰'],
  [-12, 'Carbon-12', '‰'],
  [-13, 'Ice thickness', 'm'],
  [-14, 'Surface temperature over ice', '°C'],
  [-15, 'Ice compactness', '%'],
  [-18, 'Heat flux', 'W/m²'],
  [-19, 'Meridional heat transport', 'PW'],
  [-20, 'Meridional salt transport', 'kt/s'],
  [-21, 'Zonally integrated freshwater flux', 'Sv'],
  [-22, 'Zonally integrated heat flux', 'PW'],
  [-24, 'Meridional circulation', 'Sv'],
  [-27, 'Barotropic stream function', 'm³/s'],
  [-37, 'Zonal barotropic velocity', 'm/s'],
  [-38, 'Meridional barotropic velocity', 'm/s'],
  [-40, 'Wet mask of scalar points', ''],
  [-41, 'Wet mask of vector points', ''],
  [52, 'Zonal wind stress', 'Pa'],
  [53, 'Meridional wind stress', 'Pa'],
  [-60, 'Density difference', 'kg/m³'],
  [-61, 'Geopotential thickness', 'm²/s²'],
  [-62, 'Potential temperature', '°C'],
  [-63, 'Zonal baroclinic mode', 'm²/s'],
  [-64, 'Meridional baroclinic mode', 'm²/s'],
  [-65, 'Net freshwater flux (P − E)', 'm/s'],
  [-66, 'Potential energy dissipated by convection', 'mW/m²'],
  [-67, 'Freshwater flux by Newtonian coupling', 'm/s'],
  [-68, 'Heat flux by Newtonian coupling', 'W/m²'],
  [-69, 'Convective adjustment events', ''],
  [-72, 'Temperature correction', '°C'],
  [-73, 'Zonal wind-stress correction', 'Pa'],
  [-74, 'Meridional wind-stress correction', 'Pa'],
  [-75, 'P − E correction', 'm/s'],
  [-78, 'Heat-flux correction', 'W/m²'],
  [-97, 'Coupling coefficient dQ/dT', 'W/m²/K'],
  [-98, 'Depth at scalar points', 'm'],
  [-99, 'Depth at vector points', 'm'],
];

/** By code, with the sign that the report gives it. */
export const FIELD_CODES: ReadonlyMap<number, FieldCode> = new Map(
  TABLE.map(([code, name, unit]) => [code, { name, unit }]),
);

/** Codes at vector points that are no field of ours. */
const OTHER_VECTOR_CODES = [41, 73, 74];

/** The name and unit of a code of either sign, known or not. */
export function describeCode(code: number): FieldCode {
  return FIELD_CODES.get(code) ?? FIELD_CODES.get(-code) ?? { name: `Code ${code}`, unit: '' };
}

export function placeOfCode(code: number): Place {
  const name = fieldOfCode(code);
  if (name) return FIELDS[name].place;
  return OTHER_VECTOR_CODES.includes(Math.abs(code)) ? 'vector' : 'scalar';
}

/** How to draw one record of a file, as it is stored. */
export function fieldOfRecord(code: number): Field {
  const { name, unit } = describeCode(code);
  const known = fieldOfCode(code);
  return field({
    label: name,
    group: 'Water',
    code: Math.abs(code),
    unit,
    cfUnit: '1',
    place: placeOfCode(code),
    colours: known ? FIELDS[known].colours : 'tempo',
    reading: 'This is one record of the file, with its values as they are stored. The model does not compute it.',
  });
}
