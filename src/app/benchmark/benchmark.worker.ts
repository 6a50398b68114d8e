/** Measures both engines, off the page's thread as in the app. */
import { expose } from 'comlink';
import { GpuFault } from '../../engine/gpu/fault';
import { type GpuProfile, profileGpu } from '../../engine/gpu/profile';
import { loadWorld } from '../../worlds/worlds';
import { readCheckpoint } from '../../formats/checkpoint';
import { checkFileSize } from '../../formats/input';
import type { Ocean } from '../../model/state';
import { parametersOf } from '../../model/world';
import { findCores, likelyBest, measureCpu } from '../engines/threads';
import { findAdapter, NEEDS_FLOAT64, startSolver } from '../engines/webgpu';
import { assetReader } from '../workers/assets';

export interface Measurement {
  readonly ocean: string;
  /** On one thread. */
  readonly cpuYearsPerSecond: number;
  /** Where the page can have more. */
  readonly threaded?: { readonly threads: number; readonly yearsPerSecond: number };
  /** Or why it could not be measured. */
  readonly gpu: GpuProfile | string;
}

async function openOcean(source: string | File, base: string): Promise<Ocean> {
  if (typeof source === 'string') return loadWorld(source, assetReader(base));
  checkFileSize(source.name, source.size);
  return readCheckpoint({ name: source.name, bytes: new Uint8Array(await source.arrayBuffer()) }).ocean;
}

async function measureGpu(ocean: Ocean, seconds: number): Promise<GpuProfile | string> {
  if (parametersOf(ocean.world).precision === 'double') return NEEDS_FLOAT64;
  const adapter = await findAdapter();
  if (typeof adapter === 'string') return adapter;
  return profileGpu(adapter, startSolver(), ocean, seconds).catch((error: unknown) => {
    if (error instanceof GpuFault) return error.message;
    throw error;
  });
}

/** @param source a built-in world's name, or a checkpoint */
async function measure(source: string | File, base: string, seconds: number): Promise<Measurement> {
  const ocean = await openOcean(source, base);
  const { name, grid, levels } = ocean.world;
  const threads = likelyBest(findCores());
  return {
    ocean: `${name}, ${grid.ni} × ${grid.nj} × ${levels.count}`,
    cpuYearsPerSecond: await measureCpu(ocean, 1, seconds),
    ...(threads > 1 && { threaded: { threads, yearsPerSecond: await measureCpu(ocean, threads, seconds) } }),
    gpu: await measureGpu(ocean, seconds),
  };
}

export type Measure = typeof measure;

expose(measure);
