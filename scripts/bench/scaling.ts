/** The cost of a finer grid, and the memory of the built command. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readAsset } from '../../src/cli/io';
import { createCpuEngine } from '../../src/engine/cpu';
import { type EarthName, loadEarth } from '../../src/worlds/earths';
import { geometryOf } from '../../src/model/world';
import { median, medianSecondsOf } from './measure';

/** For each wet cell and step, over a year. */
export async function nanosecondsPerCell(name: EarthName): Promise<number> {
  const ocean = await loadEarth(name, readAsset);
  const engine = await createCpuEngine(ocean);
  await engine.advance();
  const seconds = await medianSecondsOf(5, () => engine.advance(12));
  engine.dispose();
  return (1e9 * seconds) / 12 / geometryOf(ocean.world).scalar.layers.reduce((sum, layers) => sum + layers, 0);
}

export interface MemoryUse {
  readonly years: number;
  readonly peakMegabytes: number;
  /** Medians over the second tenth of the run and over its last. */
  readonly earlyMegabytes: number;
  readonly lateMegabytes: number;
}

/** The resident size of the whole process, Node included, sampled five times a second. */
export async function memoryOfRun(world: EarthName, years: number, ...more: string[]): Promise<MemoryUse> {
  const words = ['dist/node/lsg.js', 'run', '--world', world, '--years', String(years), '--json', ...more];
  const child = spawn(process.execPath, words, { stdio: 'ignore' });
  const samples: number[] = [];
  const timer = setInterval(() => {
    const kilobytes = Number(execFileSync('ps', ['-o', 'rss=', '-p', String(child.pid)], { encoding: 'utf8' }));
    if (kilobytes) samples.push((kilobytes * 1024) / 1e6);
  }, 200);
  const [status] = await once(child, 'exit');
  clearInterval(timer);
  if (status !== 0) throw new Error(`lsg run --world ${world} ended with status ${status}.`);
  const tenth = Math.ceil(samples.length / 10);
  return {
    years,
    peakMegabytes: Math.max(...samples),
    earlyMegabytes: median(samples.slice(tenth, 2 * tenth)),
    lateMegabytes: median(samples.slice(-tenth)),
  };
}
