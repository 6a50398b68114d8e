import { SECONDS_PER_YEAR } from './calendar';
import type { Parameters } from './parameters';

export const DYE_NAMES = ['dye1', 'dye2', 'dye3'] as const;
export const TRACER_NAMES = ['temperature', 'salinityAnomaly', 'age', 'radiocarbon', ...DYE_NAMES] as const;
export type TracerName = (typeof TRACER_NAMES)[number];

/**
 * How a tracer behaves in one step. The sources act on passive tracers only, after the surface fluxes:
 * c += growth − decay·c in every layer, then in the top one c ← c·h/(h + exchange), which draws it toward 0.
 */
export interface Tracer {
  readonly name: TracerName;
  /** Advection has converged when no value changes by more than this. */
  readonly tolerance: number;
  readonly growth: number;
  readonly decay: number;
  /** Metres of water brought to 0 at the surface in a step; none is when the surface is closed. */
  readonly exchange: number;
  /** Whether sea ice stops the exchange. */
  readonly shielded: boolean;
  /** Whether the amount, not the concentration, is kept when ice or rain changes the top layer's thickness. */
  readonly diluted: boolean;
}

/** In calendar years of 365.25 days. */
const RADIOCARBON_HALF_LIFE = 5730;
const SECONDS_PER_CALENDAR_YEAR = 365.25 * 86_400;
/** An exchange so deep that it resets the top layer, m. */
const RESET = 1e12;

/** Temperature, salinity, and then the passive tracers that are switched on. */
export function tracersOf(parameters: Parameters): Tracer[] {
  const { timeStep, advectionTolerance, surfaceClosed } = parameters;
  const years = timeStep / SECONDS_PER_YEAR;
  const open = surfaceClosed ? 0 : 1;
  const decay = -Math.expm1((-Math.LN2 * timeStep) / (RADIOCARBON_HALF_LIFE * SECONDS_PER_CALENDAR_YEAR));
  const tracer = (name: TracerName, unitsPerKelvin: number, sources: Partial<Tracer> = {}): Tracer => ({
    name,
    tolerance: advectionTolerance * unitsPerKelvin,
    ...{ growth: 0, decay: 0, exchange: 0, shielded: false, diluted: false },
    ...sources,
  });
  const tracers = [tracer('temperature', 1), tracer('salinityAnomaly', 0.2)];
  if (parameters.idealAge) tracers.push(tracer('age', 50, { growth: years, exchange: open * RESET }));
  if (parameters.radiocarbon) {
    // Δ¹⁴C in ‰ decays toward −1000.
    const exchange = open * parameters.radiocarbonExchange * years;
    tracers.push(tracer('radiocarbon', 10, { growth: -1000 * decay, decay, exchange, shielded: true }));
  }
  for (const name of DYE_NAMES.slice(0, parameters.dyes)) tracers.push(tracer(name, 0.01, { diluted: true }));
  return tracers;
}
