/** Makes the files under public/: `npm run earth`, or `npm run earth -- earth-22 lessons` for some. */
import { readAsset } from '../../src/cli/io';
import { EARTHS, loadEarth } from '../../src/worlds/earths';
import { LEVITUS_FILE, packLevitus } from '../../src/worlds/levitus';
import { carryOver } from '../../src/model/carry-over';
import { geometryOf, withSettings } from '../../src/model/world';
import { makeBranches } from './branches';
import { writeTodaysLand } from './climates/land';
import { levitusAtlas, levitusStart } from './levitus';
import { ship, writeAsset } from './ship';
import { spinUp } from './spin-up';
import { makeTipping } from './tipping';
import { makeWinds } from './winds';
import { type ClassicName, restoredEarth } from './world';

/** Near the ocean's mean, ‰, which saves radiocarbon a few thousand years. */
const FIRST_RADIOCARBON = -150;
const RESTORED_YEARS = 4000;
const DIAGNOSED_YEARS = 50;

async function makeEarth(): Promise<void> {
  const world = withSettings(restoredEarth('earth'), { idealAge: true, radiocarbon: true });
  const geometry = geometryOf(world);
  const radiocarbon = geometry.scalar.thickness.map((thickness) => (thickness ? FIRST_RADIOCARBON : 0));
  const state = { step: 0, now: { ...levitusStart(geometry).now, radiocarbon } };
  const mixed = EARTHS.earth.years - RESTORED_YEARS - DIAGNOSED_YEARS;
  ship('earth', await spinUp({ world, state }, { restored: RESTORED_YEARS, diagnosed: DIAGNOSED_YEARS, mixed }));
}

/** Its calendar starts at the interpolation, so its date says how long it has run. */
async function makeFiner(name: ClassicName): Promise<void> {
  const { world, state } = carryOver(await loadEarth('earth', readAsset), restoredEarth(name));
  const tenth = EARTHS[name].years / 10;
  ship(
    name,
    await spinUp(
      { world, state: { step: 0, now: state.now } },
      { restored: 8 * tenth, diagnosed: tenth, mixed: tenth },
    ),
  );
}

/** The finer Earths start from the `earth` that is in public/. */
const PARTS: Readonly<Record<string, () => Promise<void>>> = {
  // Loaded late, since it reads the climatologies at once.
  'earth-today': async () => (await import('./today/make')).makeToday(),
  earth: makeEarth,
  'earth-22': () => makeFiner('earth-22'),
  'earth-fine': () => makeFiner('earth-fine'),
  land: async () => writeTodaysLand(),
  'earth-climate': async () => (await import('./climates/make')).makeEarthClimate(),
  'earth-ice-age': async () => (await import('./climates/make')).makeIceAge(),
  supercontinent: async () => (await import('./climates/make')).makeSupercontinent(),
  tipping: makeTipping,
  lessons: makeBranches,
  winds: async () => makeWinds(),
  levitus: async () => writeAsset(LEVITUS_FILE, packLevitus(levitusAtlas())),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) throw new Error(`There is no part called "${unknown}". The parts are ${Object.keys(PARTS).join(', ')}.`);
for (const [name, make] of Object.entries(PARTS)) if (!asked.length || asked.includes(name)) await make();
