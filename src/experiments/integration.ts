/** One ocean on one engine, with its schedules and its series. A run has one, and another for its control. */
import type { Engine } from '../engine/engine';
import { surveyOf } from '../engine/survey';
import type { Region } from '../grid/regions';
import { stepsPerYear } from '../model/calendar';
import { type SettledName, settingsFor } from '../model/settled';
import type { Ocean } from '../model/state';
import { parametersOf, withSettings, type World } from '../model/world';
import type { ReadAsset } from '../worlds/earths';
import { shippedIn, withShippedTracers } from '../worlds/shipped-tracers';
import { type Course, effectOf, startCourse, type WorldChange } from './course';
import type { FlowKeeper } from './flow-keeper';
import { diagnoseFluxes, withMixedConditions, withRestoring } from './mixed-conditions';
import { followAgenda, withPatches } from './schedule';
import { Series, type SeriesTable } from './series';
import type { WatchSettling } from './settling/progress';
import { settle } from './settling/settle';
import { YEARLY_ROW } from './yearly-row';

export interface CreateEngine {
  (ocean: Ocean): Promise<Engine>;
  /** Makes a control's engine, where that works in another thread or on the GPU. The two oceans then step at once. */
  readonly forControl?: (ocean: Ocean) => Promise<Engine>;
}

/** What the page, the command or a program lends a run. */
export interface Services {
  /** Without it, tracers that a world ships apart start evenly, as on any other. */
  readonly readAsset?: ReadAsset;
  readonly watchSettling?: WatchSettling;
}

/** All that an integration needs to go on. */
export interface SavedIntegration {
  readonly ocean: Ocean;
  readonly course?: Course;
  readonly series?: SeriesTable;
}

export class Integration {
  course: Course;
  series: Series;
  /** Present only while a plot wants the months of the year. */
  flows?: FlowKeeper;

  private constructor(
    readonly engine: Engine,
    { ocean, course, series }: SavedIntegration,
    private readonly services: Services,
  ) {
    this.course = course ?? startCourse(ocean.world);
    this.series = new Series(series);
  }

  /** On a new engine, or on one that is at hand. */
  static async open(
    saved: SavedIntegration,
    engine: Engine | CreateEngine,
    services: Services = {},
  ): Promise<Integration> {
    const { world, state } = await withShippedTracers(saved.ocean, services.readAsset);
    const ocean = { world: withPatches(world, saved.course ?? { schedules: [] }, state.step), state };
    if (typeof engine === 'function') return new Integration(await engine(ocean), saved, services);
    await engine.load(ocean);
    return new Integration(engine, saved, services);
  }

  get stepsPerYear(): number {
    return stepsPerYear(parametersOf(this.engine.world).timeStep);
  }

  async ocean(): Promise<Ocean> {
    return { world: this.engine.world, state: await this.engine.getState() };
  }

  async save(): Promise<Required<SavedIntegration>> {
    return { ocean: await this.ocean(), course: this.course, series: this.series.table() };
  }

  /**
   * Goes to a step of the ocean's own count, that lies no further than the end of the year.
   * @param regions to measure when the year ends; without them no series is kept
   */
  async advanceTo(step: number, regions?: readonly Region[]): Promise<void> {
    const { engine } = this;
    while (engine.step < step) {
      await engine.advance(this.course.schedules.length || this.flows ? 1 : Math.max(step - 1 - engine.step, 1));
      // Helpers are still at this step.
      if ((engine.step + 1) % this.stepsPerYear === 0) this.series.catchUp();
      await this.flows?.observe(engine);
      if (regions && engine.step % this.stepsPerYear === 0) {
        // Last year's row must be done before its arrays are lent again.
        this.series.catchUp();
        const { world } = engine;
        await surveyOf(engine, YEARLY_ROW, regions, (row) => this.series.record(row, world, regions));
      }
      await this.followSchedules();
    }
  }

  /** An `InputError` leaves everything as it was. */
  async apply(change: WorldChange): Promise<void> {
    const { engine } = this;
    const { world, course, remake } = effectOf(change, engine.world, this.course, engine.step);
    if (remake) await engine.load(remake(await this.ocean()));
    else if (world !== engine.world) await this.setWorld(world);
    this.course = course;
    await this.followSchedules();
  }

  /** Looks ahead under restoring, then comes back and goes on with the fluxes that it saw. */
  async switchToMixedConditions(years?: number): Promise<void> {
    const { world, state } = await this.ocean();
    let next = world;
    try {
      await this.engine.setWorld(withRestoring(climateOf(world)));
      next = withMixedConditions(world, await diagnoseFluxes(this.engine, years));
    } finally {
      await this.engine.load({ world: next, state });
    }
  }

  async settle(kinds: readonly SettledName[], createEngine: CreateEngine): Promise<void> {
    const { world, state } = await this.ocean();
    const { readAsset, watchSettling } = this.services;
    const start = await withShippedTracers({ world: withSettings(world, settingsFor(kinds)), state }, readAsset);
    await this.engine.load(await settle(start, [...new Set(kinds)], createEngine, watchSettling));
  }

  private async setWorld(world: World): Promise<void> {
    const { engine } = this;
    if (shippedIn(world).length <= shippedIn(engine.world).length) return engine.setWorld(world);
    await engine.load(await withShippedTracers({ world, state: await engine.getState() }, this.services.readAsset));
  }

  private async followSchedules(): Promise<void> {
    const { engine, course } = this;
    if (!course.schedules.length && !engine.world.patches) return;
    const { settings, agenda } = followAgenda(course, engine.world, engine.step);
    const moved = Object.keys(settings).length ? withSettings(engine.world, settings) : engine.world;
    const world = withPatches(moved, agenda, engine.step);
    if (world !== engine.world) await this.setWorld(world);
    this.course = { ...course, ...agenda };
  }
}

/**
 * Restoring takes out what the user pours in, and a flux diagnosed with that in it would go on doing so. Nor should
 * the weather of the next few years stay in it for good.
 */
function climateOf(world: World): World {
  const forcing = { ...world.forcing, paintedFreshwaterFlux: undefined };
  return withSettings({ ...world, forcing, records: undefined, patches: undefined }, { hosing: 0 });
}
