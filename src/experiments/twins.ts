/** An ocean and its control, stepped together. Calls must not overlap. */
import type { Region } from '../grid/regions';
import { carryOver } from '../model/carry-over';
import { InputError } from '../model/errors';
import type { Ocean } from '../model/state';
import { parametersOf } from '../model/world';
import type { YearsOfFlow } from '../model/year-of-flow';
import type { Change } from './change';
import { FlowKeeper } from './flow-keeper';
import { type Clock, clockOf, oceanStepAt } from './clock';
import { type CreateEngine, Integration, type SavedIntegration, type Services } from './integration';
import { atRest } from './schedule';
import { configured } from '../worlds/worlds';

export interface SavedTwins {
  readonly experiment: SavedIntegration;
  readonly control?: SavedIntegration;
}

export class Twins {
  control?: Integration;

  private constructor(
    public experiment: Integration,
    readonly createEngine: CreateEngine,
    private readonly services: Services,
  ) {}

  static async open(saved: SavedTwins, createEngine: CreateEngine, services: Services = {}): Promise<Twins> {
    const twins = new Twins(await Integration.open(saved.experiment, createEngine, services), createEngine, services);
    try {
      await twins.setControl(saved.control);
    } catch (error) {
      twins.dispose();
      throw error;
    }
    return twins;
  }

  async load(saved: SavedTwins): Promise<void> {
    this.experiment = await Integration.open(saved.experiment, this.experiment.engine, this.services);
    await this.setControl(saved.control);
  }

  save(): Promise<SavedTwins> {
    return this.both((integration) => integration.save());
  }

  /** At once, if the control has a thread of its own: two engines in one would only drive each other out of the cache. */
  async both<Result>(
    task: (integration: Integration) => Promise<Result>,
  ): Promise<{ experiment: Result; control?: Result }> {
    const { experiment, control } = this;
    const beside = this.createEngine.forControl && control && task(control);
    const own = task(experiment);
    await Promise.allSettled([own, beside]);
    return { experiment: await own, control: await (beside ?? (control && task(control))) };
  }

  get clock(): Clock {
    return clockOf(this.experiment.course, this.experiment.engine.world);
  }

  /** @param step the run's count */
  async advanceTo(step: number, regions?: readonly Region[]): Promise<void> {
    const oceanStep = oceanStepAt(this.clock, step);
    await this.both((integration) => integration.advanceTo(oceanStep, regions));
  }

  async apply(change: Exclude<Change, { kind: 'redo' | 'control-from-file' }>): Promise<void> {
    // A control may be some steps behind, and no change must be logged after one of them has broken down.
    await this.control?.engine.snapshot({});
    if (change.kind === 'fork') await this.fork();
    else if (change.kind === 'drop-control') await this.setControl(undefined);
    else if (change.kind === 'mixed-conditions') await this.experiment.switchToMixedConditions(change.years);
    else if (change.kind === 'settle') await this.experiment.settle(change.tracers, this.createEngine);
    else await this.experiment.apply(change);
    // Or the difference between the two would be that between two time steps.
    const { timeStep } = parametersOf(this.experiment.engine.world);
    if (this.control && this.control.stepsPerYear !== this.experiment.stepsPerYear)
      await this.control.apply({ kind: 'set', settings: { timeStep } });
  }

  /** Brings another ocean to the experiment's grid and time step, runs it on to the same time of year, and gives it the same date. */
  async adopt(other: Ocean): Promise<void> {
    const { world, step } = this.experiment.engine;
    const { stepsPerYear } = this.experiment;
    if (other.world.grid.ni !== world.grid.ni) {
      throw new InputError(
        other.world.name,
        `a control must be on the run's grid of ${world.grid.ni} columns, and this has ${other.world.grid.ni}.`,
      );
    }
    const sameLevels = other.world.levels.top.join() === world.levels.top.join();
    const levelled = sameLevels ? other : carryOver(other, { ...other.world, levels: world.levels });
    const engine = await this.createEngine(configured(levelled, { timeStep: parametersOf(world).timeStep }));
    try {
      const behind = (((step - engine.step) % stepsPerYear) + stepsPerYear) % stepsPerYear;
      if (behind) await engine.advance(behind);
      const { stratification, ...state } = await engine.getState();
      const shifted = stratification && { ...stratification, step: stratification.step + step - state.step };
      await this.setControl({ ocean: { world: engine.world, state: { ...state, step, stratification: shifted } } });
    } finally {
      engine.dispose();
    }
  }

  /** From now on, and until they are loaded anew. @param known the last year's, if they were found another way */
  keepFlows(known?: YearsOfFlow): void {
    for (const side of ['experiment', 'control'] as const) {
      const integration = this[side];
      const keeper = integration && (integration.flows ??= new FlowKeeper());
      if (keeper && known) keeper.last = known[side];
    }
  }

  /** If both were kept for the whole of that year. */
  flowsOf(year: number): YearsOfFlow | undefined {
    const [experiment, control] = [this.experiment.flows?.last, this.control?.flows?.last];
    return experiment?.year === year && (!this.control || control?.year === year) ? { experiment, control } : undefined;
  }

  dropFlows(): void {
    for (const integration of [this.experiment, this.control]) if (integration) integration.flows = undefined;
  }

  dispose(): void {
    this.experiment.engine.dispose();
    this.control?.engine.dispose();
  }

  /** The control follows no schedule. */
  private async fork(): Promise<void> {
    const saved = await this.experiment.save();
    const ocean = { ...saved.ocean, world: atRest(saved.ocean.world, saved.course.schedules) };
    await this.setControl({ ...saved, ocean, course: { ...saved.course, schedules: [] } });
  }

  private async setControl(saved: SavedIntegration | undefined): Promise<void> {
    if (!saved) this.control?.engine.dispose();
    const engine = this.control?.engine ?? this.createEngine.forControl ?? this.createEngine;
    this.control = saved && (await Integration.open(saved, engine, this.services));
  }
}
