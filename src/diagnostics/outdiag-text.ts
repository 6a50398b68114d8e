/** The OUTDIAG block as the report prints it, under the report's own headings, so that old scripts and eyes find their lines. */
import { degreesEast } from '../grid/regions';
import type { Outdiag, OutdiagLayer, Spread } from './outdiag';

type Value = number | null | undefined;

const fixed = (value: Value, decimals = 7): string => value?.toFixed(decimals) ?? '-';

/** Fortran's E format: 0.174938E+09. */
function exponential(value: Value, digits: number): string {
  if (value === null || value === undefined) return '-';
  const [mantissa, power] = Math.abs(value)
    .toExponential(digits - 1)
    .split('e');
  const exponent = value ? Number(power) + 1 : 0;
  return `${value < 0 ? '-' : ''}0.${mantissa.replace('.', '')}E${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

export function outdiagText(outdiag: Outdiag): string {
  const { step, date, maxStreamFunction: psi, layers, ice } = outdiag;
  // The report prints every second layer, and the transports through their tops.
  const printed = layers.filter((_, k) => k % 2 === 1);
  const row = (heading: string, cell: (layer: OutdiagLayer) => string): string =>
    heading.padEnd(31) + printed.map((layer) => cell(layer).padStart(13)).join('');
  const range = (heading: string, spread: Spread | null | undefined, unit: string): string =>
    `RANGE ${heading.padEnd(23)}FROM ${fixed(spread?.min).padStart(11)} TO ${fixed(spread?.max).padStart(11)}  AVERAGE ${fixed(spread?.mean).padStart(11)} ${unit}`;
  const monthAndDay = String(100 * date.month + date.day).padStart(4, '0');
  const where = psi ? ` AT LON= ${Math.round(degreesEast(0, psi.longitude))}. LAT= ${Math.round(psi.latitude)}.` : '';
  return [
    `TIMESTEP NUMBER ${step}  YEAR: ${date.year}  DATE (MMDD): ${monthAndDay}`,
    `MAXIMUM OF BAROTROPIC STREAMFUNCTION IN M**3/S ${exponential(psi?.value, 6)}${where}`,
    row('LAYER DEPTH IN M', (layer) => fixed(layer.depth, 2)),
    row('AV.POT.TEMP.(C)', (layer) => fixed(layer.temperature)),
    row('AV.SALINITY IN 0/00', (layer) => fixed(layer.salinity)),
    row('AV.KINETIC ENERGY J/M**3', (layer) => fixed(layer.kineticEnergy)),
    row('INTERFACE DEPTH IN M', (layer) => fixed(layer.top, 2)),
    row('SUM OF UPW. TRANSPORTS M**3/S', (layer) => exponential(layer.upward, 5)),
    row('SUM OF DOWNW.TRANSPORTS M**3/S', (layer) => exponential(layer.downward, 5)),
    row('CONVECTIVE ADJUSTMENT EVENTS:', (layer) => fixed(layer.convectionEvents, 0)),
    `ICEVOLUME M**3 ${exponential(ice?.volume, 7)}  ICECOVERED AREA M**2 ${exponential(ice?.area, 7)}  AV. THICKNESS IN M ${fixed(ice?.thickness.mean)}`,
    range('ICETHICKNESS', ice?.thickness, 'M'),
    range('TEMPERATURE AT SURFACE', outdiag.surfaceTemperature, 'CELSIUS'),
    range('SALINITY AT SURFACE', outdiag.surfaceSalinity, '0/00'),
    `GLOBAL AV.DIAGN.HEATFLUX ${exponential(outdiag.heatFlux, 4)} W/M**2, GLOBAL AV.DIAGN.NET FRESHWATERFLUX ${exponential(outdiag.freshwaterFlux, 4)} MM/MONTH`,
    '',
  ].join('\n');
}
