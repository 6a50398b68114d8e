/**
 * Oceans with the same grid and variables share each dispatch and round trip. Each has a seat, where its commands wait
 * until it needs an answer. The commands of all seats are then merged, with those of any one still in their order.
 */
import type { BatchBuffers, Range } from './batch-buffers';
import type { Dispatch } from './dispatches';

interface Pass {
  readonly dispatch: Dispatch;
  readonly repetitions: number;
  /** The copies that come before it. */
  readonly before: readonly (() => void)[];
}

interface Question {
  readonly ranges: readonly Range[];
  /** What must be done before they are read. */
  readonly work: Work;
  readonly resolve: (values: Float32Array[]) => void;
  readonly reject: (error: unknown) => void;
}

interface Work {
  readonly passes: Pass[];
  /** Those after the last pass. */
  copies: (() => void)[];
}

interface Place {
  work: Work;
  question?: Question;
}

/** One ocean's hold on a batch. */
export interface Seat {
  /** Sets all its arrays to zero. */
  clear(): void;
  write(range: Range, values: ArrayLike<number>): void;
  record(dispatch: Dispatch, repetitions: number): void;
  /** After all that was asked for so far. What is asked for just after it is under way while the answer comes. */
  read(ranges: readonly Range[]): Promise<Float32Array[]>;
  leave(): void;
}

const noWork = (): Work => ({ passes: [], copies: [] });

export class Batch {
  private readonly places = new Map<number, Place>();
  private timer?: ReturnType<typeof setTimeout>;
  private isOnTrip = false;

  constructor(private readonly buffers: BatchBuffers) {}

  /** @param seat one that is free */
  sit(seat: number, onLeaving: () => void): Seat {
    const { buffers, places } = this;
    const place: Place = { work: noWork() };
    places.set(seat, place);
    return {
      clear: () => void (place.work = { passes: [], copies: [() => buffers.clear(seat)] }),
      write(range, values) {
        if (values.length !== range.size)
          throw new RangeError(`${values.length} values do not fit a range of ${range.size}.`);
        const copy = new Float32Array(values);
        place.work.copies.push(() => buffers.write(seat, range, copy));
      },
      record: (dispatch, repetitions) =>
        void place.work.passes.push({ dispatch, repetitions, before: place.work.copies.splice(0) }),
      read: (ranges) =>
        new Promise((resolve, reject) => {
          place.question = { ranges, work: place.work, resolve, reject };
          place.work = noWork();
          this.planTrip();
        }),
      leave: () => {
        places.delete(seat);
        this.planTrip();
        onLeaving();
      },
    };
  }

  /** It leaves at once if all are waiting, and otherwise when those that are at work in this task have had their turn. */
  private planTrip(): void {
    const waiting = [...this.places.values()].filter(({ question }) => question).length;
    if (waiting === 0 || this.isOnTrip) return;
    if (waiting === this.places.size) queueMicrotask(() => void this.makeTrip());
    else this.timer ??= setTimeout(() => void this.makeTrip());
  }

  private async makeTrip(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const aboard = [...this.places].flatMap(([seat, place]) =>
      place.question ? { seat, place, ...place.question } : [],
    );
    if (this.isOnTrip || !aboard.length) return;
    this.isOnTrip = true;
    try {
      for (const { place } of aboard) place.question = undefined;
      this.encode(aboard);
      const reading = this.buffers.read(
        aboard.flatMap(({ seat, ranges }) => ranges.map((range) => [seat, range] as const)),
      );
      this.encode(aboard.map(({ seat, place }) => ({ seat, work: place.work })));
      this.buffers.submit();
      const values = await reading;
      for (const { ranges, resolve } of aboard) resolve(values.splice(0, ranges.length));
    } catch (error) {
      for (const { reject } of aboard) reject(error);
    }
    this.isOnTrip = false;
    this.planTrip();
  }

  /** Empties them. The longest list leads, so that one with a pass more than the others falls into step with them again. */
  private encode(all: readonly { readonly seat: number; readonly work: Work }[]): void {
    const keyOf = (pass?: Pass): string => `${pass?.dispatch.entryPoint} ${pass?.repetitions}`;
    for (;;) {
      const [next] = all.map(({ work }) => work.passes).reduce((a, b) => (b.length > a.length ? b : a));
      if (!next) break;
      const sharing = all.filter(({ work }) => keyOf(work.passes.at(0)) === keyOf(next));
      for (const { work } of sharing) work.passes.shift()?.before.forEach((copy) => copy());
      this.buffers.dispatch(
        sharing.map(({ seat }) => seat),
        next.dispatch,
        next.repetitions,
      );
    }
    for (const { work } of all) work.copies.splice(0).forEach((copy) => copy());
  }
}
