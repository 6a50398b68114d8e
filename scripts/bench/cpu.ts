/** The CPU engine and its barotropic solver in Node, turn and turn about with the native baseline. */
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { FreeSurface } from '../../src/engine/barotropic/free-surface';
import { createCpuEngine } from '../../src/engine/cpu';
import { CpuBackend } from '../../src/engine/cpu/backend';
import { createEngine } from '../../src/engine/create';
import { Run } from '../../src/experiments/run';
import type { Ocean } from '../../src/model/state';
import { geometryOf, parametersOf } from '../../src/model/world';
import type { Baseline, BaselineRun } from '../../src/testing/baseline';
import { checkReference } from '../../src/testing/reference';
import { bestSecondsOf, median, secondsOf } from './measure';

const YEARS = 10;
export const ROUNDS = 5;

export interface CpuSpeed {
  readonly cpuYearsPerSecond: number;
  readonly factorSeconds: number;
  readonly solveSeconds: number;
  readonly baselineYearsPerSecond: number | null;
  readonly baselineFactorSeconds: number | null;
  readonly baselineSolveSeconds: number | null;
  /** Whether the run that was timed has the reference case's figures; null if it was not that case. */
  readonly referenceFiguresHold: boolean | null;
}

/** The first step, which factorises, is left out, as the baseline leaves out its start-up. */
export async function benchCpu(ocean: Ocean, baseline: Baseline | undefined): Promise<CpuSpeed> {
  const steps = 12 * YEARS - 1;
  const native: BaselineRun[] = [];
  const speeds: number[] = [];
  let referenceFiguresHold: boolean | null = null;
  for (let round = 0; round < ROUNDS; round++) {
    if (baseline) native.push(baseline.run(YEARS));
    const engine = await createCpuEngine(ocean);
    await engine.advance();
    speeds.push(steps / 12 / (await secondsOf(() => engine.advance(steps))));
    if (baseline) referenceFiguresHold = (await checkReference(engine, YEARS)).every(({ ok }) => ok);
    engine.dispose();
  }
  const best = (pick: typeof Math.max, name: keyof BaselineRun): number | null =>
    baseline ? pick(...native.map((run) => run[name])) : null;
  return {
    cpuYearsPerSecond: Math.max(...speeds),
    ...(await benchBarotropic(ocean)),
    baselineYearsPerSecond: best(Math.max, 'yearsPerSecond'),
    baselineFactorSeconds: best(Math.min, 'factorSeconds'),
    baselineSolveSeconds: best(Math.min, 'solveSeconds'),
    referenceFiguresHold,
  };
}

/** As in the baseline, factorising includes assembling the matrix, and solving includes making the right-hand side. */
async function benchBarotropic(ocean: Ocean): Promise<Pick<CpuSpeed, 'factorSeconds' | 'solveSeconds'>> {
  const [backend, solver] = [new CpuBackend(), await BandSolver.create()];
  await (await createEngine(backend, solver, ocean)).advance();
  const [geometry, parameters] = [geometryOf(ocean.world), parametersOf(ocean.world)];
  const [densityJump, forceX, forceY] = (
    await backend.read(['densityJump', 'forceX', 'forceY'].map((name) => ({ name })))
  ).arrays;
  const system = { ...parameters, geometry, densityJump };
  const surface = await FreeSurface.create(geometry, parameters.timeStep, {});
  return {
    factorSeconds: await bestSecondsOf(ROUNDS, () => solver.factorise(system)),
    solveSeconds:
      (await bestSecondsOf(ROUNDS, () => {
        for (let repeat = 0; repeat < 100; repeat++) {
          backend.loaded.hand.call(['forceDepthMean'], 0, geometry.grid.nj);
          solver.solve(surface.rightHandSide({ forceX, forceY }));
        }
      })) / 100,
  };
}

/** From closing Drake Passage to the end of the next step, which factorises. */
export async function coastEditSeconds(earth: Ocean): Promise<number> {
  const run = await Run.start(earth, { createEngine: createCpuEngine });
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) {
    await run.advance(1);
    times.push(await secondsOf(() => run.apply({ kind: 'preset', preset: 'close-drake' }).then(() => run.advance(1))));
    await run.apply({ kind: 'undo' });
  }
  run.dispose();
  return median(times);
}
