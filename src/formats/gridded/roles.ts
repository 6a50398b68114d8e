import type { GriddedField } from './field';

/** What a variable can be to the model, and the signs by which it is known. */
export interface Role {
  readonly label: string;
  readonly standardNames: RegExp;
  readonly names: RegExp;
  readonly longNames: RegExp;
  /** Whether it needs a depth axis; the others must have none. */
  readonly isVolume?: boolean;
}

const eastward = '(zonal|east\\w*|\\bu\\b|\\bx\\b)';
const northward = '(meridional|north\\w*|\\bv\\b|\\by\\b)';
const both = (first: string, second: string): RegExp => new RegExp(`^(?=.*${first})(?=.*${second})`);

/** In the order in which a variable is tried. Names are matched in lower case. */
export const ROLES = {
  seaFloor: {
    label: 'Sea floor',
    standardNames: /^(sea_floor_depth|height_above_(mean_sea_level|reference_ellipsoid)|(surface_|bedrock_)?altitude$)/,
    names: /^(rose|z|elev(ation)?|topo\w*|bath\w*|depth|deptho|height|relief|bed(rock)?|ht|dem|paleo_?dem|band1)$/,
    longNames: /bathymetr|topograph|relief|^(surface |bedrock )?elevation|(floor|ocean|bottom|water) depth/,
  },
  stressX: {
    label: 'Eastward wind stress',
    standardNames: /^surface_(down|up)ward_(eastward|x)_stress$/,
    names: /^(tau_?[xu]o?|[ux]_?(stress|tau|flx)|ustr|wistrx|metss|iews|ewss|sozotaux)$/,
    longNames: both(eastward, '(stress|momentum flux)'),
  },
  stressY: {
    label: 'Northward wind stress',
    standardNames: /^surface_(down|up)ward_(northward|y)_stress$/,
    names: /^(tau_?[yv]o?|[vy]_?(stress|tau|flx)|vstr|wistry|mntss|inss|nsss|sometauy)$/,
    longNames: both(northward, '(stress|momentum flux)'),
  },
  windSpeed: {
    label: 'Wind speed',
    standardNames: /^wind_speed$/,
    names: /^(wspd|si10|sfcwind|wind_?speed)$/,
    longNames: /^(scalar |surface )?wind speed$/,
  },
  windX: {
    label: 'Eastward wind',
    standardNames: /^(eastward|x)_wind$/,
    names: /^(uwnd|u_?10m?|10u|uas|u_?wind|wind_?[ux])$/,
    longNames: both(eastward, 'wind'),
  },
  windY: {
    label: 'Northward wind',
    standardNames: /^(northward|y)_wind$/,
    names: /^(vwnd|v_?10m?|10v|vas|v_?wind|wind_?[vy])$/,
    longNames: both(northward, 'wind'),
  },
  seaTemperature: {
    label: 'Sea-surface temperature',
    standardNames: /^sea_(surface_(\w+_)?|water_(potential_|conservative_)?)temperature$/,
    names: /^(sst|tos|analysed_sst|sosstsst|t_an|thetao)$/,
    longNames: /sea.surface temp/,
  },
  airTemperature: {
    label: 'Air temperature',
    standardNames: /^air_temperature$/,
    names: /^(airt?|tas|t_?2m?|2t|t_?air|temp2)$/,
    longNames: /air temp|2.?m(etre|eter)? temp/,
  },
  salinity: {
    label: 'Surface salinity',
    standardNames: /^sea_(surface|water)_(practical_|absolute_)?salinity$/,
    names: /^(sss|sos?|sal(t|inity)?|s_an|monsal|sosaline)$/,
    longNames: /salinity/,
  },
  freshwaterFlux: {
    label: 'Freshwater flux',
    standardNames: /^(water_flux_(into|out_of)_sea_water|surface_(down|up)ward_water_flux)$/,
    names: /^(wfo|p_?m_?e|e_?m_?p|p-e|e-p|fwf(lux)?|salflu|sowaflup)$/,
    longNames: /fresh.?water flux|(precipitation|evaporation) (minus|-) (evap|precip)/,
  },
  heatFlux: {
    label: 'Heat flux',
    standardNames: /^surface_(down|up)ward_heat_flux_in_(sea_water|air)$/,
    names: /^(hfds|q_?net|net_?heat\w*|heat_?flux|heaflu|sohefldo)$/,
    longNames: /^(?!.*(latent|sensible)).*(net|total).* heat flux/,
  },
  initialTemperature: {
    label: 'Starting temperature',
    standardNames: /^sea_water_(potential_|conservative_)?temperature$/,
    names: /^(t|p?temp(erature)?|thetao?|pot_?temp|t_an|votemper)$/,
    longNames: /^(?!.*\bair\b).*temperature/,
    isVolume: true,
  },
  initialSalinity: {
    label: 'Starting salinity',
    standardNames: /^sea_water_(practical_|absolute_)?salinity$/,
    names: /^(so?|sal(t|inity)?|s_an|vosaline)$/,
    longNames: /salinity/,
    isVolume: true,
  },
} satisfies Record<string, Role>;

export type RoleName = keyof typeof ROLES;

const ROLE_NAMES = Object.keys(ROLES) as RoleName[];

/** Statistics that stand beside a quantity under a like name. */
const NOT_THE_QUANTITY =
  /anomal|differen|deviation|error|uncertain|number of|count|density of|varian|tendency|curl|mask|minus annual|geopotential/;

/** The roles that suit a variable's shape. */
export function possibleRoles(field: GriddedField): RoleName[] {
  return ROLE_NAMES.filter((name) => ((ROLES[name] as Role).isVolume ?? false) === field.depths.length > 0);
}

/** What a variable says that it is: by CF's standard name if it has one, else by its own name, else by its long name. */
export function roleOf(field: GriddedField): RoleName | undefined {
  const [name, longName, standardName] = [field.name, field.longName, field.standardName].map((text) =>
    text.slice(0, 200).toLowerCase(),
  );
  if (NOT_THE_QUANTITY.test(longName)) return undefined;
  const find = (sign: 'standardNames' | 'names' | 'longNames', text: string): RoleName | undefined =>
    possibleRoles(field).find((role) => ROLES[role][sign].test(text));
  if (/^[a-z]+(_[a-z]+)+$/.test(standardName)) return find('standardNames', standardName);
  return find('names', name.replace(/.*\//, '')) ?? find('longNames', longName);
}

/** All that a variable says of itself, in lower case, with blanks between the words. */
export function wordsOf({ name, longName, standardName }: GriddedField): string {
  return `${standardName} ${name} ${longName}`.slice(0, 600).toLowerCase().replaceAll('_', ' ');
}
