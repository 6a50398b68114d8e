import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { BreakdownError } from '../model/errors';
import { coldStart } from '../model/state';
import { withSettings } from '../model/world';
import { calm, fillOcean, sketchWorld, startOf, stateAfter } from '../testing/worlds';
import { BandSolver } from './barotropic/band-solver';
import { createCpuEngine } from './cpu';
import { CpuBackend } from './cpu/backend';
import { createEngine } from './create';

describe.each(['single', 'double'] as const)('in %s precision', (precision) => {
  const world = sketchWorld({
    columns: 10,
    settings: { precision, advection: 'fct', idealAge: true, surfaceFluxes: 2 },
  });

  test.each([5, 12, 600, 603])('a run split at step %d equals the unbroken run bit for bit', async (split) => {
    const state = await stateAfter(startOf(world), split);
    const whole = await stateAfter(startOf(world), 615);
    expect(whole.stratification!.step).toBe(600);
    expect(await stateAfter({ world, state }, 615 - split)).toEqual(whole);
  });
});

test('a change of settings on the way equals a restart with them', async () => {
  const world = sketchWorld({ columns: 12 });
  for (const settings of [
    { horizontalFriction: 1e6 },
    { rotation: 2 },
    { dyes: 1 },
    { surfaceClosed: true },
    { advection: 'fct' },
  ] as const) {
    const engine = await createCpuEngine(startOf(world));
    await engine.advance(7);
    const state = await engine.getState();
    await engine.setWorld(withSettings(world, settings));
    await engine.advance(7);
    expect(await engine.getState()).toEqual(await stateAfter({ world: withSettings(world, settings), state }, 7));
  }
});

test('an engine that has run on another sea floor goes on as a new one does', async () => {
  const settings = { advection: 'fct', dyes: 1 } as const;
  const engine = await createCpuEngine(startOf(sketchWorld({ columns: 12, depth: () => 5000, settings })));
  await engine.advance(15);
  const next = startOf(sketchWorld({ columns: 12, settings }));
  await engine.load(next);
  await engine.advance(15);
  expect(await engine.getState()).toEqual(await stateAfter(next, 15));
});

test("the annual mean is the mean of the year's steps, and a year joined part way has none", async () => {
  const world = sketchWorld({ columns: 12, settings: { precision: 'double' } });
  const engine = await createCpuEngine(startOf(world));
  const cell = 8 * 12 + 8;
  let sum = 0;
  for (let month = 0; month < 12; month++) {
    await engine.advance();
    sum += (await engine.snapshot({ now: ['u'] })).now.u![cell];
  }
  expect(sum).not.toBe(0);
  expect((await engine.snapshot()).mean!.u![cell]).toBeCloseTo(sum / 12, 14);
  expect((await stateAfter({ world, state: { ...coldStart(world), step: 5 } }, 7)).mean).toBeUndefined();
});

test('a lent snapshot equals a copy and uses its arrays again, also on another grid, and a copy is left alone', async () => {
  const selection = { now: ['temperature', 'salinityAnomaly', 'seaLevel'], mean: ['temperature', 'u'] } as const;
  const engine = await createCpuEngine(startOf(sketchWorld({ columns: 8 })));
  for (const columns of [8, 12]) {
    await engine.load(startOf(sketchWorld({ columns })));
    await engine.advance(12);
    const [first, copy] = [await engine.snapshot({ ...selection, lent: true }), await engine.snapshot(selection)];
    const kept = structuredClone(copy.now);
    expect(first).toEqual(copy);
    await engine.advance(12);
    const second = await engine.snapshot({ ...selection, lent: true });
    expect(second).toEqual(await engine.snapshot(selection));
    expect(second.mean!.u).toBe(first.mean!.u);
    expect(copy.now).toEqual(kept);
    expect(second.now).not.toEqual(kept);
  }
});

test('an engine takes a larger ocean without growing any memory, and goes on as a new one does', async () => {
  const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
  onTestFinished(() => grow.mockRestore());
  const engine = await createCpuEngine(startOf(sketchWorld({ columns: 8 })));
  await engine.advance(2);
  const larger = startOf(sketchWorld({ columns: 24 }));
  await engine.load(larger);
  await engine.advance(2);
  expect(await engine.getState()).toEqual(await stateAfter(larger, 2));
  expect(grow).not.toHaveBeenCalled();
});

test('of a forcing whose wind alone has seasons, only that is sent in every step', async () => {
  const steady = sketchWorld({ columns: 8 });
  const [wind] = steady.forcing.windStressX;
  const windStressX = Array.from({ length: 12 }, (_, month) => wind.map((stress) => (stress * month) / 6));
  const backend = new CpuBackend();
  const world = { ...steady, forcing: { ...steady.forcing, windStressX } };
  const engine = await createEngine(backend, await BandSolver.create(), startOf(world));
  await engine.advance();
  const write = vi.spyOn(backend, 'write');
  await engine.advance(24);
  const names = write.mock.calls.map(([{ name }]) => name);
  expect(new Set(names)).toEqual(new Set(['windStressX', 'barotropicU', 'barotropicV', 'seaLevel']));
  expect(names).toHaveLength(4 * 24);
});

test('a world with no water steps without complaint', async () => {
  expect((await stateAfter(startOf(sketchWorld({ columns: 8, depth: calm })), 3)).step).toBe(3);
});

test('a world that cannot run is refused, and the engine keeps its ocean', async () => {
  const world = sketchWorld({ columns: 8 });
  const engine = await createCpuEngine(startOf(world));
  await engine.advance(2);
  const before = await engine.getState();
  await expect(engine.setWorld(withSettings(world, { surfaceFluxes: 1 }))).rejects.toThrow('NSFLU=1 needs NSMIX=1');
  await expect(engine.load({ world: sketchWorld({ columns: 12 }), state: before })).rejects.toThrow('this world needs');
  expect(await engine.getState()).toEqual(before);
});

describe('a breakdown stops the run and says where', () => {
  const world = sketchWorld({ columns: 12, depth: () => 4000, settings: { surfaceClosed: true } });
  const cell = 8 * 12 + 3;
  const place = { longitude: 352.5, latitude: -7.5 };
  const breakdownOf = async (name: 'temperature' | 'salinityAnomaly' | 'seaLevel', at: number, value: number) => {
    const values = fillOcean(world, () => 0).slice(0, name === 'seaLevel' ? world.grid.size : undefined);
    values[at] = value;
    const error = await stateAfter(startOf(world, { [name]: values }), 1).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(BreakdownError);
    return error.breakdown;
  };

  test('a dry top layer', async () => {
    expect(await breakdownOf('seaLevel', cell, -49.5)).toMatchObject({
      kind: 'dry',
      step: 1,
      date: '30 January, year 1',
      ...place,
    });
  });

  test('an impossible salinity', async () => {
    expect(await breakdownOf('salinityAnomaly', cell, -40)).toMatchObject({ kind: 'salinity', level: 1, ...place });
  });

  test('a value that is not finite', async () => {
    expect(await breakdownOf('temperature', 4 * world.grid.size + cell, NaN)).toMatchObject({
      kind: 'non-finite',
      level: 5,
      ...place,
    });
  });
});
