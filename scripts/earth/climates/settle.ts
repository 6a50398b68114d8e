/** Brings an ocean under its own climate to rest in a few hundred years, where plain stepping takes thousands. */
import { headlineOf } from '../../../src/diagnostics/headline';
import { layerIntegrals, meanOf } from '../../../src/diagnostics/integrals';
import { createCpuEngine } from '../../../src/engine/cpu';
import { stepsPerYear } from '../../../src/model/calendar';
import { snapshotOf } from '../../../src/model/snapshot';
import type { Ocean } from '../../../src/model/state';
import { geometryOf, parametersOf } from '../../../src/model/world';
import { FREEZING_POINT } from '../../../src/physics/constants';

/** Years with leaps, and then years of plain stepping. Both are multiples of a round. */
export interface Settling {
  readonly leaping: number;
  readonly plain: number;
}

/** Years. */
const ROUND = 10;
/**
 * After each round, temperature and salinity leap on by this share of their change since the end of the round before
 * (Nesterov's momentum). What is slow then goes 1/(1 − MOMENTUM) times as fast, and what is fast still dies away.
 */
const MOMENTUM = 0.75;

/** The salt stays as it is. */
function leapt(before: Ocean, after: Ocean): Ocean {
  const { thickness } = geometryOf(after.world).scalar;
  const { now } = after.state;
  const [warming, salting] = (['temperature', 'salinityAnomaly'] as const).map((name) =>
    thickness.map((_, cell) => MOMENTUM * ((now[name]?.[cell] ?? 0) - (before.state.now[name]?.[cell] ?? 0))),
  );
  const gained = meanOf(...layerIntegrals(snapshotOf(after), salting)) ?? 0;
  const temperature = now.temperature?.map((own, cell) => Math.max(own + warming[cell], Math.min(own, FREEZING_POINT)));
  const salinityAnomaly = now.salinityAnomaly?.map((own, cell) => thickness[cell] && own + salting[cell] - gained);
  return { world: after.world, state: { ...after.state, now: { ...now, temperature, salinityAnomaly } } };
}

export async function settle(start: Ocean, { leaping, plain }: Settling): Promise<Ocean> {
  const { world } = start;
  const engine = await createCpuEngine(start);
  let ocean = start;
  for (let years = ROUND; years <= leaping + plain; years += ROUND) {
    await engine.advance(ROUND * stepsPerYear(parametersOf(world).timeStep));
    const reached = { world, state: await engine.getState() };
    const figures = headlineOf(snapshotOf(reached));
    const shown = ['airTemperature', 'radiationBalance', 'meanTemperature', 'meanSalinity', 'amocSv'] as const;
    console.log(
      `${world.name}, ${years} years:`,
      shown.map((name) => `${name} ${figures[name]?.toFixed(3)}`).join(', '),
    );
    // The first round holds the shock of the start.
    if (years > ROUND && years <= leaping) await engine.load(leapt(ocean, reached));
    ocean = reached;
  }
  engine.dispose();
  return ocean;
}

/** A first guess: all the water so much warmer, but none below freezing. */
export function warmed({ world, state }: Ocean, kelvin: number): Ocean {
  const { thickness } = geometryOf(world).scalar;
  const temperature = state.now.temperature?.map((own, cell) => thickness[cell] && Math.max(own + kelvin, -1.8));
  return { world, state: { step: 0, now: { ...state.now, temperature } } };
}
