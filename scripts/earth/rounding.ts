/** Digits that mean nothing are what makes a file large, so what ships is rounded to powers of two. */
import type { Arrays, StateName } from '../../src/model/state';
import type { Cycle, Forcing } from '../../src/model/world';

/** Binary places kept, in the units of `Forcing`. */
const FORCING_PLACES: Readonly<Record<string, number>> = {
  windStressX: 11,
  windStressY: 11,
  temperature: 5,
  salinity: 9,
  freshwaterFlux: 33,
  controlHeatFlux: 2,
  controlIceCover: 7,
  settledAirChange: 6,
  settledHeatFlux: 1,
  heatFlux: 2,
};

/** Binary places kept of the fields whose differences matter. The others keep significant bits. */
const STATE_PLACES: Readonly<Record<string, number>> = {
  temperature: 11,
  salinityAnomaly: 13,
  seaLevel: 16,
  ice: 12,
  compactness: 12,
  heatOwed: -12,
  age: 0,
  radiocarbon: 3,
  convection: 7,
};

export function toPlaces(values: Float64Array, places: number): Float64Array {
  return values.map((value) => Math.round(value * 2 ** places) / 2 ** places + 0);
}

export function toBits(values: Float64Array, bits: number): Float64Array {
  return values.map((value) => {
    const unit = 2 ** (Math.floor(Math.log2(Math.abs(value))) + 1 - bits);
    return value ? Math.fround(Math.round(value / unit) * unit) : 0;
  });
}

export function roundedCycle(cycle: Cycle, name: keyof Forcing): Cycle {
  return cycle.map((plane) => toPlaces(plane, FORCING_PLACES[name]));
}

export function roundedForcing(forcing: Forcing): Forcing {
  const names = Object.keys(forcing) as (keyof Forcing)[];
  return { ...forcing, ...Object.fromEntries(names.map((name) => [name, roundedCycle(forcing[name] ?? [], name)])) };
}

/** @param coarser how many bits fewer to keep than a state that will be run needs */
export function roundedArrays(arrays: Arrays<StateName>, coarser = 0): Arrays<StateName> {
  return Object.fromEntries(
    Object.entries(arrays).map(([name, values]) => [
      name,
      name in STATE_PLACES ? toPlaces(values, STATE_PLACES[name] - coarser) : toBits(values, 12 - coarser),
    ]),
  );
}
