import { Worker } from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { readAsset } from '../../../cli/io';
import { nodeThreads, scriptOf } from '../../../cli/threads';
import type { Settings } from '../../../model/parameters';
import type { Ocean } from '../../../model/state';
import { withSettings } from '../../../model/world';
import { noisyOcean } from '../../../testing/gpu';
import { loadWorld } from '../../../worlds/worlds';
import type { Engine } from '../../engine';
import { createCpuEngine, createThreadedEngine } from '..';
import { Hand } from '../hand';
import { Board } from './board';
import type { Threads } from './team';
import { Trial } from './trial';

afterEach(() => vi.restoreAllMocks());

/** Once its helpers have all started. */
async function threaded(ocean: Ocean, threads: Threads) {
  const employ = vi.spyOn(Board.prototype, 'employ');
  const engine = await createThreadedEngine(ocean, threads);
  await engine.advance();
  await vi.waitUntil(() => (employ.mock.contexts.at(-1) as Board).helpers === threads.count - 1, { timeout: 60_000 });
  return engine;
}

async function alone(ocean: Ocean) {
  const engine = await createCpuEngine(ocean);
  await engine.advance();
  return engine;
}

/** The bytes of every array, after steps between which the world changes and the state is read. */
async function outcome(engine: Engine, steps: number) {
  await engine.advance(steps);
  await engine.snapshot();
  await engine.setWorld(withSettings(engine.world, { horizontalDiffusivity: 300 }));
  await engine.advance(steps);
  const { now, mean, sums } = await engine.getState();
  engine.dispose();
  return Object.entries({ now, mean, sums: sums?.arrays }).flatMap(([part, arrays = {}]) =>
    Object.entries(arrays).map(([name, values]) => ({ name: `${part}.${name}`, bytes: Buffer.from(values.buffer) })),
  );
}

function expectSame(found: Awaited<ReturnType<typeof outcome>>, expected: typeof found) {
  expect(found.map(({ name }) => name)).toEqual(expected.map(({ name }) => name));
  expect(found.filter(({ bytes }, n) => !bytes.equals(expected[n].bytes)).map(({ name }) => name)).toEqual([]);
}

test.each<[string, number, Settings]>([
  ['earth-today', 2, { carbon: true, idealAge: true, radiocarbon: true, dyes: 2 }],
  ['earth-climate', 3, {}],
  ['box', 5, { precision: 'double' }],
])('%s is the same bit for bit on %i threads', async (name, count, settings) => {
  const { world, state } = await loadWorld(name, readAsset);
  const ocean = { world: withSettings(world, settings), state };
  const expected = await outcome(await alone(ocean), 7);
  const engine = await threaded(ocean, nodeThreads(count));
  const [own, post] = [vi.spyOn(Hand.prototype, 'doTasks'), vi.spyOn(Board.prototype, 'post')];
  expectSame(await outcome(engine, 7), expected);
  expect(post).toHaveBeenCalled();
  // The first round of a step has a task for every two rows, and the helpers have done some of those.
  const [first] = (own.mock.contexts[0] as Hand).rounds;
  const done = own.mock.calls.reduce((sum, [round, from, end]) => sum + (round === first ? end - from : 0), 0);
  expect(done).toBeLessThan((14 * world.grid.nj) / 2);
});

test('a helper that dies in the middle of a task loses nothing', async () => {
  const ocean = noisyOcean({ timeStep: 86_400 });
  const counts: number[] = [];
  const engine = await threaded(ocean, {
    ...{ count: 2, fixed: true, onChange: (count) => counts.push(count) },
    start: (workerData) => new Worker(scriptOf('../testing/dying-helper'), { workerData }),
  });
  expectSame(await outcome(engine, 150), await outcome(await alone(ocean), 150));
  expect(counts.slice(-2)).toEqual([2, 1]);
});

/** The counts that a trial uses, where a step takes so many milliseconds on so many threads. */
function tried(trial: Trial, most: number, steps: number, timeOn: (count: number) => number) {
  return Array.from({ length: steps }, () => {
    trial.note(timeOn(trial.current), most);
    return trial.current;
  });
}

test('the trial keeps a second thread that loses its core now and then', () => {
  let step = 0;
  // One step in five is no faster than on one thread, in bursts as long as two timings.
  const counts = tried(new Trial(), 2, 50_000, (count) => (++step % 61 < 12 || count === 1 ? 10 : 5));
  expect(counts.filter((count) => count === 2).length / counts.length).toBeGreaterThan(0.97);
});

test('the trial takes the cores that help, and gives them up while the machine is busy', () => {
  const trial = new Trial();
  const onCores = (free: number) => (count: number) => 1 + 9 / Math.min(count, free) + Math.max(count - free, 0);
  for (const free of [6, 1, 2, 8]) {
    tried(trial, 6, 2000, onCores(free));
    const counts = tried(trial, 6, 2000, onCores(free));
    expect(counts.filter((count) => count === Math.min(free, 6)).length, `${free} free`).toBeGreaterThan(1900);
  }
});
