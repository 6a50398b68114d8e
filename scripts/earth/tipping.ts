/** One setting of Earth in its two states. docs/tipping.md gives the reason for each change from `earth`. */
import { readAsset } from '../../src/cli/io';
import { editedTopography } from '../../src/experiments/sea-floor';
import { carryOver } from '../../src/model/carry-over';
import type { Ocean } from '../../src/model/state';
import { withSettings, type World } from '../../src/model/world';
import { loadEarth } from '../../src/worlds/earths';
import { STEADY_HOSING, STEADY_YEARS, TIPPING_WORLDS, type TippingWorldName } from '../../src/worlds/tipping';
import { CREDITS } from './noaa';
import { shipState } from './ship';
import { after } from './spin-up';
import type { Path } from './straits';

const BERING_DAM: Path = [
  [175, 66],
  [190, 66],
  [205, 66],
];
const FLOOD = { hosing: 0.4, years: 300 };

export function tippingWorld(earth: World): World {
  const dam = { kind: 'sea-floor', tool: 'dam', radiusKm: 330, path: BERING_DAM } as const;
  return {
    ...earth,
    topography: editedTopography(earth.grid, earth.topography, dam),
    defaults: {
      ...earth.defaults,
      advection: 'report',
      verticalDiffusivity: 6e-5,
      atmosphere: false,
      hosingRegion: 'arctic',
      hosing: STEADY_HOSING,
    },
  };
}

export function shipTipping(name: TippingWorldName, { world, state }: Ocean): void {
  const { file, description } = TIPPING_WORLDS[name];
  shipState(file, { world: { ...world, name, description: `${description} ${CREDITS}` }, state });
}

export async function makeTipping(): Promise<void> {
  const earth = await loadEarth('earth', readAsset);
  const world = tippingWorld(earth.world);
  // The calendar starts with the steady forcing, so the date says how long each has had it.
  const settled = ({ state }: Ocean): Promise<Ocean> => after({ world, state: { ...state, step: 0 } }, STEADY_YEARS);
  const flowing = await settled(carryOver(earth, world));
  shipTipping('earth-tipping', flowing);
  const flooded = await after({ ...flowing, world: withSettings(world, { hosing: FLOOD.hosing }) }, FLOOD.years);
  shipTipping('earth-tipped', await settled(flooded));
}
