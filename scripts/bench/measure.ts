/** Timing on a machine that others share: the best of several tries is the least disturbed. */
export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

export async function bestSecondsOf(tries: number, work: () => unknown): Promise<number> {
  let best = Infinity;
  for (let done = 0; done < tries; done++) best = Math.min(best, await secondsOf(work));
  return best;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
