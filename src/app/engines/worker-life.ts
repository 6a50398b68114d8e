/** A browser reports no worker's death. But it frees the worker's locks at once, and where it has none, silence tells. */
import type { Thread } from '../../engine/remote/thread';

/** A worker answers between steps, and the longest of those, a factorisation on the finest grid, takes seconds. */
const SILENT_SECONDS = 45;
const PING = 'ping';

/** The worker's side. */
export function showLife(): void {
  addEventListener('message', ({ data }) => data === PING && postMessage(PING));
  // Locks exist only where randomUUID does.
  if (!navigator.locks) return;
  const lock = `lsg-ocean-worker-${crypto.randomUUID()}`;
  navigator.locks.request(lock, () => new Promise(() => postMessage({ lock }))).catch(() => undefined);
}

/** Of a worker that calls `showLife`. One that has died is ended too. */
export function threadOf(worker: Worker): Thread {
  const listeners = new Set<(cause: string) => void>();
  // Ticks are counted rather than timed, so that a closed lid does not look like silence.
  let silentTicks = 0;
  const watchdog = setInterval(() => {
    if (++silentTicks > SILENT_SECONDS) die('it stopped answering');
    else if (silentTicks === 1) worker.postMessage(PING);
  }, 1000);

  function terminate(): void {
    clearInterval(watchdog);
    listeners.clear();
    worker.terminate();
  }

  function die(cause: string): void {
    const told = [...listeners];
    terminate();
    for (const listener of told) listener(cause);
  }

  worker.addEventListener('error', (event) => {
    event.preventDefault();
    die(event.message || 'it did not start');
  });
  worker.addEventListener('message', ({ data }: MessageEvent<{ lock?: string }>) => {
    silentTicks = 0;
    if (data.lock) navigator.locks.request(data.lock, () => die('it was closed')).catch(() => undefined);
  });
  return { endpoint: worker, onDeath: (listener) => void listeners.add(listener), terminate };
}
