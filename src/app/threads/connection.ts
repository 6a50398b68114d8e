/** One ocean worker, from its start to its death. */
import { type Ask, callsTo } from '../../engine/remote/thread';
import { threadOf } from '../engines/worker-life';
import type { WorkerEvent } from '../workers/ocean-api';
import type { OceanWorker, Setup } from '../workers/ocean.worker';

export class WorkerDied extends Error {
  override readonly name = 'WorkerDied';

  constructor() {
    super('The process that computes the ocean stopped before it could answer. Please try again.');
  }
}

export interface Connection {
  /** Rejects with `WorkerDied` if the worker dies before it answers. */
  readonly call: Ask<OceanWorker>;
}

export function connect(setup: Setup, onEvent: (event: WorkerEvent) => void, onDeath: () => void): Connection {
  const worker = new Worker(new URL('../workers/ocean.worker.ts', import.meta.url), { type: 'module', name: 'ocean' });
  worker.addEventListener(
    'message',
    ({ data }: MessageEvent<{ event?: WorkerEvent }>) => data.event && onEvent(data.event),
  );
  const thread = threadOf(worker);
  thread.onDeath(onDeath);
  const call = callsTo<OceanWorker>(thread, () => new WorkerDied());
  call((remote) => remote.start(setup)).catch(() => undefined);
  return { call };
}
