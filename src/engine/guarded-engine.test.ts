import { expect, test } from 'vitest';
import type { Ocean } from '../model/state';
import { sketchWorld, startOf, stateAfter } from '../testing/worlds';
import { BandSolver } from './barotropic/band-solver';
import { CpuBackend } from './cpu/backend';
import { createEngine } from './create';
import { GuardedEngine } from './guarded-engine';

const FAULT = new Error('The backend is gone.');

test.each([0, 1, 2, 3, 4, 5, 6, 7])('a fault at read %i after a state was lent loses nothing', async (readsLeft) => {
  let isArmed = false;
  let engines = 0;
  const create = async (ocean: Ocean) => {
    const backend = new CpuBackend();
    const read = backend.read.bind(backend);
    if (!engines++) backend.read = (slots) => (isArmed && readsLeft-- <= 0 ? Promise.reject(FAULT) : read(slots));
    return createEngine(backend, await BandSolver.create(), ocean);
  };
  const ocean = startOf(sketchWorld({ columns: 8 }));
  const isFault = (error: unknown): error is Error => error === FAULT;
  const engine = await GuardedEngine.create({ place: create, replace: create, isFault, mayFail: () => true }, ocean);
  await engine.advance(14);
  const first = await engine.getState(true);
  isArmed = true;
  await engine.advance(2);
  const second = await engine.getState(true);
  // Those of an engine that has failed are not written again.
  expect(second.now.temperature === first.now.temperature).toBe(engines === 1);
  await engine.snapshot({ now: ['temperature'], lent: true });
  await engine.advance(4);
  expect(await engine.getState(true)).toEqual(await stateAfter(ocean, 20));
  expect(engines).toBe(2);
});
