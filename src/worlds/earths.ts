/** The built-in Earths. scripts/earth makes their files; docs/earth.md says how. */
import { readCheckpoint } from '../formats/checkpoint';
import { type Snapshot, snapshotOf } from '../model/snapshot';
import type { Ocean } from '../model/state';

/** Gives a file that ships with the app, by its path under public/. */
export type ReadAsset = (path: string) => Promise<Uint8Array>;

export const EARTHS = {
  'earth-today': {
    label: 'Earth today',
    description: 'The world ocean with eddies, a mixed layer and drifting ice, settled over 4,000 years on a 5° grid.',
    years: 4000,
    file: 'worlds/earth-today.lsg',
  },
  earth: {
    label: 'Earth, 1992 physics',
    description: 'The world ocean, settled over 6,000 years, on the 5° grid and 11 levels of the report.',
    years: 6000,
    file: 'worlds/earth.lsg',
  },
  'earth-22': {
    label: 'Earth, 22 levels',
    description: 'Interpolated from Earth to twice the levels, and run for 400 years since. Its abyss still drifts.',
    years: 400,
    file: 'worlds/earth-22.lsg',
  },
  'earth-fine': {
    label: 'Earth, 2.5°',
    description:
      'Interpolated to 144 × 148 points and 22 levels, and run for 100 years since. Much slower, and not settled.',
    years: 100,
    file: 'worlds/earth-fine.lsg',
  },
} as const;

export type EarthName = keyof typeof EARTHS;

export const EARTH_NAMES = Object.keys(EARTHS) as EarthName[];

/** `earth-today` with only what the first plots need, coarsely rounded. */
export const FIRST_VIEW_FILE = 'worlds/first-view.lsg';

export function isEarthName(name: string): name is EarthName {
  return Object.hasOwn(EARTHS, name);
}

export function loadEarth(name: EarthName, readAsset: ReadAsset): Promise<Ocean> {
  return loadOcean(EARTHS[name].file, readAsset);
}

/** Something to draw while `earth-today` loads. */
export async function loadFirstView(readAsset: ReadAsset): Promise<Snapshot> {
  return snapshotOf(await loadOcean(FIRST_VIEW_FILE, readAsset));
}

export async function loadOcean(path: string, readAsset: ReadAsset): Promise<Ocean> {
  return readCheckpoint({ name: path, bytes: await readAsset(path) }).ocean;
}
