/** Takes an ocean and its control forward and back along their log. Calls must not overlap: `Run` sees to that. */
import { readCheckpoint } from '../formats/checkpoint';
import type { Region } from '../grid/regions';
import { InputError } from '../model/errors';
import { parametersOf, withSettings, type World } from '../model/world';
import { checkWorld } from '../worlds/worlds';
import type { Change, LogEntry } from './change';
import { timeStepSetBy, yearsAt } from './clock';
import { isFloorEdit } from './course';
import { parseWith } from './documents';
import { type Experiment, regionsSchema } from './experiment';
import { checkControls, type FileControls } from './file-controls';
import type { Recorder } from './history/recorder';
import type { CreateEngine, Services } from './integration';
import { Log } from './log';
import { stepsToCommonEnd } from './retiming';
import { type Origin, type RunRecord, stepOf } from './run-record';
import { SettlingStopped } from './settling/progress';
import { keep, type Moment, Timeline, twinsOf } from './timeline';
import { Twins } from './twins';
import { displaces, isStroke, reversalOf, strokesOf } from './undo';
import { Watcher } from './watcher';

export interface RunOptions extends Services {
  readonly createEngine: CreateEngine;
  /** The memory for earlier moments. Without it, only the last good states are kept. */
  readonly timelineBytes?: number;
  /** The timeline that the run had when it was saved. */
  readonly moments?: readonly Moment[];
  /** False saves the cost of the yearly figures. */
  readonly series?: boolean;
}

/** The longest time between two moments, which is the most that a fault can cost. */
const MOMENT_YEARS = 10;

export class Driver {
  readonly timeline: Timeline;
  readonly origin: Origin;
  readonly changes: Log;
  readonly watcher = new Watcher();
  /** Steps since the start of year 1, whatever their length. */
  step: number;
  regions: readonly Region[];
  fileControls: FileControls;
  recorder?: Recorder;
  /** What stopped the engine. It is forgotten when a good state is loaded. */
  failure?: { readonly error: unknown };
  /** Whether the engine may still be summing for a history that nobody records. */
  private hasIdleSums: boolean;

  private constructor(
    public twins: Twins,
    record: RunRecord,
    private readonly options: RunOptions,
  ) {
    this.timeline = new Timeline(options.timelineBytes ?? 0);
    this.origin = record.origin;
    this.fileControls = record.fileControls ?? {};
    this.changes = new Log(record.log, record.pending, record.undone);
    this.regions = record.regions;
    this.step = stepOf(record);
    this.hasIdleSums = record.experiment.ocean.state.requested !== undefined;
  }

  static async of(record: RunRecord, { moments = [], ...options }: RunOptions): Promise<Driver> {
    const driver = new Driver(await Twins.open(record, options.createEngine, options), record, options);
    try {
      for (const moment of moments) driver.timeline.add(moment);
      await driver.keepMoment();
      await driver.makeDueChanges();
    } catch (error) {
      driver.twins.dispose();
      throw error;
    }
    return driver;
  }

  get log(): readonly LogEntry[] {
    return this.changes.made;
  }
  get pending(): readonly LogEntry[] {
    return this.changes.pending;
  }
  get world(): World {
    return this.twins.experiment.engine.world;
  }

  async apply(change: Change): Promise<void> {
    const { changes } = this;
    if (change.kind === 'undo') return this.undo();
    const made = change.kind === 'redo' ? changes.undone.at(-1) : change;
    if (!made) throw new InputError('redo', 'there is no edit to make again.');
    await this.runToCommonEnd(made);
    if (displaces(made)) await this.keepMoment();
    await this.make(made, this.timeline.last?.entries);
    if (isStroke(made)) changes.undone = change.kind === 'redo' ? changes.undone.slice(0, -1) : [];
  }

  stopRecording(): void {
    this.recorder = undefined;
    this.hasIdleSums = true;
  }

  setRegions(regions: readonly Region[]): void {
    const checked = parseWith(regionsSchema, regions, 'the regions');
    const kept = new Set(checked.map((region) => JSON.stringify(region)));
    const gone = this.regions.filter((region) => !kept.has(JSON.stringify(region)));
    for (const integration of [this.twins.experiment, this.twins.control]) {
      for (const region of gone) integration?.series.forget(region);
      for (const region of checked) integration?.series.recall(region);
    }
    this.regions = checked;
  }

  async steerBy(experiment: Experiment, controls: FileControls): Promise<boolean> {
    const held = { ...this.fileControls, ...controls };
    checkControls(experiment.changes, held);
    const target = experiment.changes.map(({ step, change }) => ({ step: this.origin.step + step, change }));
    const shared = this.changes.countShared(target);
    const step = Math.min(this.step, this.origin.step + experiment.steps, target.at(shared)?.step ?? Infinity);
    if (shared < this.log.length || step < this.step) {
      const moment = this.timeline.before(Math.min(step, this.log.at(shared)?.step ?? step), shared);
      if (moment.step > step || moment.entries > shared) return false;
      await this.load(moment);
      this.changes.cut(moment.entries, moment.entries);
    }
    this.fileControls = held;
    this.changes.pending = target.slice(this.log.length);
    this.setRegions(experiment.regions);
    await this.makeDueChanges();
    return true;
  }

  /** Lends a driver with engines of its own, which starts at a moment and has the rest of a log to come. */
  async beside<Result>(
    moment: Moment,
    log: readonly LogEntry[],
    task: (side: Driver) => Promise<Result>,
  ): Promise<Result> {
    const { origin, fileControls } = this;
    const [made, pending] = [log.slice(0, moment.entries), log.slice(moment.entries)];
    const record = { origin, fileControls, log: made, pending, regions: [], ...twinsOf(moment) };
    const [{ createEngine }, { readAsset }] = [this.twins, this.options];
    const side = await Driver.of(record, { createEngine, readAsset, series: false });
    return task(side).finally(() => side.twins.dispose());
  }

  async runTo(target: number): Promise<void> {
    if (!Number.isInteger(target))
      throw new InputError('the run', `it can stop only at a whole step, not at ${target}.`);
    await this.makeDueChanges();
    while (this.step < target) {
      const { engine, stepsPerYear } = this.twins.experiment;
      const yearEnd = this.step + stepsPerYear - (engine.step % stepsPerYear);
      if (this.hasIdleSums && !this.recorder) await engine.average([]);
      this.hasIdleSums = false;
      await this.recorder?.prepare(engine, this.step);
      const next =
        this.recorder || this.watcher.watches.length
          ? this.step + 1
          : Math.min(target, yearEnd, this.pending.at(0)?.step ?? Infinity);
      await this.twins.advanceTo(next, this.options.series === false ? undefined : this.regions);
      this.step = next;
      await this.recorder?.observe(engine, next);
      await this.watcher.observe(this.twins, next);
      if (next === yearEnd && this.isMomentDue()) await this.keepMoment();
      await this.makeDueChanges();
    }
  }

  private async runToCommonEnd(change: Change): Promise<void> {
    const timeStep = this.newTimeStep(change);
    if (!timeStep) return;
    const { step, world } = this.twins.experiment.engine;
    const more = stepsToCommonEnd(step, parametersOf(world).timeStep, timeStep);
    if (more) await this.runTo(this.step + more);
  }

  /** Refuses one that the ocean or its history cannot take. */
  private newTimeStep(change: Change): number | undefined {
    const timeStep = timeStepSetBy(change, this.world.defaults.timeStep);
    if (!timeStep || timeStep === parametersOf(this.world).timeStep) return undefined;
    checkWorld(withSettings(this.world, change.kind === 'set' ? change.settings : { timeStep }));
    this.recorder?.lengthUnder(timeStep);
    return timeStep;
  }

  /** Soon after a change, when much happens, a timeline takes its moments more often. */
  private isMomentDue(): boolean {
    const { clock } = this.twins;
    const yearsSince = (step: number): number => yearsAt(clock, this.step) - yearsAt(clock, step);
    const sinceChange = yearsSince(this.log.at(-1)?.step ?? this.origin.step);
    const interval = this.options.timelineBytes ? Math.min(sinceChange / 2, MOMENT_YEARS) : MOMENT_YEARS;
    return yearsSince(this.timeline.last?.step ?? 0) >= interval;
  }

  async keepMoment(): Promise<void> {
    const moment = { step: this.step, entries: this.log.length, ...(await this.twins.both(keep)) };
    this.timeline.add(moment);
    this.recorder?.keep(moment);
  }

  private async makeDueChanges(): Promise<void> {
    for (let next = this.pending.at(0); next && next.step <= this.step; next = this.pending.at(0)) {
      this.changes.pending.shift();
      await this.make(next.change).catch((error: unknown) => {
        if (error instanceof SettlingStopped && next) this.changes.pending.unshift(next);
        throw error;
      });
    }
  }

  /** @param settled how many entries of the log must stay as they are: all, unless the user's hand is on a slider */
  private async make(change: Change, settled = Infinity): Promise<void> {
    if (change.kind === 'redo') throw new InputError('the experiment', 'it must repeat an edit, not "redo" it.');
    const { engine, course } = this.twins.experiment;
    const edit = change.kind === 'undo' ? course.edits.at(-1) : change;
    if ((edit && isFloorEdit(edit)) || this.newTimeStep(change)) await this.recorder?.close(engine);
    if (change.kind === 'control-from-file') {
      checkControls([{ step: this.step, change }], this.fileControls);
      await this.twins.adopt(readCheckpoint({ name: change.name, bytes: this.fileControls[change.key] }).ocean);
    } else await this.twins.apply(change);
    this.changes.add({ step: this.step, change }, settled);
    // No rewind should have to settle again.
    if (change.kind === 'settle') await this.keepMoment();
    if (['fork', 'control-from-file', 'drop-control'].includes(change.kind)) this.watcher.forgetControl();
    await this.watcher.observe(this.twins, this.step);
  }

  /** A stroke that no step has followed is struck from the log, so the water or the dye that it displaced comes back. */
  private async undo(): Promise<void> {
    const { step, log, pending } = this;
    const last = strokesOf(log, step).at(-1);
    if (!last) throw new InputError('undo', 'there is no edit to undo.');
    const fresh = displaces(last) && log.at(-1)?.change === last && log.at(-1)?.step === step;
    if (fresh && this.timeline.before(step, log.length - 1).entries < log.length) {
      await this.returnTo(step, log.length - 1, undefined, pending);
    } else await this.make(reversalOf(last));
    this.changes.undone = [...this.changes.undone, last];
  }

  /** Loads the nearest moment, and replays the first `entries` of the log up to a step. */
  async returnTo(
    step: number,
    entries: number,
    createEngine?: CreateEngine,
    later: readonly LogEntry[] = [],
  ): Promise<void> {
    const moment = this.timeline.before(step, entries);
    await this.load(moment, step, createEngine);
    this.changes.cut(moment.entries, entries);
    this.changes.pending.push(...later);
    await this.runTo(step);
  }

  /** @param step where the run is going */
  private async load(moment: Moment, step = moment.step, createEngine?: CreateEngine): Promise<void> {
    if (createEngine) {
      const old = this.twins;
      this.twins = await Twins.open(twinsOf(moment), createEngine, this.options);
      old.dispose();
    } else await this.twins.load(twinsOf(moment));
    this.timeline.dropAfter(moment);
    this.recorder?.returnTo(moment, step);
    this.step = moment.step;
    this.failure = undefined;
    await this.watcher.observe(this.twins, moment.step);
  }
}
