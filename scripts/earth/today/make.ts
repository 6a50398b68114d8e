/** Calibrates `earth-today`, settles the best candidate, and ships it. */
import { least } from 'd3';
import { writeOutput } from '../../../src/cli/io';
import { createCpuEngine } from '../../../src/engine/cpu';
import { settle } from '../../../src/experiments/settling/settle';
import { readCheckpoint, writeCheckpoint } from '../../../src/formats/checkpoint';
import { settingsFor } from '../../../src/model/settled';
import type { Ocean } from '../../../src/model/state';
import { withSettings } from '../../../src/model/world';
import { EARTHS } from '../../../src/worlds/earths';
import { ship } from '../ship';
import { after, spinUp } from '../spin-up';
import { kept } from './kept';
import { proposal, type Round, search } from './search';
import { withSettledClimate } from './settled-climate';
import { costOf, type Values } from './space';
import { outcomeOf } from './trial';
import { worldOf } from './world';

const RECORD = 'scripts/earth/today/rounds.json';
/** Before the calendar starts, on top of the search's own years. */
const YEARS = { restored: 250, diagnosed: 50 };
const YEARS_BETWEEN_CHECKPOINTS = 250;
/** The ocean settles elsewhere than a round's two centuries show, so what the surface fluxes leave free is tuned again. */
const RETUNED_AT = [750, 1250, 1750];
const RETUNED: (keyof Values)[] = [
  'eddyTransport',
  'horizontalCorrection',
  'verticalCorrection',
  'verticalDiffusivity',
  'horizontalFriction',
  'steadyDrag',
];
/** Age and radiocarbon are settled on one year's flow, and then carried for the last few. */
const TRACERS = ['age', 'radiocarbon'] as const;
const TRACER_YEARS = 10;

function record(rounds: readonly Omit<Round, 'state'>[]): void {
  const rows = rounds.map(({ values, outcome: { figures } }) => ({ cost: costOf(figures), values, figures }));
  const rounded = (_: string, value: unknown): unknown => (typeof value === 'number' ? +value.toPrecision(4) : value);
  writeOutput(RECORD, `${JSON.stringify(rows, rounded, 2)}\n`);
}

async function keptOcean(key: unknown, run: () => Promise<Ocean>): Promise<Ocean> {
  const bytes = await kept(key, async () => writeCheckpoint(await run()));
  return readCheckpoint({ name: 'a kept run', bytes }).ocean;
}

async function underMixedConditions({ values, state }: Round): Promise<Ocean> {
  const mixed = await spinUp({ world: worldOf(values), state }, { ...YEARS, mixed: 0 });
  return { world: mixed.world, state: { step: 0, now: mixed.state.now } };
}

export async function makeToday(): Promise<void> {
  const { rounds, answers } = await search();
  const best = least(rounds, ({ outcome }) => costOf(outcome.figures)) ?? rounds[0];
  const tried: Omit<Round, 'state'>[] = [...rounds];
  let { values } = best;
  let ocean = await keptOcean(['mixed', values, YEARS], () => underMixedConditions(best));
  const last = EARTHS['earth-today'].years - TRACER_YEARS;
  for (let year = 0; year < last; year += YEARS_BETWEEN_CHECKPOINTS) {
    if (RETUNED_AT.includes(year)) {
      const outcome = await outcomeOf(ocean, 1);
      tried.push({ values, outcome });
      values = proposal(values, outcome, answers, RETUNED);
      const defaults = { ...ocean.world.defaults, ...Object.fromEntries(RETUNED.map((name) => [name, values[name]])) };
      ocean = { ...ocean, world: { ...ocean.world, defaults } };
    }
    const [from, years] = [ocean, Math.min(last - year, YEARS_BETWEEN_CHECKPOINTS)];
    ocean = await keptOcean(['mixed', values, YEARS, from.state.step, years], () => after(from, years));
  }
  record([...tried, { values, outcome: await outcomeOf(ocean) }]);
  const carrying = { world: withSettings(ocean.world, settingsFor(TRACERS)), state: ocean.state };
  const { state } = await after(await settle(carrying, TRACERS, createCpuEngine), TRACER_YEARS);
  ship('earth-today', await withSettledClimate({ world: ocean.world, state }));
}
