/** What more threads bring: two against one as measured, and four as the tasks of a step would share them out. */
import { nodeThreads } from '../../src/cli/threads';
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { createCpuEngine, createThreadedEngine } from '../../src/engine/cpu';
import { CpuBackend } from '../../src/engine/cpu/backend';
import { tasksOf } from '../../src/engine/cpu/hand';
import { createEngine } from '../../src/engine/create';
import type { Ocean } from '../../src/model/state';
import { speedOf, WARM_UP_YEARS } from './cpu';
import { median, secondsOf } from './measure';
import { inPairs, type Pair } from './pairs';

const PAIRS = 15;
const STEPS = 120;
const CORES = 4;

/** Years a second with so many threads, and with one. */
export async function threadsAgainstOne(ocean: Ocean, count: number): Promise<Pair> {
  const engines = [await createThreadedEngine(ocean, nodeThreads(count)), await createCpuEngine(ocean)];
  for (const engine of engines) await speedOf(engine, 2 * WARM_UP_YEARS);
  const [several, one] = engines.map((engine) => () => speedOf(engine, 5));
  const pair = await inPairs(PAIRS, several, one);
  for (const engine of engines) engine.dispose();
  return pair;
}

/** When a round ends, if each task goes to the core that is free first. */
function endOfRound(tasks: readonly number[], free: number[], start: number): number {
  let end = start;
  for (const task of tasks) {
    const core = free.indexOf(Math.min(...free));
    free[core] = Math.max(free[core], start) + task;
    end = Math.max(end, free[core]);
  }
  return end;
}

/** How long rounds take on all cores, if the first has other work to do at the start. */
function lengthOf(rounds: readonly (readonly number[])[], beside: number): number {
  const free = [beside, ...new Array<number>(CORES - 1).fill(0)];
  return Math.max(
    beside,
    rounds.reduce((start, tasks) => endOfRound(tasks, free, start), 0),
  );
}

export interface SerialShare {
  /** The gain on four cores, with nothing lost in handing tasks over. */
  readonly fourCores: number;
  /** The share for which Amdahl's law gives that gain. So it counts the waiting at each round's end too. */
  readonly share: number;
}

/** Times every task of each step on one thread, and lays them out on four cores as the board of tasks does. */
export async function serialShare(ocean: Ocean): Promise<SerialShare> {
  const backend = new CpuBackend();
  const engine = await createEngine(backend, await BandSolver.create(), ocean);
  const { hand, jobs } = backend.loaded;
  /** Milliseconds of the step in hand: what four cores would save, and what this reckoning has taken. */
  let [saved, reckoning] = [0, 0];
  /** The modes' rounds, beside which the calling thread works until it next writes to the ocean. */
  let during: { rounds: number[][]; ended: number } | undefined;
  const save = (rounds: number[][], beside = 0): void => {
    saved += rounds.flat().reduce((a, b) => a + b, beside) - lengthOf(rounds, beside);
  };
  hand.doRounds = (first, end) => {
    const rounds: number[][] = [];
    for (let round = first; round < end; round = hand.after(round)) {
      const own = hand.rounds[round];
      rounds.push(
        Array.from({ length: tasksOf(own) }, (_, task) => {
          const began = performance.now();
          hand.doTasks(own, task, task + 1);
          return performance.now() - began;
        }),
      );
    }
    const began = performance.now();
    if (hand.rounds[first] === jobs.during[0]) during = { rounds, ended: began };
    else {
      save(rounds);
      reckoning += performance.now() - began;
    }
  };
  const write = backend.write.bind(backend);
  backend.write = (slot, values) => {
    const began = performance.now();
    if (during) save(during.rounds, began - during.ended);
    during = undefined;
    reckoning += performance.now() - began;
    write(slot, values);
  };
  await speedOf(engine, 2 * WARM_UP_YEARS);
  const gains: number[] = [];
  while (gains.length < STEPS) {
    saved = reckoning = 0;
    const whole = 1000 * (await secondsOf(() => engine.advance())) - reckoning;
    gains.push(whole / (whole - saved));
  }
  engine.dispose();
  const fourCores = median(gains);
  return { fourCores, share: (CORES / fourCores - 1) / (CORES - 1) };
}
