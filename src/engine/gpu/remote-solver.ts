import { type Endpoint, expose } from 'comlink';
import { BandSolver } from '../barotropic/band-solver';
import type { BarotropicSolver, BarotropicSystem } from '../barotropic/solver';
import { callsTo, type Thread } from '../remote/thread';
import { GpuFault } from './fault';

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
export function connectSolver(thread: Thread): BarotropicSolver {
  const ask = callsTo<SolverService>(thread, (cause) => new GpuFault('solver', cause));
  return {
    factorise: (system) => ask((service) => service.factorise(system)),
    solve: (rightHandSide) => ask((service) => service.solve(rightHandSide)),
    dispose: () => thread.terminate(),
  };
}
