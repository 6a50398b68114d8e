import { afterEach, expect, it, vi } from 'vitest';
import { Pacer } from './pacer';

afterEach(() => vi.useRealTimers());

it('makes a month a second under the lowest limit', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'performance'] });
  const times = [];
  const advance = async () => {
    paced.step = times.push(performance.now());
    return true;
  };
  const paced = { step: 0, stepsPerYear: 12, advance };
  const pacer = new Pacer();
  pacer.limit = 1 / 12;
  const stopped = pacer.run(paced, 5);
  while (pacer.running) {
    await new Promise((resolve) => setImmediate(resolve));
    if (vi.getTimerCount()) vi.advanceTimersToNextTimer();
  }
  expect(await stopped).toBe(true);
  expect(times.map((time) => time - times[0])).toEqual([0, 1000, 2000, 3000, 4000]);
  expect(pacer.yearsPerSecond).toBeCloseTo(1 / 12);
});
