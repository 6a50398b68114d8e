import type { Geometry } from '../../grid/geometry';
import { masked } from '../../grid/regrid';
import { DAYS_PER_MONTH, DAYS_PER_YEAR, type ModelDate } from '../../model/calendar';
import { type Field, type FieldName, FIELDS } from '../../model/fields';
import type { Snapshot } from '../../model/snapshot';
import { axis, LATITUDE, nativeGrid, type OutputGrid, regularGrid } from './cf-grids';
import { type OutputAttributes, type OutputVariable, writeNetcdf } from './write';

/** A curve against latitude, or a sheet of latitude by the interfaces from surface to floor. NaN where it has no value. */
export interface MeridionalVariable {
  readonly name: string;
  readonly longName: string;
  readonly standardName?: string;
  readonly units: string;
  readonly values: Float64Array;
}

export interface OceanOutput {
  readonly title: string;
  readonly snapshot: Pick<Snapshot, 'geometry' | 'parameters' | 'date'>;
  /** Whether the values are means of the last year completed, rather than the state at the date. */
  readonly isAnnualMean: boolean;
  readonly isNative: boolean;
  readonly maps: readonly { readonly name: FieldName; readonly values: Float64Array }[];
  readonly meridional: { readonly latitude: Float64Array; readonly variables: readonly MeridionalVariable[] };
}

const FILL_VALUE = 1e20;
const DEPTH = { standard_name: 'depth', units: 'm', positive: 'down', axis: 'Z' };

/** The ocean at one date as a CF-1.8 file. Files of one run can be joined along `time`. */
export function writeCfOcean(output: OceanOutput): Uint8Array<ArrayBuffer> {
  const { title, snapshot, isAnnualMean, isNative, maps, meridional } = output;
  const { geometry, parameters, date } = snapshot;
  const { grid, levels } = geometry;
  const horizontal = isNative ? nativeGrid(grid) : regularGrid(grid);
  const overTime = { _FillValue: FILL_VALUE, cell_methods: isAnnualMean ? 'time: mean' : undefined };
  const lines = meridional.latitude.length;

  return writeNetcdf({
    dimensions: {
      time: 1,
      depth: levels.count,
      depth_top: levels.count,
      depth_interface: levels.count + 1,
      ...horizontal.dimensions,
      lat_transport: lines,
      bnds: 2,
    },
    unlimited: 'time',
    attributes: {
      Conventions: 'CF-1.8',
      title,
      source: `LSG Ocean: the Hamburg Large Scale Geostrophic model on a ${grid.ni} x ${grid.nj} x ${levels.count} E-grid`,
      references: 'DKRZ Report No. 2 (1992)',
      comment: horizontal.comment,
      parameters: JSON.stringify(parameters),
    },
    variables: [
      ...timeAxis(date, isAnnualMean),
      ...axis('depth', levels.depth, { ...DEPTH, long_name: 'depth of the level' }, (_, k) => [
        levels.top[k],
        levels.top[k + 1],
      ]),
      ...axis('depth_top', levels.top.slice(0, -1), { ...DEPTH, long_name: 'depth of the top of the layer' }),
      ...axis('depth_interface', levels.top, { ...DEPTH, long_name: 'depth of the interface' }),
      ...horizontal.coordinates,
      ...axis('lat_transport', meridional.latitude, { ...LATITUDE, axis: 'Y' }, (degrees) => [
        degrees - grid.spacing / 4,
        degrees + grid.spacing / 4,
      ]),
      ...maps.map(({ name, values }) => mapVariable(name, values, geometry, horizontal, overTime)),
      ...meridional.variables.map(({ name, longName, standardName, units, values }): OutputVariable => ({
        name,
        type: 'float',
        dimensions: values.length > lines ? ['time', 'depth_interface', 'lat_transport'] : ['time', 'lat_transport'],
        attributes: { standard_name: standardName, long_name: longName, units, ...overTime },
        values,
      })),
    ],
  });
}

/** A state is stamped at noon of the day that it completed, so that tools show the model's own date. */
function timeAxis({ year, month, day }: ModelDate, isAnnualMean: boolean): OutputVariable[] {
  const attributes = { standard_name: 'time', units: 'days since 0001-01-01 00:00:00', calendar: '360_day', axis: 'T' };
  const days = (year - 1) * DAYS_PER_YEAR + (month - 1) * DAYS_PER_MONTH + day;
  if (!isAnnualMean) return axis('time', [days - 0.5], attributes);
  const end = days - (days % DAYS_PER_YEAR);
  return axis('time', [end - DAYS_PER_YEAR / 2], attributes, () => [end - DAYS_PER_YEAR, end]);
}

function mapVariable(
  name: FieldName,
  given: Float64Array,
  geometry: Geometry,
  horizontal: OutputGrid,
  overTime: OutputAttributes,
): OutputVariable {
  const { label, cfName, cfUnit, code, place, vertical, overLand, group }: Field = FIELDS[name];
  const { size } = geometry.grid;
  const wet = overLand ? given : masked(given, geometry[place].thickness);
  const planes = Array.from({ length: wet.length / size }, (_, k) =>
    horizontal.convert(wet.subarray(k * size, (k + 1) * size), place),
  );
  const values = new Float32Array(planes.length * planes[0].length);
  planes.forEach((plane, k) => values.set(plane, k * plane.length));

  const map = horizontal.mapAt(place);
  const depth = { plane: [], level: ['depth'], interface: ['depth_top'] }[vertical];
  const isFixed = group === 'Sea floor';
  return {
    name,
    type: 'float',
    dimensions: [...(isFixed ? [] : ['time']), ...depth, ...map.dimensions],
    attributes: {
      standard_name: cfName,
      long_name: label,
      units: cfUnit,
      lsg_code: code,
      ...map.attributes,
      ...(isFixed ? { _FillValue: FILL_VALUE } : overTime),
    },
    values,
  };
}
