/** The built-in worlds by name. */
import { InputError } from '../model/errors';
import type { Settings } from '../model/parameters';
import { checkParameters } from '../model/settings';
import { coldStart, type Ocean, retimed } from '../model/state';
import { checkForcing } from '../forcing/surface-forcing';
import { parametersOf, withSettings, type World } from '../model/world';
import { CLIMATE_WORLD_NAMES, CLIMATE_WORLDS, loadClimateWorld } from './climates';
import { EARTHS, isEarthName, loadEarth, loadOcean, type ReadAsset } from './earths';
import { IDEALISED_NAMES, IDEALISED_WORLDS, idealisedWorld } from './idealised';
import { TIPPING_WORLD_NAMES, TIPPING_WORLDS } from './tipping';
import { loadWaveWorld, WAVE_WORLD_NAMES, WAVE_WORLDS } from './wave-worlds';

export const WORLDS = { ...EARTHS, ...CLIMATE_WORLDS, ...TIPPING_WORLDS, ...IDEALISED_WORLDS, ...WAVE_WORLDS };

export type WorldName = keyof typeof WORLDS;

export const WORLD_NAMES = Object.keys(WORLDS) as WorldName[];

/** An idealised world makes a cold start, and the others come spun up. */
export async function loadWorld(name: string, readAsset: ReadAsset): Promise<Ocean> {
  if (isEarthName(name)) return loadEarth(name, readAsset);
  const forWaves = WAVE_WORLD_NAMES.find((known) => known === name);
  if (forWaves) return loadWaveWorld(forWaves, readAsset);
  const withClimate = CLIMATE_WORLD_NAMES.find((known) => known === name);
  if (withClimate) return loadClimateWorld(withClimate, readAsset);
  const tipping = TIPPING_WORLD_NAMES.find((known) => known === name);
  if (tipping) return loadOcean(TIPPING_WORLDS[tipping].file, readAsset);
  const idealised = IDEALISED_NAMES.find((known) => known === name);
  if (!idealised) {
    throw new InputError(
      'the world',
      `there is none called "${name}". The built-in worlds are ${WORLD_NAMES.join(', ')}.`,
    );
  }
  const world = idealisedWorld(idealised);
  return { world, state: coldStart(world) };
}

/** Refuses settings that do not go together, or that need a forcing which the world lacks. */
export function checkWorld(world: World): World {
  checkParameters(parametersOf(world));
  checkForcing(world);
  return world;
}

/** An ocean under other settings, before it runs. With a new time step it keeps its date, and starts the year's means anew. */
export function configured({ world, state }: Ocean, settings: Settings): Ocean {
  const changed = checkWorld(withSettings(world, settings));
  return { world: changed, state: retimed(state, world, changed) };
}
