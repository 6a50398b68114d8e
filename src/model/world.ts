import { type Geometry, makeGeometry, type Topography } from '../grid/geometry';
import type { Grid } from '../grid/grid';
import type { Levels } from '../grid/levels';
import type { ParameterName, Parameters, Settings } from './parameters';
import type { Records } from './records';
import { resolveParameters } from './settings';

/** Planes that divide the year equally: one, twelve, or one per step. Finite everywhere, over land too. */
export type Cycle = readonly Float64Array[];

export interface Forcing {
  /** Pa, at vector points. */
  readonly windStressX: Cycle;
  readonly windStressY: Cycle;
  /** °C: of the sea surface with NSMIX=1, of the air with NSMIX=2. */
  readonly temperature: Cycle;
  readonly salinity: Cycle;
  /** m/s into the ocean; needed by NSFLU=1 and 2. */
  readonly freshwaterFlux?: Cycle;
  /** W/m² into the ocean; needed by NSFLU=1. */
  readonly heatFlux?: Cycle;
  /** W/m²: the coupling heat flux of the control climate, from which the answering atmosphere measures change. */
  readonly controlHeatFlux?: Cycle;
  /** The share of the sea that ice covered in that climate, from which `climate=changes` measures a change of albedo. */
  readonly controlIceCover?: Cycle;
  /** Where the ocean has since settled elsewhere: the answering air's change, K, and the heat flux, to measure from instead. */
  readonly settledAirChange?: Cycle;
  readonly settledHeatFlux?: Cycle;
  /** What the brush has added, in the units of the fields above. It acts in every surface mode. */
  readonly paintedWindStressX?: Cycle;
  readonly paintedWindStressY?: Cycle;
  readonly paintedHeatFlux?: Cycle;
  readonly paintedFreshwaterFlux?: Cycle;
  /** A gain in the plankton's growth, and mol/m²/s of alkalinity. */
  readonly paintedFertiliser?: Cycle;
  readonly paintedAlkalinity?: Cycle;
  /** Metres at scalar points: the ground, the ice sheets on it, and what the brush has added to those. */
  readonly landHeight?: Cycle;
  readonly iceSheet?: Cycle;
  readonly paintedIceSheet?: Cycle;
  /** 1 inside the hosing region that the user drew. */
  readonly hosingMask?: Cycle;
}

const OF_CONTROL: readonly string[] = ['controlHeatFlux', 'controlIceCover', 'settledAirChange', 'settledHeatFlux'];

/** Without what was measured in a control climate, and without any others that are named. */
export function withoutControl(forcing: Forcing, others: readonly (keyof Forcing)[] = []): Forcing {
  const dropped = [...OF_CONTROL, ...others];
  return Object.fromEntries(Object.entries(forcing).filter(([name]) => !dropped.includes(name))) as Forcing;
}

/** Noise on a control that differs from place to place. */
export interface Patches {
  readonly name: ParameterName;
  /** Its standard deviation, in the control's unit. */
  readonly amplitude: number;
  readonly sizeKm: number;
  readonly memoryYears: number;
  readonly seed: number;
  /** The step from which its series counts. */
  readonly step: number;
}

/** Everything that defines an ocean but its state. Plain data, never changed in place. */
export interface World {
  readonly name: string;
  readonly description: string;
  readonly grid: Grid;
  readonly levels: Levels;
  readonly topography: Topography;
  readonly forcing: Forcing;
  /** Whether its freshwater flux was diagnosed from restoring, where `hasDiagnosedFreshwater` cannot tell. */
  readonly diagnosedFreshwater?: boolean;
  /** What each year adds to the forcing. */
  readonly records?: Records;
  /** Set by a run from its schedules, and not stored. */
  readonly patches?: readonly Patches[];
  /** The world's own defaults: its calibration. */
  readonly defaults: Settings;
  /** What the user has set. */
  readonly settings: Settings;
}

export function parametersOf(world: Pick<World, 'defaults' | 'settings'>): Parameters {
  return resolveParameters(world.defaults, world.settings);
}

export function withSettings(world: World, settings: Settings): World {
  return { ...world, settings: { ...world.settings, ...settings } };
}

const geometries = new WeakMap<Topography, Geometry>();

/** The same object for as long as the world keeps its topography and levels. */
export function geometryOf({ grid, levels, topography }: Pick<World, 'grid' | 'levels' | 'topography'>): Geometry {
  let geometry = geometries.get(topography);
  if (geometry?.levels !== levels) geometries.set(topography, (geometry = makeGeometry(grid, levels, topography)));
  return geometry;
}
