/** The ocean lives in WebAssembly memory and makes little garbage, so V8 left alone would let 50 MB of it gather. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** A collection takes about as long as one step. */
export const STEPS_BETWEEN_COLLECTIONS = 100;
/** A record of a history leaves as much garbage as several steps. */
export const RECORDS_BETWEEN_COLLECTIONS = 24;

let collect: (() => void) | undefined;

/** For the command's own process. Without it, memory is left to V8. */
export function keepMemorySmall(): void {
  const holdYoungHeap = (): void => setFlagsFromString('--semi-space-growth-factor=1');
  holdYoungHeap();
  // V8 puts the factor back, for the whole process, whenever it makes a heap for a thread.
  process.on('worker', (worker) => worker.once('online', holdYoungHeap));
  setFlagsFromString('--expose-gc');
  collect = runInNewContext('gc') as () => void;
}

export function collectGarbage(): void {
  collect?.();
}
