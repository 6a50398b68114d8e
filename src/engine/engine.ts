import type { Ocean, State } from '../model/state';
import type { Snapshot } from '../model/snapshot';
import type { World } from '../model/world';
import type { EngineKind } from './backend';
import type { AveragedName, StateName } from '../model/state';

/** Which arrays to copy out of an engine. */
export interface Selection {
  readonly now?: readonly StateName[];
  readonly mean?: readonly AveragedName[];
}

/** Steps a world. Calls must not overlap: await each before the next. */
export interface Engine {
  readonly kind: EngineKind;
  readonly world: World;
  /** Steps since the start of year 1. */
  readonly step: number;
  /** Rejects with a `BreakdownError` if the ocean turns impossible; `load` a good state to go on. */
  advance(steps?: number): Promise<void>;
  /** Replaces world and state, on any grid. */
  load(ocean: Ocean): Promise<void>;
  /** Changes settings or forcing at this step boundary. The topography must be the same object. */
  setWorld(world: World): Promise<void>;
  /** A copy of everything, from which `load` goes on bit for bit. */
  getState(): Promise<State>;
  /** A copy of what plots need, or of the selected arrays alone. */
  snapshot(selection?: Selection): Promise<Snapshot>;
  dispose(): void;
}
