/** `--engine gpu`: the page's shaders through Dawn, with the barotropic solver in a thread. */
import { MessageChannel, Worker } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import type { BarotropicSolver } from '../engine/barotropic/solver';
import type { Engine } from '../engine/engine';
import { createGpuEngine } from '../engine/gpu';
import { describeAdapter, Gpu } from '../engine/gpu/gpu';
import { connectSolver } from '../engine/gpu/remote-solver';
import type { Ocean } from '../model/state';
import { findDawnAdapter } from './dawn';

let shared: Promise<Gpu> | undefined;

/** Dispose of the engine, or its thread keeps the process alive. */
export async function createDawnEngine(ocean: Ocean): Promise<Engine> {
  return createGpuEngine(await (shared ??= openGpu()), startSolverThread(), ocean);
}

async function openGpu(): Promise<Gpu> {
  const adapter = await findDawnAdapter();
  if (adapter.info.isFallbackAdapter) {
    console.error(
      `There is no GPU here, so the shaders run on ${describeAdapter(adapter.info)}. --engine cpu is much faster.`,
    );
  }
  return Gpu.open(adapter);
}

export function startSolverThread(): BarotropicSolver {
  const { port1, port2 } = new MessageChannel();
  const worker = new Worker(solverScript(), { workerData: port2, transferList: [port2] });
  return connectSolver({
    // Node's ports are event targets, which their types do not say in the DOM's terms.
    endpoint: port1 as unknown as Endpoint,
    terminate: () => void worker.terminate(),
    onDeath(listener) {
      worker.on('error', (error) => listener(error.message));
      worker.on('exit', (code) => listener(`exit code ${code}`));
    },
  });
}

/** In a checkout the thread starts from TypeScript, and must register tsx for itself. */
function solverScript(): URL {
  const beside = (name: string): URL => new URL(name, import.meta.url);
  if (!import.meta.url.endsWith('.ts')) return beside('solver-worker.js');
  const [tsx, source] = [beside('../../node_modules/tsx/dist/esm/api/index.mjs'), beside('solver-worker.ts')].map(
    (url) => JSON.stringify(url),
  );
  return new URL(
    `data:text/javascript,${encodeURIComponent(`(await import(${tsx})).register(); await import(${source});`)}`,
  );
}
