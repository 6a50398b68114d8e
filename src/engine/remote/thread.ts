import { type Endpoint, type Remote, wrap } from 'comlink';

/** A worker, as the page or the command starts it. */
export interface Thread {
  readonly endpoint: Endpoint;
  /** Calls back with the cause if the worker dies. */
  onDeath(listener: (cause: string) => void): void;
  terminate(): void;
}

export type Ask<Api> = <Answer>(ask: (worker: Remote<Api>) => Promise<Answer>) => Promise<Answer>;

/** Calls to a worker. Once it is dead they reject, those in flight too, where they would otherwise wait for ever. */
export function callsTo<Api>(thread: Omit<Thread, 'terminate'>, errorOf: (cause: string) => Error): Ask<Api> {
  const remote = wrap<Api>(thread.endpoint);
  const waiting = new Set<(error: Error) => void>();
  let death: Error | undefined;
  thread.onDeath((cause) => {
    death ??= errorOf(cause);
    for (const reject of waiting) reject(death);
  });
  return (ask) =>
    new Promise((resolve, reject) => {
      if (death) throw death;
      waiting.add(reject);
      ask(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
}
