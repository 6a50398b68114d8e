export async function secondsOf(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** For a limit of the machine, which the least disturbed try comes nearest to. */
export async function bestSecondsOf(tries: number, work: () => unknown): Promise<number> {
  let best = Infinity;
  for (let done = 0; done < tries; done++) best = Math.min(best, await secondsOf(work));
  return best;
}

export async function medianSecondsOf(tries: number, work: () => unknown): Promise<number> {
  const times: number[] = [];
  while (times.length < tries) times.push(await secondsOf(work));
  return median(times);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
