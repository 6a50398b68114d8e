import { availableParallelism } from 'node:os';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { Threads } from '../engine/cpu/threads/team';
import { MOST_USEFUL_THREADS } from '../engine/cpu/threads/trial';
import type { Thread } from '../engine/remote/thread';

/** It keeps the process alive until it is ended. */
export function startThread(name: 'solver-worker' | 'control-worker'): Thread {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(scriptOf(name), { workerData: port2, transferList: [port2] });
  return {
    // Node's ports are event targets, which their types do not say in the DOM's terms.
    endpoint: port1 as unknown as Endpoint,
    terminate: () => void worker.terminate(),
    onDeath(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit code ${code}`));
    },
  };
}

/** The CPU engine's helpers. Without a count, as many of the machine's cores as do best. */
export function nodeThreads(count?: number): Threads {
  return {
    count: count ?? Math.min(availableParallelism(), MOST_USEFUL_THREADS),
    fixed: count !== undefined,
    start(workerData) {
      const worker = new Worker(scriptOf('helper-worker'), { workerData });
      worker.on('error', ({ message }) => console.error(`A thread has stopped (${message}). The others go on.`));
      worker.unref();
      return worker;
    },
  };
}

/** In a checkout the thread starts from TypeScript, and must register tsx for itself. */
export function scriptOf(name: string): URL {
  const beside = (path: string): URL => new URL(path, import.meta.url);
  if (!import.meta.url.endsWith('.ts')) return beside(`${name}.js`);
  const [tsx, source] = [beside('../../node_modules/tsx/dist/esm/api/index.mjs'), beside(`${name}.ts`)].map((url) =>
    JSON.stringify(url),
  );
  return new URL(
    `data:text/javascript,${encodeURIComponent(`(await import(${tsx})).register(); await import(${source});`)}`,
  );
}
