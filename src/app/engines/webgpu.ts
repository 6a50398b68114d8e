/** What the GPU engine needs from a browser. */
import type { BarotropicSolver } from '../../engine/barotropic/solver';
import { connectSolver } from '../../engine/gpu/remote-solver';
import { threadOf } from './worker-life';

export const NEEDS_FLOAT64 = 'Double precision needs the CPU: WebGPU has no Float64.';

/** An adapter, or a sentence on why there is none. */
export async function findAdapter(): Promise<GPUAdapter | string> {
  if (!self.isSecureContext) return 'Browsers withhold WebGPU from pages served over plain HTTP.';
  if (!navigator.gpu) return 'This browser has no WebGPU.';
  const adapter = await navigator.gpu.requestAdapter({ powerPreference: 'high-performance' }).catch(() => null);
  return adapter ?? 'WebGPU is switched off in this browser, or does not support this graphics card.';
}

export function startSolver(): BarotropicSolver {
  const worker = new Worker(new URL('../workers/solver.worker.ts', import.meta.url), {
    type: 'module',
    name: 'solver',
  });
  return connectSolver(threadOf(worker));
}
