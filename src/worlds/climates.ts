/** The built-in worlds whose atmosphere makes their climate. scripts/earth/climates makes their files. */
import { readCheckpoint } from '../formats/checkpoint';
import type { Ocean } from '../model/state';
import type { ReadAsset } from './earths';

export const CLIMATE_WORLDS = {
  'earth-climate': {
    label: 'Earth, own climate',
    description: 'Today’s coasts and winds. Sunlight and 278 ppm of CO₂ make the temperature, the ice and the rain.',
    years: 350,
    file: 'worlds/earth-climate.lsg',
  },
  'earth-ice-age': {
    label: 'Ice age',
    description: '21,000 years ago: the sea 120 m lower, ice sheets over America and Europe, and 190 ppm of CO₂.',
    years: 400,
    file: 'worlds/earth-ice-age.lsg',
  },
  supercontinent: {
    label: 'Supercontinent',
    description: 'A schematic Pangaea around a tropical gulf, under a sun 2% fainter and 1,000 ppm of CO₂.',
    years: 300,
    file: 'worlds/supercontinent.lsg',
  },
} as const;

export type ClimateWorldName = keyof typeof CLIMATE_WORLDS;

export const CLIMATE_WORLD_NAMES = Object.keys(CLIMATE_WORLDS) as ClimateWorldName[];

/** `supercontinent` on a 10° grid, for lessons that need centuries. */
export const SMALL_PLANET_FILE = 'lessons/small-planet.lsg';

export async function loadClimateWorld(name: ClimateWorldName, readAsset: ReadAsset): Promise<Ocean> {
  const { file } = CLIMATE_WORLDS[name];
  return readCheckpoint({ name: file, bytes: await readAsset(file) }).ocean;
}
