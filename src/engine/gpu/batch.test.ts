import { afterAll, beforeAll, expect, test } from 'vitest';
import { runMember, type Task } from '../../experiments/member';
import { BreakdownError } from '../../model/errors';
import type { Settings } from '../../model/parameters';
import type { Ocean } from '../../model/state';
import { parametersOf, withSettings } from '../../model/world';
import { PHYSICS } from '../../physics/step';
import { randomPlanet } from '../../testing/climate';
import { openTestGpu } from '../../testing/gpu';
import { differences } from '../../testing/runs';
import { BandSolver } from '../barotropic/band-solver';
import type { Engine } from '../engine';
import { planOf } from '../plan';
import { Batches } from './batches';
import type { Gpu } from './gpu';
import { createGpuEngine } from './index';
import { meterTraffic, type Traffic } from './meter';

const EVERYTHING: Settings = {
  carbon: true,
  idealAge: true,
  radiocarbon: true,
  cfc: true,
  geothermalFlux: 0.05,
  dyes: 1,
};
const planet = randomPlanet(3, 12, EVERYTHING);
const under = (settings: Settings): Ocean => ({ ...planet, world: withSettings(planet.world, settings) });

let gpu: Gpu;
let takeTraffic: () => Traffic;
beforeAll(async () => void (takeTraffic = meterTraffic((gpu = await openTestGpu()).device)));
afterAll(() => gpu.dispose());

/** Engines that share their batches. All have four seats, so that the shaders are compiled once. */
function sharing() {
  const batches = new Batches(gpu, 4);
  return async (ocean: Ocean) => createGpuEngine(batches, await BandSolver.create(), ocean);
}

/** Of each of so many steps, which all the engines take together. */
async function trafficOf(engines: readonly Engine[], steps: number) {
  const all = [];
  for (takeTraffic(); all.length < steps; all.push(takeTraffic()))
    await Promise.all(engines.map((engine) => engine.advance()));
  return all.map(({ dispatches, submits, readbacks, creations }) => ({ dispatches, submits, readbacks, creations }));
}

test('with every process on, a step is one read-back, two submits and at most 64 dispatches, for three oceans as for one', async () => {
  const { phases } = planOf(PHYSICS, parametersOf(planet.world));
  const running = Object.values(phases).flat();
  const idle = PHYSICS.step.filter((stage) => !stage.makes && stage.runs !== 'engine' && !running.includes(stage));
  // Each of these stands in place of one that runs.
  expect(idle.map(({ name }) => name)).toEqual(['closeSurface', 'convect', 'holdDepthMean', 'holdCurrents']);

  const oceans = [under({ windStrength: 0.5 }), planet, under({ horizontalDiffusivity: 3000 })];
  const ends = async (engines: Engine[]) => {
    // The first step sends the whole state.
    await trafficOf(engines, 1);
    const traffic = await trafficOf(engines, 12);
    const states = await Promise.all(engines.map((engine) => engine.getState()));
    engines.forEach((engine) => engine.dispose());
    return { traffic, oceans: states.map((state) => ({ ...planet, state })) };
  };
  const together = await ends(await Promise.all(oceans.map(sharing())));
  for (const [n, ocean] of oceans.entries()) {
    const alone = await ends([await sharing()(ocean)]);
    expect(differences(together.oceans[n], alone.oceans[0])).toEqual([]);
    expect(together.traffic).toEqual(alone.traffic);
  }
  expect(differences(together.oceans[0], together.oceans[1])).toContain('now.temperature');
  for (const { dispatches, ...rest } of together.traffic) {
    expect(rest).toEqual({ readbacks: 1, submits: 2, creations: 0 });
    expect(dispatches).toBeLessThanOrEqual(64);
  }
});

test('members that come and go, sweep more often or break down leave the others as they are alone', async () => {
  const set = (settings: Settings, years = 1): Task => ({ change: { kind: 'set', settings }, years, isAveraged: true });
  const queues = [[set({ modeSweeps: 4 }, 2)], [set({ windStrength: 2 }), set({ windStrength: 0 })]];
  const create = sharing();
  const broken = create({
    ...planet,
    state: { step: 5, now: { temperature: planet.state.now.temperature!.map(() => NaN) } },
  });
  const [shared] = await Promise.all([
    Promise.all(
      queues.map(async (tasks) => {
        const figures = [];
        for (const task of tasks) figures.push(await runMember(planet, task, create));
        return figures;
      }),
    ),
    // It keeps its seat, and asks for nothing more.
    expect(broken.then((engine) => engine.advance(2))).rejects.toThrow(BreakdownError),
  ]);
  (await broken).dispose();
  expect(shared.flat()).toEqual(await Promise.all(queues.flat().map((task) => runMember(planet, task, sharing()))));
});
