import { type Remote, wrap } from 'comlink';

export type Ask<Api> = <Answer>(ask: (worker: Remote<Api>) => Promise<Answer>) => Promise<Answer>;

/** Calls to a worker that reject with `complaint` if it fails to start, where they would otherwise wait for ever. */
export function askerOf<Api>(thread: Worker, complaint: string): Ask<Api> {
  const remote = wrap<Api>(thread);
  const waiting = new Set<(error: Error) => void>();
  let failed = false;
  thread.addEventListener('error', () => {
    failed = true;
    waiting.forEach((reject) => reject(new Error(complaint)));
  });
  return (ask) =>
    new Promise((resolve, reject) => {
      if (failed) throw new Error(complaint);
      waiting.add(reject);
      ask(remote)
        .then(resolve, reject)
        .finally(() => waiting.delete(reject));
    });
}
