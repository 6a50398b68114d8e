import { availableFields, fieldOf, type Period } from '../diagnostics/fields';
import { lineLatitudes } from '../diagnostics/meridional';
import { overturningOf } from '../diagnostics/overturning';
import { type TransportName, transportOf, TRANSPORTS } from '../diagnostics/transports';
import { type MeridionalVariable, writeCfOcean } from '../formats/netcdf/cf-output';
import { BASINS } from '../grid/basins';
import { InputError } from '../model/errors';
import type { Snapshot } from '../model/snapshot';

export interface NetcdfOptions {
  readonly title?: string;
  /** The model's own E-grid in place of a regular longitude–latitude grid. */
  readonly native?: boolean;
  /** The state at the snapshot's date (the default), or the mean of the last year completed. */
  readonly period?: Period;
}

const WRITTEN_BASINS = ['global', 'atlantic', 'pacific', 'indian', 'indoPacific'] as const;
/** UDUNITS reads "Sv" as sievert. */
const SVERDRUPS = '1e6 m3 s-1';
const CF_TRANSPORTS: Readonly<Record<TransportName, { units: string; standardName?: string }>> = {
  heat: { units: 'PW', standardName: 'northward_ocean_heat_transport' },
  salt: { units: '1e6 kg s-1' },
  freshwater: { units: SVERDRUPS },
};

/** Every field that a snapshot determines, with overturning and transports by basin, as CF-1.8 NetCDF. */
export function netcdfOfSnapshot(snapshot: Snapshot, options: NetcdfOptions = {}): Uint8Array<ArrayBuffer> {
  const { title = 'LSG Ocean', native = false, period = 'now' } = options;
  if (!snapshot[period]) throw new InputError(title, 'it has no annual mean, since it has not completed a year.');
  const maps = availableFields(snapshot, period).flatMap((name) => {
    const values = fieldOf(snapshot, name, period);
    return values ? [{ name, values }] : [];
  });
  // A single month's overturning is mostly the season's wind, so the annual mean always goes with it.
  const annual = (period === 'now' ? meridionalVariables(snapshot, 'mean') : []).map((variable) => ({
    ...variable,
    name: `${variable.name}_annual`,
    longName: `${variable.longName}, mean of the last year completed`,
  }));
  const variables = [...meridionalVariables(snapshot, period), ...annual];
  const meridional = { latitude: lineLatitudes(snapshot.geometry.grid), variables };
  return writeCfOcean({ title, snapshot, isAnnualMean: period === 'mean', isNative: native, maps, meridional });
}

function meridionalVariables(snapshot: Snapshot, period: Period): MeridionalVariable[] {
  const variables: MeridionalVariable[] = [];
  for (const basin of WRITTEN_BASINS) {
    const add = (name: string, label: string, cf: (typeof CF_TRANSPORTS)['heat'], values?: Float64Array): void => {
      if (values) variables.push({ name: `${name}_${basin}`, longName: `${label}, ${BASINS[basin]}`, ...cf, values });
    };
    const overturning = { units: SVERDRUPS, standardName: 'ocean_meridional_overturning_streamfunction' };
    add('overturning', 'Overturning', overturning, overturningOf(snapshot, basin, period)?.values);
    for (const name of Object.keys(TRANSPORTS) as TransportName[]) {
      const [{ label }, cf] = [TRANSPORTS[name], CF_TRANSPORTS[name]];
      const transport = transportOf(snapshot, name, basin, period);
      add(`${name}Transport`, label, cf, transport?.flow);
      add(`${name}TransportImplied`, `${label} implied by the surface flux`, { units: cf.units }, transport?.surface);
    }
  }
  return variables;
}
