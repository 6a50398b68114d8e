/** What the GPU engine needs from a browser. */
import type { BarotropicSolver } from '../../engine/barotropic/solver';
import { connectSolver } from '../../engine/gpu/remote-solver';

export const NEEDS_FLOAT64 = 'Double precision needs the CPU: WebGPU has no Float64.';

/** An adapter, or a sentence on why there is none. */
export async function findAdapter(): Promise<GPUAdapter | string> {
  if (!self.isSecureContext) return 'Browsers withhold WebGPU from pages served over plain HTTP.';
  if (!navigator.gpu) return 'This browser has no WebGPU.';
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
  return adapter ?? 'WebGPU is switched off in this browser, or does not support this graphics card.';
}

export function startSolver(): BarotropicSolver {
  const name = `barotropic solver ${crypto.randomUUID()}`;
  const worker = new Worker(
    new URL('../workers/solver.worker.ts', import.meta.url),
    /* @vite-ignore */ { type: 'module', name },
  );
  return connectSolver({
    endpoint: worker,
    terminate: () => worker.terminate(),
    onDeath(listener) {
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        listener(event.message || 'it did not start');
      });
      worker.addEventListener('message', ({ data }) => {
        if (data === 'locked') navigator.locks.request(name, () => listener('it was closed')).catch(() => {});
      });
    },
  });
}
