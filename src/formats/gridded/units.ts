import { SECONDS_PER_DAY } from '../../model/calendar';
import type { GriddedField, Summary } from './field';
import { type Interview, mention, refuse } from './interview';

interface Unit {
  readonly label: string;
  /** Matches the unit once `simplified`. A unit without it is only ever offered as a choice. */
  readonly spelling?: RegExp;
  readonly factor: number;
  readonly offset?: number;
}

export interface Quantity {
  /** The first is the model's own. */
  readonly units: Readonly<Record<string, Unit>>;
  /** In the model's unit: a usual size, which suggests a unit where none is given, and what no real value passes. */
  readonly usual: number;
  readonly least: number;
  readonly most: number;
}

const DAY = SECONDS_PER_DAY;
const YEAR = 365.25 * DAY;

export const QUANTITIES = {
  height: {
    units: {
      m: { label: 'm', spelling: /^(m|met(er|re)s?)$/, factor: 1 },
      km: { label: 'km', spelling: /^(km|kilomet(er|re)s?)$/, factor: 1000 },
      cm: { label: 'cm', spelling: /^(cm|centimet(er|re)s?)$/, factor: 0.01 },
    },
    usual: 2000,
    least: -30_000,
    most: 30_000,
  },
  temperature: {
    units: {
      celsius: { label: '°C', spelling: /^(deg(rees?)?)?c(elsius|entigrade)?$/, factor: 1 },
      kelvin: { label: 'K', spelling: /^(deg(rees?)?)?k(elvins?)?$/, factor: 1, offset: -273.15 },
      fahrenheit: { label: '°F', spelling: /^(deg(rees?)?)?f(ahrenheit)?$/, factor: 5 / 9, offset: -160 / 9 },
    },
    usual: 12,
    least: -100,
    most: 70,
  },
  salinity: {
    units: {
      psu: { label: 'g/kg', spelling: /^(psu|ppt|pss(78)?|gkg1?|1e0*3|0001|‰|permil+e?|1)$/, factor: 1 },
      fraction: { label: 'kg/kg', spelling: /^(kgkg|gg|gramgram)1?$/, factor: 1000 },
    },
    usual: 35,
    least: 0,
    most: 70,
  },
  stress: {
    units: {
      pascal: { label: 'Pa', spelling: /^(pa(scals?)?|n(ewtons?)?m2|kgm1?s2)$/, factor: 1 },
      dyne: { label: 'dyn/cm²', spelling: /^dyn(es?)?(cm|centimet(er|re))2$/, factor: 0.1 },
      daily: { label: 'Pa·s, summed over a day', factor: 1 / DAY },
    },
    usual: 0.04,
    least: -10,
    most: 10,
  },
  wind: {
    units: {
      metres: { label: 'm/s', spelling: /^(m|met(er|re)s?)s(ec(ond)?)?1?$/, factor: 1 },
      centimetres: { label: 'cm/s', spelling: /^cms(ec)?1?$/, factor: 0.01 },
      knots: { label: 'knots', spelling: /^(kts?|kn|knots?)$/, factor: 1852 / 3600 },
    },
    usual: 3,
    least: -100,
    most: 100,
  },
  freshwaterFlux: {
    units: {
      'm/s': { label: 'm/s', spelling: /^ms(ec)?1?$/, factor: 1 },
      'kg/m2/s': { label: 'kg/m²/s', spelling: /^(kgm2|mm)s(ec)?1?$/, factor: 1e-3 },
      'mm/day': { label: 'mm/day', spelling: /^(kgm2|mm)d(ay)?1?$/, factor: 1e-3 / DAY },
      'mm/month': { label: 'mm/month', spelling: /^mmmon(th)?1?$/, factor: 12e-3 / YEAR },
      'mm/year': { label: 'mm/year', spelling: /^mm(yr?|year|a)1?$/, factor: 1e-3 / YEAR },
      'cm/year': { label: 'cm/year', spelling: /^cm(yr?|year|a)1?$/, factor: 1e-2 / YEAR },
      'm/year': { label: 'm/year', spelling: /^m(yr?|year|a)1?$/, factor: 1 / YEAR },
    },
    usual: 2e-8,
    least: -1e-4,
    most: 1e-4,
  },
  heatFlux: {
    units: {
      watts: { label: 'W/m²', spelling: /^w(atts?)?m2$/, factor: 1 },
      daily: { label: 'J/m², summed over a day', factor: 1 / DAY },
    },
    usual: 60,
    least: -5000,
    most: 5000,
  },
} satisfies Record<string, Quantity>;

/** "N m**-2", "N/m^2" and "n.m-2" all become "nm2". */
const simplified = (units: string): string =>
  units
    .toLowerCase()
    .replaceAll('²', '2')
    .replace(/\bper\b|[\s_/*^.°º\ufffd·()-]/g, '');

/** Whether a variable's unit is one of the quantity's. */
export function isUnitOf(quantity: Quantity, units: string): boolean {
  return Object.values(quantity.units).some(({ spelling }) => spelling?.test(simplified(units)));
}

/**
 * A function from a variable's values to the model's unit. Asks where the file's unit is missing, unknown, or at odds
 * with the values, and refuses values that no unit makes possible.
 */
export function converterOf(
  field: GriddedField,
  quantity: Quantity,
  { count, min, max, mean, size }: Summary,
  interview: Interview,
): (value: number) => number {
  if (count === 0) refuse(field, 'it has no values on the model’s grid.');
  const { units, usual, least, most } = quantity;
  const names = Object.keys(units);
  const convert = (name: string, value: number): number => value * units[name].factor + (units[name].offset ?? 0);
  const isPossible = (name: string): boolean => convert(name, min) >= least && convert(name, max) <= most;
  // The first unit wins unless another fits clearly better.
  const misfit = (name: string): number =>
    Math.abs(Math.log((Math.abs(convert(name, units[name].offset ? mean : size)) + 1e-300) / usual)) -
    (name === names[0] ? 1 : 0);
  const likeliest = names.filter(isPossible).sort((a, b) => misfit(a) - misfit(b))[0] ?? names[0];

  let name = names.find((each) => units[each].spelling?.test(simplified(field.units)));
  const isSalinityAsFraction = quantity === QUANTITIES.salinity && likeliest !== name && max < 0.1;
  if (name === undefined || !isPossible(name) || isSalinityAsFraction) {
    const said = field.units ? `It says "${field.units}"` : 'It does not say';
    const text = `In what unit is ${mention(field)}? ${said}, and its values run from ${short(min)} to ${short(max)}.`;
    const choices = Object.fromEntries(names.filter(isPossible).map((each) => [each, units[each].label]));
    const isOpen = Object.keys(choices).length > 1;
    name = isOpen ? interview.choose(`unit.${field.name}`, text, choices, likeliest) : likeliest;
  }
  const [from, to] = [units[name].label, units[names[0]].label];
  if (!isPossible(name)) {
    refuse(
      field,
      `its values run from ${short(min)} to ${short(max)}, but must lie between ${least} and ${most} ${to}. ` +
        'It may have a fill value that it does not declare.',
    );
  }
  if (from !== to) interview.note(field, `${field.name} is converted from ${from} to ${to}.`);
  const { factor, offset = 0 } = units[name];
  return (value) => value * factor + offset;
}

const short = (value: number): number => Number(value.toPrecision(4));
