/** Settles and ships the worlds with a climate of their own. Finished stages are kept, so the command can be stopped. */
import { readAsset } from '../../../src/cli/io';
import { onEditedFloor } from '../../../src/experiments/conserving-edits';
import { writeCheckpoint } from '../../../src/formats/checkpoint';
import { carryOver } from '../../../src/model/carry-over';
import { type Arrays, coldStart, type Ocean, type StateName } from '../../../src/model/state';
import { geometryOf } from '../../../src/model/world';
import {
  CLIMATE_WORLDS,
  type ClimateWorldName,
  loadClimateWorld,
  SMALL_PLANET_FILE,
} from '../../../src/worlds/climates';
import { levitusStart } from '../levitus';
import { roundedArrays } from '../rounding';
import { writeAsset } from '../ship';
import { kept } from '../today/kept';
import { settle, type Settling, warmed } from './settle';
import { earthClimate, earthIceAge, supercontinent } from './worlds';

/** The years of plain stepping at the end of each. */
const PLAIN = 50;
/** What the first step makes anew, and no plot shows at once. */
const LEFT_OUT = /Guess$|^(w|eddy[UV]|entrained|convectionEnergy|salinityStorage|salinityTransport)$/;
const MEANS: readonly string[] = [
  ...[
    'temperature',
    'salinityAnomaly',
    'u',
    'v',
    'eddyV',
    'ice',
    'compactness',
    'temperatureTransport',
    'netHeatFlux',
    'heatStorage',
  ],
  ...[
    'freshwaterFlux',
    'airTemperature',
    'precipitation',
    'evaporation',
    'runoff',
    'albedo',
    'radiationBalance',
    'snow',
  ],
];

function only(arrays: Arrays<StateName> = {}, keeps: (name: string) => boolean): Arrays<StateName> {
  return Object.fromEntries(Object.entries(arrays).filter(([name]) => keeps(name)));
}

async function settleAndShip(file: string, start: Ocean, years: Settling): Promise<void> {
  const { state } = await kept([file, years], () => settle(start, years));
  const now = roundedArrays(only(state.now, (name) => !LEFT_OUT.test(name)));
  const mean = roundedArrays(
    only(state.mean, (name) => MEANS.includes(name)),
    2,
  );
  writeAsset(file, writeCheckpoint({ world: start.world, state: { step: state.step, now, mean } }, { compression: 9 }));
}

function make(name: ClimateWorldName, start: Ocean): Promise<void> {
  return settleAndShip(CLIMATE_WORLDS[name].file, start, { leaping: CLIMATE_WORLDS[name].years - PLAIN, plain: PLAIN });
}

export function makeEarthClimate(): Promise<void> {
  const world = earthClimate();
  return make('earth-climate', { world, state: levitusStart(geometryOf(world)) });
}

/** From the `earth-climate` that is in public/. Its salt stays in the smaller ocean. */
export async function makeIceAge(): Promise<void> {
  const today = await loadClimateWorld('earth-climate', readAsset);
  return make('earth-ice-age', warmed(onEditedFloor(today, earthIceAge(today.world)), -2));
}

/** First on a 10° grid, which is shipped for the lesson on the snowball. */
export async function makeSupercontinent(): Promise<void> {
  const world = supercontinent(36);
  const [start, years] = [warmed({ world, state: coldStart(world) }, 3), { leaping: 600, plain: PLAIN }];
  await settleAndShip(SMALL_PLANET_FILE, start, years);
  const coarse = await kept([SMALL_PLANET_FILE, years], () => settle(start, years));
  return make('supercontinent', warmed(carryOver({ world, state: coarse.state }, supercontinent(72)), 0));
}
