/** Where the time of a CPU step goes, and how far each kernel is from what the machine can do. */
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { orderUnknowns } from '../../src/engine/barotropic/ordering';
import { CpuBackend } from '../../src/engine/cpu/backend';
import { instantiateKernels, type Kernels, type Processes } from '../../src/engine/cpu/kernels';
import { createEngine } from '../../src/engine/create';
import type { Global } from '../../src/engine/wasm';
import type { Ocean } from '../../src/model/state';
import { geometryOf } from '../../src/model/world';
import { compile } from '../build/assemblyscript';
import { bestSecondsOf, median } from './measure';

const STEPS = 120;
/** About all that a step on the default grid touches. */
const WORKING_SET_BYTES = 16 << 20;

/** How many volumes' worth of wet cells each kernel must read or write in a step, its lists of coefficients included. */
const VOLUMES_MOVED: Partial<Record<keyof Processes, number>> = {
  applySurfaceFluxes: 2,
  convect: 4,
  integratePressure: 3,
  sumBarotropicForce: 2,
  relaxModes: 8,
  composeVelocities: 10,
  measureInflow: 17,
  advect: 42,
  measureTransports: 4,
  measureStorage: 6,
  addToSum: 30,
};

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

async function instanceOf<Exports>(binary: Uint8Array): Promise<Exports> {
  return (await WebAssembly.instantiate(await WebAssembly.compile(Uint8Array.from(binary)))).exports as Exports;
}

async function machineLimits(): Promise<Omit<KernelProfile, 'kernels'>> {
  const limits = await instanceOf<{
    memory: WebAssembly.Memory;
    arithmetic(rounds: number, seed: number): number;
    stream(bytes: number): number;
  }>(await compile('scripts/bench/assembly/limits.ts'));
  limits.memory.grow(WORKING_SET_BYTES >> 16);
  new Uint8Array(limits.memory.buffer).fill(1);
  return {
    simdOperationsPerSecond: 12e6 / (await bestSecondsOf(200, () => limits.arithmetic(1e6, 1))),
    bytesPerSecond: WORKING_SET_BYTES / (await bestSecondsOf(200, () => limits.stream(WORKING_SET_BYTES))),
  };
}

/** The kernels with a count of the SIMD operations that they execute. */
async function countingKernels(): Promise<Kernels & { operations: Global }> {
  const binary = await compile('src/engine/cpu/assembly/index.ts', (name, text) => {
    if (name.endsWith('/index.ts') && name.includes('assembly/') && text.includes('surveySeaFloor')) {
      return `${text}export { operations } from './lanes';`;
    }
    if (!name.endsWith('/lanes.ts')) return text;
    return `export let operations: f64 = 0;${text.replace(/return v128\.(add|sub|mul|div|sqrt|pmin|pmax|lt)</g, 'operations++; $&')}`;
  });
  return instanceOf(binary);
}

/** The median, over the steps of a run, of what a gauge advances by in each kernel, in the solver, and in the whole step. */
async function meter(ocean: Ocean, kernels: Kernels, gauge: () => number): Promise<Map<string, number>> {
  const spent = new Map<string, number[]>();
  let step = 0;
  const note = (name: string, amount: number): void => {
    const byStep = spent.get(name) ?? new Array<number>(STEPS).fill(0);
    byStep[step] += amount;
    spent.set(name, byStep);
  };
  const metered =
    <Inputs extends unknown[], Output>(name: string, work: (...inputs: Inputs) => Output) =>
    (...inputs: Inputs): Output => {
      const before = gauge();
      const output = work(...inputs);
      note(name, gauge() - before);
      return output;
    };
  const names = Object.keys(VOLUMES_MOVED) as (keyof Processes)[];
  const wrapped = Object.fromEntries(names.map((name) => [name, metered(name, kernels[name] as () => void)]));
  const solver = await BandSolver.create();
  solver.solve = metered('solve', solver.solve.bind(solver));
  const engine = await createEngine(new CpuBackend(async () => ({ ...kernels, ...wrapped })), solver, ocean);
  for (; step < STEPS; step++) {
    const before = gauge();
    await engine.advance();
    note('step', gauge() - before);
  }
  return new Map([...spent].map(([name, byStep]) => [name, median(byStep)]));
}

export async function profileKernels(ocean: Ocean): Promise<KernelProfile> {
  const limits = await machineLimits();
  const counting = await countingKernels();
  const operations = await meter(ocean, counting, () => counting.operations.value);
  const times = await meter(ocean, await instantiateKernels('single'), () => performance.now());

  const geometry = geometryOf(ocean.world);
  const volumeBytes = 4 * geometry.scalar.layers.reduce((sum, layers) => sum + layers, 0);
  const { blocks } = orderUnknowns(geometry);
  const cost = (name: string, count: number, bytes: number): KernelCost => ({
    name,
    milliseconds: times.get(name) ?? 0,
    arithmeticMilliseconds: (1000 * count) / limits.simdOperationsPerSecond,
    memoryMilliseconds: (1000 * bytes) / limits.bytesPerSecond,
  });
  const kernels = [
    ...Object.entries(VOLUMES_MOVED).map(([name, volumes]) =>
      cost(name, operations.get(name) ?? 0, volumes * volumeBytes),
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
