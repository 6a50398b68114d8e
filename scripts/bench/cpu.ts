/** The CPU engine and its barotropic solver in Node, turn and turn about with the native baseline. */
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { FreeSurface } from '../../src/engine/barotropic/free-surface';
import { createCpuEngine } from '../../src/engine/cpu';
import { CpuBackend } from '../../src/engine/cpu/backend';
import { createEngine } from '../../src/engine/create';
import type { Engine } from '../../src/engine/engine';
import { Run } from '../../src/experiments/run';
import type { Ocean } from '../../src/model/state';
import { geometryOf, parametersOf } from '../../src/model/world';
import type { Baseline, BaselineRun } from '../../src/testing/baseline';
import { checkReference } from '../../src/testing/reference';
import { median, medianSecondsOf, secondsOf } from './measure';
import { inPairs, type Pair } from './pairs';

const YEARS = 10;
const PAIRS = 9;
/** In which the code is compiled for speed. */
export const WARM_UP_YEARS = 5;

export interface CpuSpeed {
  readonly cpuYearsPerSecond: number;
  readonly cpuTimesNative: number | null;
  readonly factorSeconds: number;
  readonly solveSeconds: number;
  readonly baselineYearsPerSecond: number | null;
  readonly baselineFactorSeconds: number | null;
  readonly baselineSolveSeconds: number | null;
  /** Whether the run that was timed has the reference case's figures; null if it was not that case. */
  readonly referenceFiguresHold: boolean | null;
}

export async function speedOf(engine: Engine, years: number): Promise<number> {
  return years / (await secondsOf(() => engine.advance(Math.round(12 * years))));
}

/**
 * Years a second of an ocean's first ten years on one thread, and of the baseline's. The first step, which factorises,
 * is left out, as the baseline leaves out its start-up.
 */
export function againstNative(ocean: Ocean, native: () => number, after?: (engine: Engine) => unknown): Promise<Pair> {
  const ours = async (): Promise<number> => {
    const engine = await createCpuEngine(ocean);
    await engine.advance();
    const speed = await speedOf(engine, YEARS - 1 / 12);
    await after?.(engine);
    engine.dispose();
    return speed;
  };
  return inPairs(PAIRS, ours, native);
}

export function nativeSpeedOf(baseline: Baseline | undefined, runs: BaselineRun[] = []): () => number {
  return () => (baseline ? runs[runs.push(baseline.run(YEARS)) - 1].yearsPerSecond : NaN);
}

export async function benchCpu(ocean: Ocean, baseline: Baseline | undefined): Promise<CpuSpeed> {
  const native: BaselineRun[] = [];
  let referenceFiguresHold: boolean | null = null;
  const { first, ratio } = await againstNative(ocean, nativeSpeedOf(baseline, native), async (engine) => {
    if (baseline) referenceFiguresHold = (await checkReference(engine, YEARS)).every(({ ok }) => ok);
  });
  const typical = (name: 'yearsPerSecond' | 'factorSeconds' | 'solveSeconds'): number | null =>
    baseline ? median(native.map((run) => run[name])) : null;
  return {
    cpuYearsPerSecond: first,
    cpuTimesNative: baseline ? ratio : null,
    ...(await benchBarotropic(ocean)),
    baselineYearsPerSecond: typical('yearsPerSecond'),
    baselineFactorSeconds: typical('factorSeconds'),
    baselineSolveSeconds: typical('solveSeconds'),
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
    factorSeconds: await medianSecondsOf(PAIRS, () => solver.factorise(system)),
    solveSeconds:
      (await medianSecondsOf(PAIRS, () => {
        for (let repeat = 0; repeat < 100; repeat++) {
          backend.loaded.hand.call(['forceDepthMean'], 0, geometry.grid.nj);
          solver.solve(surface.rightHandSide({ forceX, forceY }));
        }
      })) / 100,
  };
}

/** The seconds from closing Drake Passage to the end of the next step, which factorises; and those of a plain step. */
export async function coastEdit(earth: Ocean): Promise<Pair> {
  const run = await Run.start(earth, { createEngine: createCpuEngine });
  await run.advance(12 * WARM_UP_YEARS);
  const edit = async (): Promise<number> => {
    const seconds = await secondsOf(() =>
      run.apply({ kind: 'preset', preset: 'close-drake' }).then(() => run.advance(1)),
    );
    await run.apply({ kind: 'undo' });
    await run.advance(12);
    return seconds;
  };
  const pair = await inPairs(PAIRS, edit, async () => (await secondsOf(() => run.advance(24))) / 24);
  run.dispose();
  return pair;
}
