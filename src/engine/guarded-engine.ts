import type { EngineKind } from './backend';
import type { Averages, Engine, Selection, Survey, Take } from './engine';
import type { Snapshot } from '../model/snapshot';
import type { AveragedName, Ocean, State } from '../model/state';
import type { World } from '../model/world';
import { surveyOf } from './survey';

export interface EngineMaker<Fault = unknown> {
  /** The engine that suits an ocean: `running` with the ocean loaded, or a new one. */
  place(ocean: Ocean, running?: Engine): Promise<Engine>;
  /** Whether the engine has failed, and not the ocean. */
  isFault(error: unknown): error is Fault;
  mayFail(engine: Engine): boolean;
  /** Another engine, after a fault. Sooner or later it must be one that cannot fail. */
  replace(ocean: Ocean, fault: Fault): Promise<Engine>;
}

/** Steps between copies of the state: a second or two for the CPU to make up, and a few percent of a fast GPU's time. */
const COPY_EVERY = 240;

/**
 * An engine that outlives its GPU or its worker. It keeps a recent state and what was asked since then; after a fault
 * it repeats those steps on another engine and then the call that failed, so that its caller loses nothing.
 */
export class GuardedEngine implements Engine {
  private lastGood?: Ocean;
  private averaged: readonly AveragedName[] = [];
  private since: { readonly step: number; readonly call: (engine: Engine) => Promise<void> }[] = [];

  static async create(maker: EngineMaker, ocean: Ocean): Promise<GuardedEngine> {
    const guarded = new GuardedEngine(maker, await maker.place(ocean));
    guarded.remember(ocean);
    return guarded;
  }

  private constructor(
    private readonly maker: EngineMaker,
    private engine: Engine,
  ) {}

  get kind(): EngineKind {
    return this.engine.kind;
  }

  get world(): World {
    return this.engine.world;
  }

  get step(): number {
    return this.engine.step;
  }

  async advance(steps = 1): Promise<void> {
    const end = this.step + steps;
    while (this.step < end) {
      const copyDue = (this.lastGood?.state.step ?? Infinity) + COPY_EVERY;
      const stop = Math.min(end, copyDue);
      await this.attempt((engine) => engine.advance(stop - engine.step));
      if (stop === copyDue) await this.copyState();
    }
  }

  async load(ocean: Ocean): Promise<void> {
    this.adopt(await this.maker.place(ocean, this.engine));
    this.remember(ocean);
    if (this.averaged.length && !ocean.state.requested) await this.average(this.averaged);
  }

  async average(names: readonly AveragedName[]): Promise<void> {
    this.averaged = names;
    await this.attempt((engine) => engine.average(names));
    await this.copyState();
  }

  async takeAverages(): Promise<Averages> {
    const averages = await this.attempt((engine) => engine.takeAverages());
    await this.copyState();
    return averages;
  }

  setWorld(world: World): Promise<void> {
    return this.attemptAndNote((engine) => engine.setWorld(world));
  }

  survey<Given, Answer>(survey: Survey<Given, Answer>, given: Given, take: Take<Answer>): Promise<void> {
    let [asked, answered] = [0, false];
    return this.attemptAndNote(async (engine) => {
      if (answered) return;
      const isRepeat = asked++ > 0;
      await surveyOf(engine, survey, given, (answer) => {
        answered = true;
        // Surveys that are repeated follow each other before their caller has a turn.
        const now = isRepeat && { answer: answer() };
        take(now ? () => now.answer : answer);
      });
    });
  }

  /** A lent state takes the place of the one kept, whose arrays it has. */
  async getState(lent = false): Promise<State> {
    const state = await this.attempt((engine) => engine.getState(lent));
    if (lent && this.lastGood) this.remember({ world: this.world, state });
    return state;
  }

  snapshot(selection?: Selection): Promise<Snapshot> {
    return this.attempt((engine) => engine.snapshot(selection));
  }

  dispose(): void {
    this.engine.dispose();
  }

  private async copyState(): Promise<void> {
    if (this.lastGood) await this.getState(true);
  }

  private remember(ocean: Ocean | undefined): void {
    this.lastGood = this.maker.mayFail(this.engine) ? ocean : undefined;
    this.since = [];
  }

  private adopt(engine: Engine): void {
    if (engine !== this.engine) this.engine.dispose();
    this.engine = engine;
  }

  /** For a call that must be made again, at its step, if the engine fails later. */
  private async attemptAndNote(call: (engine: Engine) => Promise<void>): Promise<void> {
    await this.attempt(call);
    if (this.lastGood) this.since.push({ step: this.step, call });
  }

  private async attempt<Answer>(call: (engine: Engine) => Promise<Answer>): Promise<Answer> {
    const { step } = this;
    for (let makeUp: (() => Promise<void>) | undefined; ;) {
      try {
        if (makeUp) await makeUp();
        return await call(this.engine);
      } catch (error) {
        const { lastGood } = this;
        if (!lastGood || !this.maker.isFault(error)) throw error;
        this.adopt(await this.maker.replace(lastGood, error));
        makeUp = () => this.repeatTo(step);
      }
    }
  }

  private async repeatTo(step: number): Promise<void> {
    for (const noted of this.since) {
      await this.engine.advance(noted.step - this.step);
      await noted.call(this.engine);
    }
    await this.engine.advance(step - this.step);
    if (!this.maker.mayFail(this.engine)) this.remember(undefined);
  }
}
