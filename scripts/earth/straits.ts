/** What averaging gets wrong about the sea floor. docs/earth.md gives the reason for each entry. */
import { type Area, box, type Point } from '../../src/grid/regions';

export type Path = readonly Point[];

/** Land too narrow to survive. No water touches these lines. */
export const BARRIERS: Readonly<Record<string, Path>> = {
  'Central America': [
    [-102, 20],
    [-92, 15.5],
    [-86, 12],
    [-82, 8],
    [-76, 6],
  ],
  'Malay peninsula, Sumatra and Java': [
    [99, 18],
    [100, 8],
    [102, 0],
    [106, -6],
  ],
  'Antarctic peninsula': [
    [-66, -76],
    [-64, -69],
  ],
  'New Zealand': [
    [170, -45],
    [175, -40],
  ],
  Madagascar: [
    [46.5, -22],
    [48, -17],
  ],
  'New Guinea': [
    [138, -4],
    [143, -7],
    [143, -16],
  ],
};

/** Passages too narrow to survive, with their least depth in metres. */
export const CHANNELS: Readonly<Record<string, { readonly path: Path; readonly depth: number }>> = {
  'Denmark Strait': {
    path: [
      [-14, 70],
      [-26, 67],
      [-33, 63],
    ],
    depth: 900,
  },
  'Faroe channels': {
    path: [
      [0, 65],
      [-8, 61],
      [-16, 58],
    ],
    depth: 900,
  },
  'Gibraltar and Sicily': {
    path: [
      [-10, 35.5],
      [-3, 35.5],
      [5, 38],
      [11, 38],
      [18, 35],
      [30, 33.5],
    ],
    depth: 300,
  },
  'Drake Passage': {
    path: [
      [-75, -60],
      [-62, -59.5],
      [-50, -57],
      [-40, -53],
      [-28, -52],
    ],
    depth: 3500,
  },
  'Indonesian passages': {
    path: [
      [130, 5],
      [126, -2],
      [126, -8],
      [118, -12],
    ],
    depth: 1100,
  },
};

/** Ridges too narrow to survive, with their greatest depth in metres. */
export const SILLS: Readonly<Record<string, { readonly area: Area; readonly depth: number }>> = {
  Gibraltar: { area: box(-7, 0, 33, 39), depth: 300 },
  'Indonesian passages': { area: box(112, 135, -10, 0), depth: 1400 },
};

/** Seas that the grid cannot join to the ocean in a useful way. */
export const FILLED: Readonly<Record<string, Area>> = {
  'Black and Caspian Seas': box(27, 56, 40, 48),
};

/** Factors on horizontal friction, for passages that are far narrower than a cell. */
export const FRICTION: Readonly<Record<string, { readonly area: Area; readonly factor: number }>> = {
  'Indonesian passages': { area: box(112, 135, -10, 2), factor: 50 },
  Gibraltar: { area: box(-7, 0, 33, 39), factor: 100 },
  'Bering Strait': { area: box(180, 200, 63, 69), factor: 15 },
};
