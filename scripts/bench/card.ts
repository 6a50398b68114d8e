/** The GPU engine against the CPU engine on one thread, for one ocean and for the members of a study. */
import { findDawnAdapter } from '../../src/cli/dawn';
import { startSolverThread } from '../../src/cli/gpu';
import { readAsset } from '../../src/cli/io';
import { BandSolver } from '../../src/engine/barotropic/band-solver';
import { createCpuEngine } from '../../src/engine/cpu';
import type { Engine } from '../../src/engine/engine';
import { createGpuEngine } from '../../src/engine/gpu';
import { Batches } from '../../src/engine/gpu/batches';
import { describeAdapter, Gpu } from '../../src/engine/gpu/gpu';
import { measureSpeed } from '../../src/engine/gpu/timing';
import type { Settings } from '../../src/model/parameters';
import type { Ocean } from '../../src/model/state';
import { withSettings } from '../../src/model/world';
import { type EarthName, loadEarth } from '../../src/worlds/earths';
import { fixed, table } from '../markdown';
import { inPairs, type Pair } from './pairs';

const PAIRS = 5;
const SECONDS = 0.6;

interface Case {
  readonly label: string;
  readonly world: EarthName;
  readonly settings?: Settings;
  /** Of a study, which share each dispatch and round trip. */
  readonly members?: number;
}

const CASES: readonly Case[] = [
  { label: '`earth`', world: 'earth' },
  { label: '`earth-today`', world: 'earth-today' },
  { label: '`earth-today` with carbon', world: 'earth-today', settings: { carbon: true } },
  { label: '`earth-fine`', world: 'earth-fine' },
  { label: '4 members of `earth-today`', world: 'earth-today', members: 4 },
  { label: '16 members of `earth-today`', world: 'earth-today', members: 16 },
];

export interface CardSpeed {
  readonly adapter: string;
  /** Years a second on the GPU, of all members together, and of one ocean on the CPU. */
  readonly cases: readonly (Pair & { readonly label: string })[];
}

/** As the page makes them: one ocean has a thread for its barotropic solve, and a study's members have none. */
async function enginesOn(gpu: Gpu, ocean: Ocean, members?: number): Promise<Engine[]> {
  if (!members) return [await createGpuEngine(gpu, startSolverThread(), ocean)];
  const batches = new Batches(gpu, members);
  return Promise.all(
    Array.from({ length: members }, async () => createGpuEngine(batches, await BandSolver.create(), ocean)),
  );
}

async function speedOfAll(engines: readonly Engine[]): Promise<number> {
  const speeds = await Promise.all(engines.map((engine) => measureSpeed(engine, SECONDS)));
  return speeds.reduce((sum, speed) => sum + speed);
}

export async function benchCard(): Promise<CardSpeed> {
  const adapter = await findDawnAdapter();
  const gpu = await Gpu.open(adapter);
  const cases = [];
  for (const { label, world, settings = {}, members } of CASES) {
    const earth = await loadEarth(world, readAsset);
    const ocean = { ...earth, world: withSettings(earth.world, settings) };
    const [onGpu, onCpu] = [await enginesOn(gpu, ocean, members), [await createCpuEngine(ocean)]];
    const [first, second] = [onGpu, onCpu].map((engines) => () => speedOfAll(engines));
    await inPairs(1, first, second);
    cases.push({ label, ...(await inPairs(PAIRS, first, second)) });
    for (const engine of [...onGpu, ...onCpu]) engine.dispose();
  }
  gpu.dispose();
  return { adapter: describeAdapter(adapter.info), cases };
}

export function cardTable({ adapter, cases }: CardSpeed): string {
  return table(
    ['Years a second', adapter, 'One thread of the CPU', 'Ratio'],
    cases.map(({ label, first, second, ratio }) => [label, fixed(first, 1), fixed(second, 1), `${fixed(ratio, 2)} ×`]),
  );
}
