/** The atmosphere's part of a state, or a first guess at it. */
import { RADIANS } from '../../grid/grid';
import type { Arrays, StateName } from '../../model/state';
import { LAPSE_RATE } from './constants';
import type { ControlMonth } from './control';
import { BUCKET } from './ground';
import type { Land } from './land';
import { meshOf } from './mesh';
import { add } from './planes';

const NAMES = [
  'humidityNodes',
  'snow',
  'soilWater',
  'heatOwed',
  'skinTemperature',
  'iceShield',
  'seaIceCover',
  'seaWetness',
  'thickIce',
  'thickIceGrowth',
] as const;

/** src/physics/processes/climate.ts says what each is. The nodes of the mesh fill the start of their planes. */
export type AirState = Readonly<Record<(typeof NAMES)[number] | 'nodes', Float64Array>>;

export const nodesNameOf = (control: unknown): 'airNodes' | 'airChangeNodes' =>
  control ? 'airChangeNodes' : 'airNodes';

/** Copies of the planes that are held. Without them, the air starts from what the state knows of the surface. */
export function firstAir(land: Land, held: Arrays<StateName>, usual?: ControlMonth): AirState {
  const { grid, scalar } = land.geometry;
  const copy = (values: ArrayLike<number> = []): Float64Array => {
    const plane = new Float64Array(grid.size);
    plane.set(values);
    return plane;
  };
  const state = Object.fromEntries(NAMES.map((name) => [name, copy(held[name])])) as Omit<AirState, 'nodes'>;
  const nodes = held[nodesNameOf(usual)];
  if (nodes) return { ...state, nodes: copy(nodes) };

  const air = usual ? add(copy(held.airTemperatureChange), usual.settledChange, -1) : firstTemperature(land, held);
  const onLand = (stored: ArrayLike<number> | undefined, otherwise: number): Float64Array =>
    scalar.depth.map((depth, n) => (depth ? 0 : (stored?.[n] ?? otherwise)));
  return {
    ...state,
    nodes: copy(meshOf(grid).average(air)),
    humidityNodes: copy(usual?.humidity),
    heatOwed: copy(),
    snow: onLand(usual?.snow ?? held.snow, 0),
    soilWater: onLand(usual?.soil ?? held.soilWater, BUCKET / 2),
    skinTemperature: air.map((celsius, n) => (scalar.layers[n] ? celsius + (usual?.skin[n] ?? 0) : 0)),
  };
}

/** At sea level, °C. */
function firstTemperature({ geometry: { grid, scalar }, height }: Land, held: Arrays<StateName>): Float64Array {
  const { airTemperature, temperature, ice } = held;
  if (airTemperature) return airTemperature.map((celsius, n) => celsius + LAPSE_RATE * height[n]);
  return height.map((_, n) => {
    const usual = 27 - 42 * Math.sin(grid.latitude[Math.floor(n / grid.ni)] * RADIANS) ** 2;
    return scalar.layers[n] && temperature && !ice?.[n] ? temperature[n] : usual;
  });
}
