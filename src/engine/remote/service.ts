/** The worker's side of an engine in another thread. */
import { type Endpoint, expose, transfer } from 'comlink';
import { type Breakdown, BreakdownError, InputError } from '../../model/errors';
import type { Snapshot } from '../../model/snapshot';
import type { Ocean, State } from '../../model/state';
import type { World } from '../../model/world';
import type { Engine, Selection, Survey } from '../engine';

/** Calls may overlap: each waits for those before it. Once a step or a survey has failed, all do until the next `load`. */
export interface EngineService extends Pick<Engine, 'advance' | 'average' | 'takeAverages' | 'getState'> {
  /** @param world absent if it is the one that the engine has */
  load(state: State, world?: World): Promise<void>;
  /** The copy of a world gets the engine's own sea floor, which it must have had on the other side. */
  setWorld(world: World): Promise<void>;
  snapshot(selection?: Selection): Promise<Omit<Snapshot, 'geometry'>>;
  survey(name: string, given: unknown): Promise<unknown>;
}

/** An error loses its class between threads, so the model's own cross as data. */
interface PlainError {
  readonly breakdown?: Breakdown;
  readonly input?: ConstructorParameters<typeof InputError>;
}

function plainOf(error: unknown): unknown {
  if (error instanceof BreakdownError) return { breakdown: error.breakdown } satisfies PlainError;
  return error instanceof InputError
    ? ({ input: [error.source, error.reason, error.place] } satisfies PlainError)
    : error;
}

export function errorOfPlain(plain: unknown): unknown {
  const { breakdown, input } = plain as PlainError;
  return breakdown ? new BreakdownError(breakdown) : input ? new InputError(...input) : plain;
}

/** An engine's answers are copies, so their arrays can be given away. */
function handedOver<Answer extends Pick<State, 'now' | 'mean'> | Pick<Snapshot, 'now' | 'mean'>>(
  answer: Answer,
): Answer {
  const arrays = [...Object.values(answer.now), ...Object.values(answer.mean ?? {})];
  return transfer(answer, [...new Set(arrays.map(({ buffer }) => buffer))]);
}

/**
 * @param surveys all that it may be asked for
 * @param endpoint by default the worker's global scope
 */
export function serveEngine(
  create: (ocean: Ocean) => Promise<Engine>,
  surveys: readonly Survey<unknown, unknown>[],
  endpoint?: Endpoint,
): void {
  let engine: Engine;
  let failure: { readonly error: unknown } | undefined;
  let queue: Promise<unknown> = Promise.resolve();
  const inTurn = <Answer>(task: () => Promise<Answer>): Promise<Answer> => {
    const answer = queue.then(task);
    queue = answer.catch(() => undefined);
    return answer.catch((error: unknown) => Promise.reject(plainOf(error)));
  };
  const whileSound = <Answer>(task: () => Promise<Answer>): Promise<Answer> =>
    inTurn(() => (failure ? Promise.reject(failure.error) : task()));
  /** Nobody waits for such a task, so the calls after it must tell of its failure. */
  const unwatched = <Answer>(task: () => Promise<Answer>): Promise<Answer> =>
    whileSound(() => task().catch((error: unknown) => Promise.reject((failure = { error }).error)));

  const service: EngineService = {
    load: (state, world) =>
      inTurn(async () => {
        const ocean = { state, world: world ?? engine.world };
        if (engine) await engine.load(ocean);
        else engine = await create(ocean);
        failure = undefined;
      }),
    advance: (steps) => unwatched(() => engine.advance(steps)),
    survey: (name, given) =>
      unwatched(async () => {
        const survey = surveys.find((known) => known.name === name);
        if (!survey) throw new RangeError(`This worker has no survey called ${name}.`);
        return survey.measure(await engine.snapshot({ ...survey.selection, lent: true }), given);
      }),
    setWorld: (world) =>
      whileSound(() => {
        const { grid, levels, topography } = engine.world;
        return engine.setWorld({ ...world, grid, levels, topography });
      }),
    average: (names) => whileSound(() => engine.average(names)),
    takeAverages: () => whileSound(() => engine.takeAverages()),
    getState: () => whileSound(async () => handedOver(await engine.getState())),
    snapshot: (selection) =>
      whileSound(async () =>
        handedOver({ ...(await engine.snapshot(selection && { ...selection, lent: false })), geometry: undefined }),
      ),
  };
  expose(service, endpoint);
}
