/** A CPU engine in a worker of its own, which works while its caller does. It needs no shared memory. */
import type { Snapshot } from '../../model/snapshot';
import type { AveragedName, Ocean, State } from '../../model/state';
import { geometryOf, type World } from '../../model/world';
import { createCpuEngine } from '../cpu';
import type { Averages, Engine, Selection, Survey, Take } from '../engine';
import { type EngineMaker, GuardedEngine } from '../guarded-engine';
import { type EngineService, errorOfPlain } from './service';
import { type Ask, callsTo, type Thread } from './thread';

/** Calls that may still be under way. With none, each hold-up of either thread would stop the other too. */
const LAG = 12;
/** Workers that may die under one engine before it stays in the calling thread. */
const MAX_DEATHS = 3;

class ThreadDied extends Error {}

/**
 * Its `advance` and `survey` only set the work going. Whatever is read waits for them, and so a breakdown may be reported by a
 * later call, though with its own date. If the worker dies, another makes its steps again.
 *
 * @param start gives a worker that has called `serveEngine`
 */
export function createRemoteEngine(start: () => Thread, ocean: Ocean): Promise<Engine> {
  let deaths = 0;
  const maker: EngineMaker<ThreadDied> = {
    isFault: (error) => error instanceof ThreadDied,
    mayFail: (engine) => engine instanceof RemoteEngine,
    async place(ocean, running) {
      const engine = running ?? new RemoteEngine(start());
      try {
        await engine.load(ocean);
        return engine;
      } catch (error) {
        if (!running) engine.dispose();
        if (error instanceof ThreadDied) return this.replace(ocean, error);
        throw error;
      }
    },
    replace(ocean) {
      return ++deaths < MAX_DEATHS ? this.place(ocean) : createCpuEngine(ocean);
    },
  };
  return GuardedEngine.create(maker, ocean);
}

class RemoteEngine implements Engine {
  readonly kind = 'cpu';
  /** Set by the first `load`. */
  world!: World;
  step = 0;
  private readonly calls: Ask<EngineService>;
  private underWay: Promise<void>[] = [];

  constructor(private readonly thread: Thread) {
    this.calls = callsTo(thread, (cause) => new ThreadDied(cause));
  }

  advance(steps = 1): Promise<void> {
    this.step += steps;
    return this.letGoOn(this.ask((service) => service.advance(steps)));
  }

  survey<Given, Answer>({ name }: Survey<Given, Answer>, given: Given, take: Take<Answer>): Promise<void> {
    const asked = this.ask((service) => service.survey(name, given));
    return this.letGoOn(asked.then((answer) => take(() => answer as Answer)));
  }

  async load({ world, state }: Ocean): Promise<void> {
    await this.ask((service) => service.load(state, world === this.world ? undefined : world));
    [this.world, this.step, this.underWay] = [world, state.step, []];
  }

  async setWorld(world: World): Promise<void> {
    if (geometryOf(world) !== geometryOf(this.world))
      throw new RangeError('A new sea floor needs a state to go with it: use load.');
    await this.ask((service) => service.setWorld(world));
    this.world = world;
  }

  average(names: readonly AveragedName[]): Promise<void> {
    return this.ask((service) => service.average(names));
  }

  takeAverages(): Promise<Averages> {
    return this.ask((service) => service.takeAverages());
  }

  getState(): Promise<State> {
    return this.ask((service) => service.getState());
  }

  async snapshot(selection?: Selection): Promise<Snapshot> {
    return { ...(await this.ask((service) => service.snapshot(selection))), geometry: geometryOf(this.world) };
  }

  dispose(): void {
    this.thread.terminate();
  }

  private async letGoOn(done: Promise<void>): Promise<void> {
    // Any later call fails as this one did.
    done.catch(() => undefined);
    if (this.underWay.push(done) > LAG) await this.underWay.shift();
  }

  private readonly ask: Ask<EngineService> = (call) =>
    this.calls(call).catch((error: unknown) => Promise.reject(errorOfPlain(error)));
}
