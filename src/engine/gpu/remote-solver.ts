import { type Endpoint, expose, wrap } from 'comlink';
import { BandSolver } from '../barotropic/band-solver';
import type { BarotropicSolver, BarotropicSystem } from '../barotropic/solver';
import { GpuFault } from './fault';

/** A worker that has called `serveSolver`, as the page or the command starts it. */
export interface SolverWorker {
  readonly endpoint: Endpoint;
  /** Calls back with the cause if the worker dies. */
  onDeath(listener: (cause: string) => void): void;
  terminate(): void;
}

interface SolverService {
  factorise(system: BarotropicSystem): Promise<void>;
  solve(rightHandSide: Float64Array): Promise<Float64Array>;
}

/** The worker's side, by default on its global scope. It listens at once, so that no message is lost while the WebAssembly compiles. */
export function serveSolver(endpoint?: Endpoint): void {
  const solver = BandSolver.create();
  const service: SolverService = {
    factorise: async (system) => (await solver).factorise(system),
    // A view would take all of the WebAssembly memory along in the message.
    solve: async (rightHandSide) => (await solver).solve(rightHandSide).slice(),
  };
  expose(service, endpoint);
}

/** The engine's side. Once the worker is dead, every call rejects with a `GpuFault`, those in flight too. */
export function connectSolver(worker: SolverWorker): BarotropicSolver {
  const service = wrap<SolverService>(worker.endpoint);
  const waiting = new Set<(fault: GpuFault) => void>();
  let death: GpuFault | undefined;
  worker.onDeath((cause) => {
    death ??= new GpuFault('solver', cause);
    for (const reject of waiting) reject(death);
  });
  const ask = <Answer>(call: () => Promise<Answer>): Promise<Answer> =>
    new Promise((resolve, reject) => {
      if (death) return reject(death);
      waiting.add(reject);
      call()
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
  return {
    factorise: (system) => ask(() => service.factorise(system)),
    solve: (rightHandSide) => ask(() => service.solve(rightHandSide)),
    dispose: () => worker.terminate(),
  };
}
