/** Where the time of a CPU step goes, and how far each kernel is from what the machine can do. */
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { patternOf } from '../../src/engine/barotropic/pattern';
import { PROGRAM } from '../../src/engine/built-program';
import { CpuBackend } from '../../src/engine/cpu/backend';
import { usesOf } from '../../src/engine/cpu/groups';
import { createEngine } from '../../src/engine/create';
import { isPlane, type Plan } from '../../src/engine/plan';
import { instantiate, memoryOf } from '../../src/engine/wasm';
import type { Ocean } from '../../src/model/state';
import { geometryOf } from '../../src/model/world';
import { compile } from '../build/assemblyscript';
import { translate } from '../build/kernels/translate';
import { readShaders } from '../build/shaders';
import { compileSolvers } from '../build/solvers';
import { bestSecondsOf, median } from './measure';

const STEPS = 120;
/** About all that a step on the default grid touches. */
const WORKING_SET_BYTES = 16 << 20;

/** Where the instrumented kernels and solvers count their operations, as an f64. Nothing else uses this address. */
const COUNTER = 8;

export interface KernelCost {
  readonly name: string;
  readonly milliseconds: number;
  /** The time that its arithmetic alone, or its memory traffic alone, would take. */
  readonly arithmeticMilliseconds: number | null;
  readonly memoryMilliseconds: number | null;
}

export interface KernelProfile {
  readonly simdOperationsPerSecond: number;
  readonly bytesPerSecond: number;
  readonly kernels: readonly KernelCost[];
}

async function machineLimits(): Promise<Omit<KernelProfile, 'kernels'>> {
  const memory = memoryOf(WORKING_SET_BYTES, 'the benchmark');
  const limits = instantiate<{
    arithmetic(rounds: number, seed: number): number;
    stream(bytes: number): number;
  }>(await WebAssembly.compile(Uint8Array.from(await compile('scripts/bench/assembly/limits.ts'))), memory);
  new Uint8Array(memory.buffer).fill(1);
  return {
    simdOperationsPerSecond: 12e6 / (await bestSecondsOf(200, () => limits.arithmetic(1e6, 1))),
    bytesPerSecond: WORKING_SET_BYTES / (await bestSecondsOf(200, () => limits.stream(WORKING_SET_BYTES))),
  };
}

/** A backend whose kernels and solvers count the SIMD operations that they execute. */
async function countingBackend(): Promise<CpuBackend> {
  const solvers = await compileSolvers('single', (name, text) =>
    name.endsWith('/lanes.ts')
      ? text.replace(
          /return v128\.(add|sub|mul|div|pmax|lt)</g,
          `store<f64>(${COUNTER}, load<f64>(${COUNTER}) + 1); $&`,
        )
      : text,
  );
  const counter = `(i32.const ${COUNTER})`;
  const count = `(f64.store ${counter} (f64.add (f64.load ${counter}) (f64.const 1)))`;
  const kernels = translate(PROGRAM.physics, readShaders('shaders'), (text) =>
    text.replace(/^\(local\.set \$\w+ \(f32x4\.(add|sub|mul|div|sqrt|pmin|pmax|[lg][te]) /gm, `${count} $&`),
  );
  return new CpuBackend({ ...PROGRAM, ...kernels }, { solvers });
}

/** How many volumes' worth of wet cells a stage must read or write, counting each variable once. */
function volumesMoved(stage: string, plan: Plan, levels: number): number {
  const sizeOf = (holder: string): number =>
    [...plan.arrays.values()]
      .filter((array) => array.holder === holder)
      .reduce((sum, { variable }) => sum + (variable.members?.length ?? (isPlane(variable) ? 1 / levels : 1)), 0);
  if (stage === 'wrapRows') return 0;
  if (stage === 'addToSum') return plan.averaged.reduce((sum, name) => sum + 3 * (sizeOf(name) || 1), 0);
  return usesOf(PROGRAM, stage).touches.reduce((sum, holder) => sum + sizeOf(holder), 0);
}

/** The median, over the steps of a run, of what a gauge advances by in each kernel, in the solver, and in the whole step. */
async function meter(ocean: Ocean, backend: CpuBackend, gauge: () => number): Promise<Map<string, number>> {
  const spent = new Map<string, number[]>();
  let step = 0;
  const note = (name: string, amount: number): void => {
    const byStep = spent.get(name) ?? new Array<number>(STEPS).fill(0);
    byStep[step] += amount;
    spent.set(name, byStep);
  };
  const metered =
    <Inputs extends unknown[], Output>(nameOf: (first: Inputs[0]) => string, work: (...inputs: Inputs) => Output) =>
    (...inputs: Inputs): Output => {
      const before = gauge();
      const output = work(...inputs);
      note(nameOf(inputs[0]), gauge() - before);
      return output;
    };
  const solver = await BandSolver.create();
  solver.solve = metered(() => 'solve', solver.solve.bind(solver));
  const engine = await createEngine(backend, solver, ocean);
  const { hand } = backend.loaded;
  hand.call = metered(([name]) => name, hand.call.bind(hand));
  for (; step < STEPS; step++) {
    const before = gauge();
    await engine.advance();
    note('step', gauge() - before);
  }
  return new Map([...spent].map(([name, byStep]) => [name, median(byStep)]));
}

export async function profileKernels(ocean: Ocean): Promise<KernelProfile> {
  const limits = await machineLimits();
  const counting = await countingBackend();
  const operations = await meter(ocean, counting, () => new Float64Array(counting.loaded.memory.buffer, COUNTER, 1)[0]);
  const times = await meter(ocean, new CpuBackend(), () => performance.now());

  const geometry = geometryOf(ocean.world);
  const volumeBytes = 4 * geometry.scalar.layers.reduce((sum, layers) => sum + layers, 0);
  const { blocks } = patternOf(geometry);
  const cost = (name: string, count: number, bytes: number): KernelCost => ({
    name,
    milliseconds: times.get(name) ?? 0,
    arithmeticMilliseconds: (1000 * count) / limits.simdOperationsPerSecond,
    memoryMilliseconds: (1000 * bytes) / limits.bytesPerSecond,
  });
  const kernels = [
    ...[...times.keys()]
      .filter((name) => name !== 'solve' && name !== 'step')
      .map((name) =>
        cost(
          name,
          operations.get(name) ?? 0,
          volumesMoved(name, counting.loaded.plan, geometry.levels.count) * volumeBytes,
        ),
      ),
    // Each block of L and of U is 32 bytes, two multiplications and two additions.
    cost('solve', 8 * blocks, 64 * blocks),
  ].toSorted((a, b) => b.milliseconds - a.milliseconds);
  const rest = (times.get('step') ?? 0) - kernels.reduce((sum, { milliseconds }) => sum + milliseconds, 0);
  return {
    ...limits,
    kernels: [
      ...kernels,
      { name: 'the rest', milliseconds: rest, arithmeticMilliseconds: null, memoryMilliseconds: null },
    ],
  };
}
