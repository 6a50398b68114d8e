/** What the plots show: the run as it is, a moment of its past, or files. */
import { HEADLINE, HEADLINE_NAMES, headlineOf } from '../../diagnostics/headline';
import type { Run } from '../../experiments/run';
import { dateOfStep, DAYS_PER_MONTH, DAYS_PER_YEAR } from '../../model/calendar';
import type { Snapshot } from '../../model/snapshot';
import { parametersOf } from '../../model/world';
import type { Histories, Oceans } from '../../plots/data';
import type { Moment, Shown } from './ocean-api';

export interface Display {
  describe(): Shown;
  /** Copies, which the caller may give away. */
  oceans(): Promise<Oceans>;
  histories(): Histories;
  /** The same for as long as only the run's steps within a year have changed. */
  readonly historiesKey: number;
  /** The same source at a moment of its timeline. */
  at(step: number): Display;
}

export function momentOf(run: Run, step: number): Moment {
  return { step, date: dateOfStep(step, parametersOf(run.world).timeStep) };
}

export function runDisplay(run: Run, title: string, pastStep?: number): Display {
  // A run that has broken down has no present to show.
  const past = (): number | undefined => pastStep ?? (run.breakdown && run.timeline.before(run.lastGoodStep).step);
  return {
    describe: () => ({
      source: past() === undefined ? 'run' : 'past',
      title,
      ...momentOf(run, past() ?? run.step),
      timeline: [...new Set([...run.timeline.steps, run.step])].map((step) => momentOf(run, step)),
    }),
    async oceans() {
      const step = past();
      if (step !== undefined) return run.timeline.oceansAt(step);
      return { snapshot: await run.snapshot(), control: await run.control?.snapshot() };
    },
    histories: () => ({ series: run.series, controlSeries: run.control?.series, changes: run.marks }),
    get historiesKey() {
      return Math.floor(run.step / run.stepsPerYear) + run.log.length;
    },
    at: (step) => runDisplay(run, title, step < run.step ? run.timeline.before(step).step : undefined),
  };
}

export function fileDisplay(
  given: readonly Snapshot[],
  title: string,
  source: 'file' | 'first-view' = 'file',
): Display {
  const snapshots = given.toSorted((a, b) => a.step - b.step);
  const timeline = snapshots.map(({ step, date }) => ({ step, date }));
  let histories: Histories | undefined;
  const showing = (snapshot: Snapshot): Display => ({
    describe: () => ({ source, title, step: snapshot.step, date: snapshot.date, timeline }),
    oceans: async () => ({
      snapshot: { ...snapshot, now: structuredClone(snapshot.now), mean: structuredClone(snapshot.mean) },
    }),
    histories: () => (histories ??= snapshots.length > 1 ? historiesOf(snapshots) : {}),
    historiesKey: 0,
    at: (step) => showing(snapshots.findLast((other) => other.step <= step) ?? snapshots[0]),
  });
  return showing(snapshots[snapshots.length - 1]);
}

function historiesOf(snapshots: readonly Snapshot[]): Histories {
  const rows = snapshots.map(headlineOf);
  const years = snapshots.map(
    ({ date }) => date.year - 1 + ((date.month - 1) * DAYS_PER_MONTH + date.day) / DAYS_PER_YEAR,
  );
  const columns = HEADLINE_NAMES.map((name) => {
    const { label, unit } = HEADLINE[name];
    return { name, label, unit, values: rows.map((row) => row[name] ?? NaN) };
  });
  return { series: { years, columns } };
}
