import { stepsPerYear } from '../../model/calendar';
import { parametersOf } from '../../model/world';
import type { Engine } from '../engine';

/** Model years a second on either engine, over at least two steps and `seconds`. The first step, which factorises, is not timed. */
export async function measureSpeed(engine: Engine, seconds: number): Promise<number> {
  await engine.advance(1);
  const [start, first] = [performance.now(), engine.step];
  const elapsed = (): number => (performance.now() - start) / 1000;
  while (engine.step < first + 2 || elapsed() < seconds) await engine.advance(1);
  return (engine.step - first) / stepsPerYear(parametersOf(engine.world).timeStep) / elapsed();
}
