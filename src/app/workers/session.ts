/** The owner of what is on screen: one run, what is shown of it or in its place, and the order in which things happen. */
import type { Watch } from '../../diagnostics/trace';
import type { CreateEngine } from '../../experiments/integration';
import type { Run } from '../../experiments/run';
import type { Moment } from '../../experiments/timeline';
import type { WantedAhead } from '../../model/ahead';
import { BreakdownError, InputError } from '../../model/errors';
import type { Snapshot } from '../../model/snapshot';
import { EARTHS, loadFirstView, type ReadAsset } from '../../worlds/earths';
import type { EngineChoice } from '../engines/choice';
import { Backups } from './backups';
import { type Display, fileDisplay, runDisplay } from './display';
import { errandOf, followErrand, leadsTo, leaveErrand } from './errands';
import { Mender } from './mender';
import type { Frame, RunOpening, WorkerEvent } from './ocean-api';
import { isRepeat, type OpenedRun, openRun, statusOf, takeUp } from './opened-run';
import { Pacer } from './pacer';
import { Recorder } from './recorder';
import { Screen } from './screen';
import { SettlingWatch } from './settling-watch';

export interface SessionOptions {
  readonly createEngine: CreateEngine;
  readonly readAsset: ReadAsset;
  readonly send: (event: WorkerEvent) => void;
  /** Where the count of revisions starts, so that it goes on from that of a worker before. */
  readonly revision: number;
}

const TIMELINE_BYTES = 64e6;

export class Session {
  readonly pacer = new Pacer();
  readonly settling: SettlingWatch;
  engine?: EngineChoice;
  private opened?: OpenedRun;
  private queue: Promise<unknown> = Promise.resolve();
  private readonly backups: Backups;
  private readonly screen: Screen;
  private readonly recorder: Recorder;
  private readonly mender: Mender;

  constructor(private readonly options: SessionOptions) {
    this.screen = new Screen(
      options.revision,
      () => ({
        engine: this.engine,
        run: this.opened && statusOf(this.opened, this.pacer),
        history: this.recorder.status,
      }),
      options.send,
    );
    this.recorder = new Recorder(options.send);
    this.backups = new Backups(() => void this.backUp().catch(() => undefined), options.send);
    this.mender = new Mender(options.createEngine, (data) => options.send({ kind: 'fault', data }));
    this.settling = new SettlingWatch(options.send);
  }

  /** Gives way to anything that is opened in the meantime. */
  async showFirstView(): Promise<void> {
    const snapshot = await loadFirstView(this.options.readAsset);
    if (!this.screen.display) this.screen.show(fileDisplay([snapshot], EARTHS['earth-today'].label, 'first-view'));
  }

  showFiles(snapshots: readonly Snapshot[], title: string): Promise<void> {
    return this.inTurn(async () => {
      if (snapshots.length === 0) throw new InputError(title, 'there is nothing in it to show.');
      this.pacer.stop();
      this.screen.show(fileDisplay(snapshots, title));
    });
  }

  /** Resolves once it is open. A replay goes on after that. */
  open(opening: RunOpening): Promise<void> {
    return this.inTurn(async () => {
      const opened = (await this.goOnTo(opening)) ?? (await this.replaceRun(opening));
      const { run } = opened;
      let until = run.step;
      if (opening.trail) {
        if (await takeUp(opened, opening.trail)) until = run.startStep + opening.trail.experiment.steps;
      } else if (opening.kind === 'experiment') {
        opened.errand = {
          ...errandOf(run, opening.experiment, opening.lesson),
          watches: opening.watches,
          ahead: opening.ahead,
        };
        until = run.startStep + opening.experiment.steps;
      }
      if (opened.errand.watches) await run.traces(opened.errand.watches, { whole: true });
      if (!opening.trail && opening.kind === 'experiment') await followErrand(opened, this.options.send);
      if (until > run.step) void this.setOff(opened, until);
      else this.screen.show(runDisplay(opened));
      if (!isRepeat(opening)) this.backups.changed(opened);
    });
  }

  /** Resolves when the run stops: true if that is at the step asked for, or at the end of its errand. */
  async run(untilStep: (from: number) => number | undefined): Promise<boolean> {
    const { stopped } = await this.inTurn(async () => {
      const { opened, moment } = this.onScreen();
      const until = untilStep((moment ?? opened.run).step) ?? Infinity;
      if (moment && until <= moment.step) return { stopped: false };
      if (moment) await this.branchFrom(opened, moment);
      return { stopped: this.setOff(opened, Math.min(until, opened.errand.end ?? Infinity)) };
    });
    return stopped;
  }

  pause(): Promise<void> {
    return this.inTurn(async () => {
      this.pacer.stop();
      this.report();
    });
  }

  /**
   * Changes the ocean on screen. At an earlier date that makes a branch.
   * @param dropsControl whether the change lets go of the control that the run may have
   */
  alter(task: (run: Run) => Promise<void> | void, dropsControl = false): Promise<void> {
    return this.inTurn(async () => {
      const { opened, moment } = this.onScreen();
      if (moment) await this.branchFrom(opened, moment);
      await this.change(opened, task, dropsControl && !moment);
    });
  }

  /** Changes the run as it is, for a command that names the run and not what is on screen. */
  alterRun(task: (run: Run) => Promise<void> | void, dropsControl = false): Promise<void> {
    return this.inTurn(() => this.change(this.current(), task, dropsControl));
  }

  /** Does something to the run that leaves its ocean, and what is on screen, as they are. */
  amend(task: (run: Run) => Promise<void> | void): Promise<void> {
    return this.inTurn(async () => {
      const opened = this.current();
      await task(opened.run);
      this.screen.show(this.screen.display ?? runDisplay(opened));
      this.backups.changed(opened);
    });
  }

  /** Reads the run, whatever is on screen. */
  readRun<Result>(task: (run: Run) => Promise<Result> | Result): Promise<Result> {
    return this.inTurn(async () => task(this.current().run));
  }

  /** Reads the experiment on screen: the run, at a moment of its past if one is shown. */
  readExperiment<Result>(task: (run: Run, display: Display) => Promise<Result> | Result): Promise<Result> {
    return this.readShown((display) => task(this.onScreen().opened.run, display));
  }

  readShown<Result>(task: (display: Display) => Promise<Result> | Result): Promise<Result> {
    return this.inTurn(async () => {
      if (!this.screen.display) throw new Error('The ocean is still loading.');
      try {
        return await task(this.screen.display);
      } catch (error) {
        if (!(error instanceof BreakdownError)) throw error;
        // Reading the state was what found it impossible; the display now falls back on the last good one.
        this.pacer.stop();
        this.screen.show(this.screen.display);
        return task(this.screen.display);
      }
    });
  }

  /** A look into the past pauses the run, as its timeline would otherwise slide away under the hand. */
  look(step?: number): Promise<void> {
    return this.inTurn(async () => {
      if (step === undefined) return this.screen.show(runDisplay(this.current()));
      this.pacer.stop();
      if (this.screen.display) this.screen.show(this.screen.display.at(step));
    });
  }

  /** With the time that it held the run up, in milliseconds. */
  frame(wantsFlows = false, watches: readonly Watch[] = [], wanted: WantedAhead = {}): Promise<[Frame, number]> {
    return this.readShown(async (display) => {
      if (!wantsFlows) this.opened?.run.dropFlows();
      return this.screen.frameOf(display, wantsFlows, watches, wanted);
    });
  }

  backUp(): Promise<void> {
    return this.inTurn(async () => this.opened && this.backups.make(this.opened, this.pacer.running));
  }

  keep(): Promise<void> {
    return this.inTurn(async () => this.opened && this.backups.changed(this.opened));
  }

  useRecorder<Result>(task: (recorder: Recorder, opened: OpenedRun) => Promise<Result> | Result): Promise<Result> {
    return this.inTurn(async () => {
      const result = await task(this.recorder, this.current());
      this.report();
      return result;
    });
  }

  report(): void {
    this.screen.report();
  }

  private current(): OpenedRun {
    if (!this.opened) throw new Error('The ocean is still loading.');
    return this.opened;
  }

  private onScreen(): { opened: OpenedRun; moment?: Moment } {
    const subject = this.screen.display?.describe();
    if (subject?.source === 'file')
      throw new InputError(
        subject.title,
        'a file can only be looked at. Continue its run from Files, or go back to yours.',
      );
    return { opened: this.current(), moment: this.screen.display?.moment };
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => undefined);
    return result;
  }

  /** The open run, if the opening is a lesson's step that goes on from it. */
  private async goOnTo(opening: RunOpening): Promise<OpenedRun | undefined> {
    const { opened } = this;
    if (opening.kind !== 'experiment' || !opening.lesson || !opened) return undefined;
    if (!leadsTo(opened, opening.experiment, opening.lesson.key)) return undefined;
    this.pacer.stop();
    await opened.run.steerBy(opening.experiment, opening.controls);
    return opened;
  }

  private async replaceRun(opening: RunOpening): Promise<OpenedRun> {
    const { createEngine, readAsset } = this.options;
    const watchSettling = this.settling.watch;
    const opened = await openRun(opening, { createEngine, readAsset, watchSettling, timelineBytes: TIMELINE_BYTES });
    this.pacer.stop();
    if (this.opened) await this.backups.make(this.opened).catch(() => undefined);
    await this.recorder.stop();
    this.opened?.run.dispose();
    return (this.opened = opened);
  }

  private async change(
    opened: OpenedRun,
    task: (run: Run) => Promise<void> | void,
    dropsControl: boolean,
  ): Promise<void> {
    const { run, errand } = opened;
    const last = run.log.at(-1);
    const isFreshTwin = last?.change.kind === 'fork' && last.step === run.step;
    try {
      if (dropsControl && run.control && !isFreshTwin) await this.backups.copy(opened, 'dropping the control');
      await task(run);
      if (errand.lesson?.state === 'under-way') this.pacer.stop();
      await leaveErrand(opened, this.options.send);
    } finally {
      this.screen.show(runDisplay(opened));
    }
    this.backups.changed(opened);
  }

  private async branchFrom(opened: OpenedRun, moment: Moment): Promise<void> {
    await this.backups.copy(opened, 'branch');
    await opened.run.branch(moment);
    await leaveErrand(opened, this.options.send);
    opened.errand = { lesson: opened.errand.lesson };
    this.screen.show(runDisplay(opened));
    this.backups.changed(opened);
  }

  private async setOff(opened: OpenedRun, untilStep: number): Promise<boolean> {
    const { run } = opened;
    const paced = {
      get step() {
        return run.step;
      },
      get stepsPerYear() {
        return run.stepsPerYear;
      },
      advance: (wanted: () => boolean) => this.inTurn(async () => !wanted() || this.advance(opened)),
    };
    const stopped = this.pacer.run(paced, untilStep);
    this.screen.show(runDisplay(opened));
    this.backups.started(opened);
    const reached = await stopped;
    await this.inTurn(async () => {
      if (opened === this.opened) this.backups.stopped(opened);
      this.report();
    });
    return reached;
  }

  /** Resolves to whether the run can go on. */
  private async advance(opened: OpenedRun): Promise<boolean> {
    try {
      await opened.run.advance(1);
      this.backups.stepped();
      await this.recorder.stopIfFull();
      await followErrand(opened, this.options.send);
      return true;
    } catch (error) {
      return await this.mender.mend(opened.run, error);
    } finally {
      this.screen.stepped(this.pacer.limit === Infinity);
    }
  }
}
