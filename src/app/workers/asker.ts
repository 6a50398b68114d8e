import { type Ask, callsTo } from '../../engine/remote/thread';

export type { Ask };

/** Calls to a worker that reject with `complaint` if it fails to start. */
export function askerOf<Api>(worker: Worker, complaint: string): Ask<Api> {
  const onDeath = (listener: (cause: string) => void): void =>
    worker.addEventListener('error', () => listener(complaint));
  return callsTo({ endpoint: worker, onDeath }, (cause) => new Error(cause));
}
