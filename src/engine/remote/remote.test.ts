import { MessageChannel } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { afterEach, expect, test } from 'vitest';
import { Run } from '../../experiments/run';
import { columnOf } from '../../experiments/series';
import { YEARLY_ROW } from '../../experiments/yearly-row';
import { box } from '../../grid/regions';
import { BreakdownError, InputError } from '../../model/errors';
import type { Ocean } from '../../model/state';
import { withSettings } from '../../model/world';
import { differences, DRYING_UP, ON_CPU, smallOcean, startSmall } from '../../testing/runs';
import { createCpuEngine } from '../cpu';
import { createRemoteEngine } from '.';
import { serveEngine } from './service';
import type { Thread } from './thread';

let workers: { isAlive: boolean; kill(): void }[] = [];
afterEach(() => {
  workers.forEach((worker) => worker.kill());
  workers = [];
});

/** All crosses a channel as it would to another thread. */
function start(): Thread {
  const { port1, port2 } = new MessageChannel();
  serveEngine(createCpuEngine, [YEARLY_ROW], port2 as unknown as Endpoint);
  const worker = { isAlive: true, kill: () => ((worker.isAlive = false), port1.close()) };
  workers.push(worker);
  return {
    endpoint: port1 as unknown as Endpoint,
    onDeath: (listener) => void port1.on('close', () => listener('killed')),
    terminate: worker.kill,
  };
}

const forControl = (ocean: Ocean) => createRemoteEngine(start, ocean);
const createEngine = Object.assign((ocean: Ocean) => createCpuEngine(ocean), { forControl });

/** Calls `between` after each thing that it does. */
async function eventful(options = ON_CPU, between: (n: number) => void = () => undefined) {
  let run = await startSmall({}, options);
  const deeds = [
    () => run.advance(5),
    () => run.apply({ kind: 'fork' }),
    () => run.apply({ kind: 'schedule', name: 'warming', shape: 'ramp', to: 3, years: 2 }),
    ...Array.from({ length: 9 }, () => () => run.advance(1)),
    () => run.advance(250),
    () => run.rewind(255),
    () => run.apply({ kind: 'set', settings: { timeStep: 15 * 86_400 } }),
    () => run.advance(30),
  ];
  for (const [n, deed] of deeds.entries()) await deed().then(() => between(n));
  const [oceans, series, snapshot] = [await run.oceans(), run.control!.series, await run.control!.snapshot()];
  const bytes = await run.checkpoint();
  run.dispose();
  run = await Run.resume({ name: 'saved', bytes }, options);
  await run.advance(3);
  const resumed = await run.oceans();
  run.dispose();
  return { oceans: [oceans.experiment, oceans.control!, resumed.control!], series, now: snapshot.now };
}

test.each([
  ['lives', [], 2],
  ['dies with steps under way, and again later', [6, 12], 4],
  ['dies every time', Array.from({ length: 16 }, (_, n) => n), 4],
])('a control whose worker %s is the one in the run’s own thread, bit for bit', async (_, deaths, started) => {
  const expected = await eventful();
  const found = await eventful({ createEngine }, (n) => deaths.includes(n) && workers.at(-1)?.kill());
  expect(found.oceans.flatMap((ocean, n) => differences(ocean, expected.oceans[n]))).toEqual([]);
  expect([found.series, found.now]).toEqual([expected.series, expected.now]);
  expect(workers.map(({ isAlive }) => isAlive)).toEqual(new Array(started).fill(false));
});

test('the rows that dead workers owed are those of their own years, also once the control has come home', async () => {
  const tables = [];
  for (const run of [await startSmall(), await startSmall({}, { createEngine })]) {
    await run.apply({ kind: 'fork' });
    for (let death = 0; death < 3; death++) {
      await run.advance(36);
      workers.at(-1)?.kill();
      await run.control!.snapshot({});
    }
    tables.push(run.control!.series);
    run.dispose();
  }
  expect([...tables[1].years]).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expect(tables[1]).toEqual(tables[0]);
});

test('a run does not wait for its control’s row, which brings back no region that has gone meanwhile', async () => {
  const run = await startSmall({}, { createEngine });
  const north = { name: 'here', ...box(0, 360, 0, 60) };
  run.setRegions([north]);
  await run.apply({ kind: 'fork' });
  await run.advance(12);
  expect(run.control!.series.years).toHaveLength(0);
  run.setRegions([{ ...north, ...box(0, 360, -60, 0) }]);
  await run.advance(12);
  await run.control!.snapshot({});
  expect(run.control!.series).toEqual(run.series);
  expect([...columnOf(run.series, 'here:temperature')!].map(Number.isNaN)).toEqual([true, false]);
  run.dispose();
});

test('a control that breaks down does so on its own date, and the run recovers', async () => {
  const outcomes = [];
  for (const run of [await startSmall(), await startSmall({}, { createEngine })]) {
    for (const change of DRYING_UP) await run.apply(change);
    await run.apply({ kind: 'fork' });
    await run.apply({ kind: 'set', settings: { hosing: 0 } });
    const stepping = async () => {
      while (run.step < 2400) await run.advance(1);
    };
    await expect(stepping()).rejects.toThrow(BreakdownError);
    const { breakdown } = run;
    await run.recover();
    outcomes.push({ breakdown, step: run.step, seaLevel: (await run.oceans()).control!.state.now.seaLevel });
    run.dispose();
  }
  expect(outcomes[1]).toEqual(outcomes[0]);
});

test('a new world takes effect at its step though the worker dies, and a bad one is refused as it is at home', async () => {
  const ocean = smallOcean();
  const ends = [];
  for (const engine of [await createCpuEngine(ocean), await forControl(ocean)]) {
    await engine.advance(2);
    await expect(engine.setWorld(withSettings(ocean.world, { windStrength: NaN }))).rejects.toThrow(InputError);
    await engine.setWorld(withSettings(ocean.world, { windStrength: 2 }));
    await engine.advance(2);
    if (ends.length) workers[0].kill();
    ends.push({ world: engine.world, state: await engine.getState() });
    engine.dispose();
  }
  expect(differences(ends[1], ends[0])).toEqual([]);
});
