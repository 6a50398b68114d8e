/** Earlier moments of a run, packed without loss and held under a memory cap, to look at and to go back to. */
import { packArray, unpackArray } from '../formats/container/arrays';
import { type Snapshot, snapshotOf } from '../model/snapshot';
import type { Ocean, State } from '../model/state';
import type { World } from '../model/world';
import type { Course } from './course';
import type { SeriesTable } from './series';
import type { SavedTwins } from './twins';
import type { Integration, SavedIntegration } from './integration';

/** An integration as it was. */
export interface Kept {
  readonly world: World;
  readonly course: Course;
  /** The state, with each of its arrays packed. */
  readonly packed: unknown;
  readonly bytes: number;
  readonly series: () => SeriesTable;
}

export interface Moment {
  readonly step: number;
  /** How many changes had been logged. */
  readonly entries: number;
  readonly experiment: Kept;
  readonly control?: Kept;
}

type Packed = ReturnType<typeof packArray>;

/** Copies plain data, with something else in place of each of its leaves. */
function mapLeaves<Leaf>(data: unknown, isLeaf: (value: object) => boolean, map: (leaf: Leaf) => unknown): unknown {
  if (typeof data !== 'object' || !data) return data;
  if (isLeaf(data)) return map(data as Leaf);
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, mapLeaves(value, isLeaf, map)]));
}

function pack(state: State): { packed: unknown; bytes: number } {
  let bytes = 0;
  const packed = mapLeaves(state, ArrayBuffer.isView, (array: Float64Array): Packed => {
    const own = packArray(array, 'f64');
    bytes += own.packed.length;
    return own;
  });
  return { packed, bytes };
}

function unpack(packed: unknown): State {
  return mapLeaves(
    packed,
    (value) => 'packed' in value,
    (array: Packed) => unpackArray(array.shape, array.packed),
  ) as State;
}

/** A series only grows, so its length is all that needs keeping. */
export async function keep(integration: Integration): Promise<Kept> {
  const { engine, course, series } = integration;
  const state = await engine.getState(true);
  const rows = series.length;
  return { world: engine.world, course, ...pack(state), series: () => series.table(rows) };
}

export function oceanOf({ world, packed }: Kept): Ocean {
  return { world, state: unpack(packed) };
}

/** The ocean, and its control if it had one then. */
export function oceansOf({ experiment, control }: Moment): { snapshot: Snapshot; control?: Snapshot } {
  return { snapshot: snapshotOf(oceanOf(experiment)), control: control && snapshotOf(oceanOf(control)) };
}

export function twinsOf({ experiment, control }: Moment): SavedTwins {
  const saved = (kept: Kept): SavedIntegration => ({
    ocean: oceanOf(kept),
    course: kept.course,
    series: kept.series(),
  });
  return { experiment: saved(experiment), control: control && saved(control) };
}

const bytesOf = ({ experiment, control }: Moment): number => experiment.bytes + (control?.bytes ?? 0);

export class Timeline {
  private moments: Moment[] = [];

  /** The two latest moments are kept whatever the cap, as a run recovers from them. */
  constructor(private readonly maxBytes: number) {}

  get all(): readonly Moment[] {
    return this.moments;
  }

  /** In order, each once. */
  get steps(): number[] {
    return [...new Set(this.moments.map(({ step }) => step))];
  }

  get bytes(): number {
    return this.moments.reduce((sum, moment) => sum + bytesOf(moment), 0);
  }

  get last(): Moment | undefined {
    return this.moments.at(-1);
  }

  /** The latest moment that is no later than a step and a length of the log, or else the earliest. */
  before(step: number, entries = Infinity): Moment {
    return this.moments.findLast((moment) => moment.step <= step && moment.entries <= entries) ?? this.moments[0];
  }

  add(moment: Moment): void {
    if (this.last?.step === moment.step && this.last.entries === moment.entries) this.moments.pop();
    this.moments.push(moment);
    while (this.moments.length > 2 && this.bytes > this.maxBytes) this.moments.splice(this.leastMissed(moment.step), 1);
  }

  dropAfter(moment: Moment): void {
    this.moments.length = this.moments.indexOf(moment) + 1;
  }

  /** The one whose loss leaves the shortest gap for its age, so that the recent past stays dense. The start goes last. */
  private leastMissed(now: number): number {
    const { moments } = this;
    let [least, leastCost] = [0, Infinity];
    for (let n = 1; n < moments.length - 2; n++) {
      const cost = (moments[n + 1].step - moments[n - 1].step) / Math.sqrt(now - moments[n].step + 1);
      if (cost < leastCost) [least, leastCost] = [n, cost];
    }
    return least;
  }
}
