/** Where `earth` is wrong, in words, with the figures of this run. */
import { min } from 'd3';
import { layerIntegrals, meanAtDepth } from '../../src/diagnostics/integrals';
import { basinOf } from '../../src/grid/basins';
import { type Area, box } from '../../src/grid/regions';
import { levitusOn } from '../earth/levitus';
import { fixed } from '../markdown';
import type { Control } from './control';

export function biasesOf({ climate: { annual, headline, ice } }: Control): string[] {
  const { geometry } = annual;
  const levitus = levitusOn(geometry);
  /** The model less Levitus, with its sign. */
  const bias = (name: 'temperature' | 'salinity', area: Area, depth: number): string => {
    const errors = levitus[name].map((observed, cell) => (annual.now[name]?.[cell] ?? NaN) - observed || 0);
    const value = meanAtDepth(geometry, layerIntegrals(annual, errors, basinOf(geometry, area)?.scalar), depth) ?? NaN;
    return `${value > 0 ? '+' : ''}${fixed(value, name === 'temperature' ? 1 : 2)}${name === 'temperature' ? ' K' : ''}`;
  };
  const southAtlantic = box(-50, 15, -30, 10);
  return [
    `There is no mixed layer. Under a fresh top layer, winter cooling does not reach the second, which is too warm: at 75 m, ${bias('temperature', box(0, 360, -70, -52), 75)} in the Southern Ocean and ${bias('temperature', box(140, 230, 45, 60), 75)} in the subpolar Pacific.`,
    `The upper tropics are too cold, ${bias('temperature', box(0, 360, -25, 25), 75)} at 75 m. The calibration follows the report's table there, which is colder than Levitus.`,
    `Antarctic Intermediate Water is too weak: at 700 m the tropical and South Atlantic is off by ${bias('temperature', southAtlantic, 700)}, and by ${bias('salinity', southAtlantic, 700)} in salinity.`,
    `The subtropical thermocline is too fresh, ${bias('salinity', box(0, 360, -35, -15), 150)} at 150 m in the south.`,
    `The Atlantic carries ${fixed(headline.atlanticHeat26PW, 2)} PW at 26°N, where 1.33 PW is observed, and Drake Passage is at the low end of what is observed.`,
    `Antarctic winter ice covers ${fixed(Math.max(...ice.south), 0)} million km², against 18.5. Ice neither drifts nor has leads.`,
    `The deep North Pacific is ventilated too slowly. Its Δ¹⁴C is inside the target as a mean, but the lowest cell has ${fixed(min(annual.now.radiocarbon ?? []), 0)} ‰.`,
    'The overturning has no hysteresis: stopped by hosing, it comes back in some centuries once the hosing ends. The lesson on it uses the flat box.',
    'Boundary currents are several times too wide and too slow, and the Gulf Stream leaves the coast too far north. There are no eddies, and no tides.',
    'Deep water forms by convection in the open sea. The grid has no overflows down a slope.',
  ];
}
