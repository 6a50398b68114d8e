import type { Snapshot, SnapshotFields } from '../model/snapshot';
import type { AveragedName, Ocean, State, StateName } from '../model/state';
import type { World } from '../model/world';
import type { EngineKind } from './backend';

/** Which arrays to copy out of an engine. */
export interface Selection {
  readonly now?: readonly StateName[];
  readonly mean?: readonly AveragedName[];
  /** Lets the engine overwrite the arrays in the next snapshot that is lent, as fresh memory costs more than the copy. */
  readonly lent?: boolean;
}

export interface Averages {
  readonly steps: number;
  readonly mean: SnapshotFields;
}

/** A measurement of an ocean. What it is given and what it answers are plain data, and a worker knows it by name. */
export interface Survey<Given, Answer> {
  readonly name: string;
  readonly selection: Selection;
  measure(snapshot: Snapshot, given: Given): Answer;
}

/** The answer may rest on lent arrays, so it must be called for before the next survey. */
export type Take<Answer> = (answer: () => Answer) => void;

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
  /**
   * Sums these variables after every step from now on, in place of any asked for before. Those that are not linear in
   * the state, such as `speed`, are worked out at each step. The sums are part of the state, and the request outlives `load`.
   */
  average(names: readonly AveragedName[]): Promise<void>;
  /** Their means over the steps since they were asked for or last taken. Variables that are switched off are absent. */
  takeAverages(): Promise<Averages>;
  /**
   * A copy of everything, from which `load` goes on bit for bit.
   * @param lent lets the engine overwrite it once it has moved on; the caller must only read it
   */
  getState(lent?: boolean): Promise<State>;
  /** A copy of what plots need, or of the selected arrays alone. */
  snapshot(selection?: Selection): Promise<Snapshot>;
  /** Need not wait for its answer, which is taken before any later snapshot or state is given. Call it through `surveyOf`. */
  survey?<Given, Answer>(survey: Survey<Given, Answer>, given: Given, take: Take<Answer>): Promise<void>;
  dispose(): void;
}
