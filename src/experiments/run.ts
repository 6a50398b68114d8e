/** A running ocean that can be changed, forked, rewound and saved. The page, the lessons and the command all drive one. */
import type { Traces, Watch } from '../diagnostics/trace';
import type { EngineKind } from '../engine/backend';
import type { Selection } from '../engine/engine';
import { type CheckpointOptions, readCheckpoint } from '../formats/checkpoint';
import type { InputFile } from '../formats/input';
import type { Region } from '../grid/regions';
import type { ModelDate } from '../model/calendar';
import { type Breakdown, BreakdownError, InputError } from '../model/errors';
import type { Snapshot } from '../model/snapshot';
import type { Ocean } from '../model/state';
import type { World } from '../model/world';
import type { YearsOfFlow } from '../model/year-of-flow';
import type { ReadAsset } from '../worlds/earths';
import type { Bundle } from './bundle';
import { type Change, type LogEntry, parseChange } from './change';
import { type Clock, clockAfter, dateAt, yearsAt } from './clock';
import type { Course } from './course';
import { Driver, type RunOptions } from './driver';
import { type Experiment, type FilesSource, makeExperiment } from './experiment';
import { controlsFor, type FileControls } from './file-controls';
import { FlowYears } from './flow-years';
import { standpointOf, tracesOf } from './hindsight';
import type { Recorder } from './history/recorder';
import type { CreateEngine } from './integration';
import type { Mark } from './log';
import {
  type Details,
  fileControlOf,
  readRun,
  recordOfExperiment,
  recordOfOcean,
  type RunRecord,
  writeRun,
} from './run-record';
import type { Schedule } from './schedule';
import type { SeriesTable } from './series';
import { type Moment, type Timeline, twinsOf } from './timeline';
import type { Twins } from './twins';
import { type Stroke, strokesOf } from './undo';

export type { RunOptions };

/** Calls may overlap: each waits for those before it. After a fault, those that need the engine throw it again until a good state is loaded. */
export class Run {
  private flowYears?: FlowYears;
  private queue: Promise<unknown> = Promise.resolve();

  private constructor(
    private readonly driver: Driver,
    public details: Details = { title: '', description: '' },
  ) {}

  /** At the start of an experiment, whose changes are then made as their steps come. `start` stands in for its files. */
  static async open(
    experiment: Experiment,
    options: RunOptions & { readAsset: ReadAsset } & Omit<Bundle, 'experiment'>,
  ): Promise<Run> {
    return Run.of(await recordOfExperiment(experiment, options.readAsset, options.start, options.controls), options);
  }

  /** On an ocean made from the user's files, which a link will ask for by name. */
  static async start(ocean: Ocean, options: RunOptions & { files?: readonly string[] | FilesSource }): Promise<Run> {
    return Run.of(recordOfOcean(ocean, options.files ?? [ocean.world.name]), options);
  }

  /** From a checkpoint, with its log, schedules, series and control. */
  static async resume(file: InputFile, options: RunOptions): Promise<Run> {
    return Run.of(readRun(file), options);
  }

  static async of(record: RunRecord, options: RunOptions): Promise<Run> {
    return new Run(await Driver.of(record, options), record.details);
  }

  private get twins(): Twins {
    return this.driver.twins;
  }
  get timeline(): Timeline {
    return this.driver.timeline;
  }
  /** Steps since the start of year 1, whatever their length. */
  get step(): number {
    return this.driver.step;
  }
  /** Since the start of year 1. */
  get years(): number {
    return yearsAt(this.twins.clock, this.step);
  }
  get date(): ModelDate {
    return dateAt(this.twins.clock, this.step);
  }
  /** When each step falls, with the changes that are still to come. */
  get clock(): Clock {
    return clockAfter(this.twins.clock, this.pending, this.world.defaults.timeStep);
  }
  get startStep(): number {
    return this.driver.origin.step;
  }
  get stepsPerYear(): number {
    return this.twins.experiment.stepsPerYear;
  }
  get world(): World {
    return this.driver.world;
  }
  get engineKind(): EngineKind {
    return this.twins.experiment.engine.kind;
  }
  get log(): readonly LogEntry[] {
    return this.driver.log;
  }
  /** The changes of the experiment that are still to come. */
  get pending(): readonly LogEntry[] {
    return this.driver.pending;
  }
  get marks(): Mark[] {
    return this.driver.changes.marks(this.twins.clock);
  }
  get course(): Course {
    return this.twins.experiment.course;
  }
  get schedules(): readonly Schedule[] {
    return this.twins.experiment.course.schedules;
  }
  get regions(): readonly Region[] {
    return this.driver.regions;
  }
  /** A copy. */
  get series(): SeriesTable {
    return this.twins.experiment.series.table();
  }
  get canUndo(): boolean {
    return strokesOf(this.log, this.step).length > 0;
  }
  /** Redo makes the last of these again. */
  get undone(): readonly Stroke[] {
    return this.driver.changes.undone;
  }
  get canRedo(): boolean {
    return this.driver.changes.undone.length > 0;
  }
  get watches(): readonly Watch[] {
    return this.driver.watcher.watches;
  }
  get keepsFlows(): boolean {
    return this.flowYears !== undefined;
  }
  get breakdown(): Breakdown | undefined {
    return this.driver.failure?.error instanceof BreakdownError ? this.driver.failure.error.breakdown : undefined;
  }

  /** In a thread of its own it may be behind, and its series is whole only once it has been read or saved. */
  get control(): { readonly series: SeriesTable; snapshot(selection?: Selection): Promise<Snapshot> } | undefined {
    const { control } = this.twins;
    return (
      control && {
        get series() {
          return control.series.table();
        },
        snapshot: (selection) =>
          this.onEngine(() => (this.twins.control ?? this.twins.experiment).engine.snapshot(selection)),
      }
    );
  }

  advance(steps = 1): Promise<void> {
    return this.onEngine(() => this.driver.runTo(this.step + steps));
  }

  /** Does nothing if that step has passed. */
  advanceTo(step: number): Promise<void> {
    return this.onEngine(() => this.driver.runTo(step));
  }

  /**
   * Makes and logs a change. One that is refused, with an `InputError`, leaves the run as it was. For another time
   * step, the run first goes on to where a step of that length ends.
   */
  apply(given: Change): Promise<void> {
    return this.onEngine(() => this.driver.apply(parseChange(given)));
  }

  /** From now on the means of a history are taken, by a recorder that is made from the present snapshot. */
  record(make: (start: Snapshot, step: number) => Recorder): Promise<Recorder> {
    return this.onEngine(
      async () => (this.driver.recorder = make(await this.twins.experiment.engine.snapshot(), this.step)),
    );
  }

  stopRecording(recorder: Recorder): Promise<void> {
    return this.inTurn(async () => {
      if (this.driver.recorder === recorder) this.driver.stopRecording();
    });
  }

  /** Each region has its series from now on. One that was removed and comes back has its earlier years too. */
  setRegions(regions: readonly Region[]): void {
    this.driver.setRegions(regions);
  }

  /** Takes an ocean from a file as the control. A checkpoint or a bundle carries it; an experiment only names it. */
  useAsControl(ocean: Ocean, name = ocean.world.name): Promise<void> {
    const { change, fileControls } = fileControlOf(ocean, name);
    this.driver.fileControls = { ...this.driver.fileControls, ...fileControls };
    return this.apply(change);
  }

  snapshot(selection?: Selection): Promise<Snapshot> {
    return this.onEngine(() => this.twins.experiment.engine.snapshot(selection));
  }

  /**
   * The twelve monthly flows of the last year completed, now or by a moment of the timeline. Where no whole year lies
   * behind, they are those of the year ahead. The run goes on keeping them, which slows it, until `dropFlows`.
   */
  yearsOfFlow(moment?: Moment): Promise<YearsOfFlow> {
    const find = (): Promise<YearsOfFlow> => (this.flowYears ??= new FlowYears()).at(standpointOf(this.driver, moment));
    return moment ? this.inTurn(find) : this.onEngine(find);
  }

  /**
   * What these plots show against time, now or by a moment of the timeline. From here on the run samples them and no
   * others. For a new one it goes over its last steps again, on engines of their own.
   * @param whole as far back as they ask, however long that takes
   */
  traces(
    watches: readonly Watch[],
    { moment, whole = false }: { moment?: Moment; whole?: boolean } = {},
  ): Promise<Traces> {
    return this.inTurn(() => {
      const until = this.driver.failure ? Math.min(this.step, this.lastGoodStep) : this.step;
      return tracesOf(this.driver, watches, { moment, whole, until });
    });
  }

  dropFlows(): void {
    this.flowYears = undefined;
    this.twins.dropFlows();
  }

  ocean(): Promise<Ocean> {
    return this.onEngine(() => this.twins.experiment.ocean());
  }

  /** Copies of the ocean and of its control. */
  oceans(): Promise<{ experiment: Ocean; control?: Ocean }> {
    return this.onEngine(async () => ({
      experiment: await this.twins.experiment.ocean(),
      control: await this.twins.control?.ocean(),
    }));
  }

  /** A file from which `resume` goes on bit for bit, from now or from a moment of the timeline. */
  checkpoint(options: Omit<CheckpointOptions, 'base'> = {}, moment?: Moment): Promise<Uint8Array<ArrayBuffer>> {
    const write = async (): Promise<Uint8Array<ArrayBuffer>> => {
      const [{ details }, { origin, regions }] = [this, this.driver];
      const [log, pending, undone] = moment
        ? [this.log.slice(0, moment.entries), [], []]
        : [this.log, this.pending, this.undone];
      const fileControls = controlsFor([...log, ...pending], this.driver.fileControls);
      const twins = moment ? twinsOf(moment) : await this.twins.save();
      return writeRun({ details, origin, log, pending, undone, regions, fileControls, ...twins }, options);
    };
    return moment ? this.inTurn(write) : this.onEngine(write);
  }

  /** What makes this run again: up to a moment of its timeline, or up to its present step and then any changes still to come. */
  experiment(
    details: Partial<Pick<Experiment, 'title' | 'description' | 'views' | 'result'>> = {},
    moment?: Moment,
  ): Experiment {
    const { world, settings, startYear, step: start } = this.driver.origin;
    const entries = moment ? this.log.slice(0, moment.entries) : [...this.log, ...this.pending];
    const changes = entries.map(({ step, change }) => ({ step: step - start, change }));
    const { regions, engineKind: engine } = this;
    const steps = (moment ?? this).step - start;
    return makeExperiment({ ...this.details, ...details, world, settings, startYear, changes, steps, engine, regions });
  }

  /** One of this run's experiments, with the oceans that it needs. */
  bundle(experiment: Experiment): Bundle {
    return {
      experiment,
      start: this.startingOcean(),
      controls: controlsFor(experiment.changes, this.driver.fileControls),
    };
  }

  /**
   * Makes the changes of another experiment from the same start the ones to come, and goes back as far as the two
   * differ. False, with nothing changed, if the timeline does not reach back that far.
   */
  steerBy(experiment: Experiment, controls: FileControls = {}): Promise<boolean> {
    return this.onEngine(() => this.driver.steerBy(experiment, controls));
  }

  /** For a run that was brought back by `steerBy`. */
  restoreUndone(strokes: readonly Stroke[]): void {
    this.driver.changes.undone = strokes;
  }

  /** The ocean that its experiment starts from, for a bundle; undefined on a shipped world. */
  startingOcean(): Ocean | undefined {
    const { start } = this.driver.origin;
    return start && readCheckpoint({ name: 'the start of the run', bytes: start }).ocean;
  }

  /** Goes back to any step since the timeline's first, before the changes made at it, and forgets all that came after. */
  rewind(step: number): Promise<void> {
    return this.inTurn(async () => {
      const target = Math.min(step, this.step);
      this.driver.changes.undone = [];
      await this.driver.returnTo(target, this.driver.changes.countBefore(target));
    });
  }

  /** Goes back to a moment of the timeline, with the changes that it had by then, and forgets all that came after. */
  branch(moment: Moment): Promise<void> {
    return this.inTurn(async () => {
      this.driver.changes.undone = [];
      await this.driver.returnTo(moment.step, moment.entries);
    });
  }

  /** The step that `recover` goes back to: just before the last change if that was recent, else the last moment kept. */
  get lastGoodStep(): number {
    // A state has proved good only once a step from it has succeeded.
    const proven = this.timeline.before((this.breakdown?.step ?? this.step + 2) - 2);
    return Math.max(proven.step, this.log.at(-1)?.step ?? 0);
  }

  recover(): Promise<void> {
    return this.rewind(this.lastGoodStep);
  }

  /** Goes on with other engines. If the old one has failed, the steps since the last moment are made again. */
  moveTo(createEngine: CreateEngine): Promise<void> {
    return this.inTurn(async () => {
      if (!this.driver.failure) await this.driver.keepMoment().catch(() => undefined);
      const { step, log, pending } = this;
      await this.driver.returnTo(step, log.length, createEngine, pending);
    });
  }

  dispose(): void {
    this.twins.dispose();
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task).catch((error: unknown) => {
      if (!(error instanceof InputError)) this.driver.failure ??= { error };
      throw error;
    });
    // It must not hold on to the result, which may be a whole ocean.
    this.queue = Promise.allSettled([result]).then(() => undefined);
    return result;
  }

  private onEngine<Result>(task: () => Promise<Result>): Promise<Result> {
    return this.inTurn(() => (this.driver.failure ? Promise.reject(this.driver.failure.error) : task()));
  }
}
