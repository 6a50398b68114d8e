/** What the CPU engine needs from a browser to work on several threads. */
import { createThreadedEngine } from '../../engine/cpu';
import type { Threads } from '../../engine/cpu/threads/team';
import { MOST_USEFUL_THREADS } from '../../engine/cpu/threads/trial';
import type { Engine } from '../../engine/engine';
import { measureSpeed } from '../../engine/gpu/timing';
import { MAX_PAGES } from '../../engine/wasm';
import type { Ocean } from '../../model/state';
import type { Cores, Obstacle } from './choice';

/** How long a measurement waits for its helpers, ms. */
const TIME_TO_START = 2000;

function obstacleToThreads(): Obstacle | undefined {
  if (!isSecureContext) return 'plain-http';
  if (!crossOriginIsolated) return 'not-isolated';
  try {
    new WebAssembly.Memory({ initial: 1, maximum: MAX_PAGES, shared: true });
    return undefined;
  } catch {
    return 'no-memory';
  }
}

export function findCores(): Cores {
  const most = Math.min(navigator.hardwareConcurrency || 1, MOST_USEFUL_THREADS);
  const obstacle = most > 1 ? obstacleToThreads() : undefined;
  return { most: obstacle ? 1 : most, obstacle };
}

export const startHelper: Threads['start'] = (assignment) => {
  const worker = new Worker(new URL('../workers/helper.worker.ts', import.meta.url), {
    type: 'module',
    name: 'helper',
  });
  worker.postMessage(assignment);
  return worker;
};

/**
 * Engines that take as many threads as do best.
 * @param onUse hears how many that is. Of several engines, as during a look at an earlier date, the busiest counts.
 */
export function threadedEngines({ most }: Cores, onUse: (threads: number) => void): (ocean: Ocean) => Promise<Engine> {
  const helped = new Map<object, number>();
  return (ocean) => {
    const own = {};
    const note = (threads: number): void => {
      if (threads > 1) helped.set(own, threads);
      else helped.delete(own);
      onUse(Math.max(1, ...helped.values()));
    };
    const start: Threads['start'] = (assignment) => {
      const helper = startHelper(assignment);
      return {
        terminate() {
          helper.terminate();
          note(1);
        },
      };
    };
    return createThreadedEngine(ocean, { count: most, start, onChange: note });
  };
}

/** For a short measurement, in which there is no time to try others: beyond two, a browser's cores are often halves. */
export function likelyBest({ most }: Cores): number {
  return Math.min(most, Math.max(Math.ceil(navigator.hardwareConcurrency / 2), 2));
}

/** Model years a second on so many threads. */
export async function measureCpu(ocean: Ocean, count: number, seconds: number): Promise<number> {
  let working = 1;
  const onChange = (threads: number): void => void (working = threads);
  const engine = await createThreadedEngine(ocean, { count, fixed: true, start: startHelper, onChange });
  try {
    // A worker starts only while the one that made it is at rest.
    for (const end = performance.now() + TIME_TO_START; working < count && performance.now() < end;) {
      await new Promise((resolve) => setTimeout(resolve, 20));
      await engine.advance(1);
    }
    return await measureSpeed(engine, seconds);
  } finally {
    engine.dispose();
  }
}
