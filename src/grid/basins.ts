/**
 * Ocean basins, found from the topography in use. Each grows through the water from its open sea,
 * so it follows whatever coast it meets, and two basins touch only where a passage joins them.
 */
import type { Geometry } from './geometry';
import { type Place, positionOf } from './grid';
import { type Compass, neighboursOf } from './neighbours';
import { type Area, box, contains, maskOf, type Point } from './regions';
import { nearestPoint } from './regrid';

export const BASINS = {
  global: 'World ocean',
  atlantic: 'Atlantic',
  pacific: 'Pacific',
  indian: 'Indian Ocean',
  indoPacific: 'Indian and Pacific',
  southern: 'Southern Ocean',
} as const;

export type BasinName = keyof typeof BASINS;

export const BASIN_NAMES = Object.keys(BASINS) as [BasinName, ...BasinName[]];

export interface Basin {
  /** 1 at the basin's wet points. */
  readonly scalar: Uint8Array;
  readonly vector: Uint8Array;
  /** By row: 1 where no passage leads east or west out of the basin. */
  readonly closed: Uint8Array;
}

/** The latitudes of the Cape of Good Hope and of Bering Strait. The Arctic counts with the Atlantic. */
const CAPE = -35;
const BERING = 66;

const [NONE, ATLANTIC, PACIFIC, INDIAN, SOUTHERN, MEDITERRANEAN] = [0, 1, 2, 3, 4, 5];

const OPEN_SEAS: readonly (readonly [label: number, areas: readonly Area[]])[] = [
  [SOUTHERN, [box(0, 360, -90, CAPE)]],
  [
    ATLANTIC,
    [
      box(0, 360, BERING, 90),
      box(-60, 20, CAPE, 10),
      box(-75, -4, 10, BERING),
      box(-83, -75, 12, 30),
      box(-96, -83, 19, 30),
    ],
  ],
  [PACIFIC, [box(145, -70, CAPE, -5), box(120, -82, -5, 6), box(105, -90, 6, 12), box(105, -105, 12, BERING)]],
  [INDIAN, [box(25, 135, CAPE, -11), box(40, 100, -11, 5), box(45, 97, 5, 25)]],
  [MEDITERRANEAN, [box(-4, 42, 28, 42)]],
];

const MEMBERS: Record<Exclude<BasinName, 'global'>, readonly number[]> = {
  atlantic: [ATLANTIC],
  pacific: [PACIFIC],
  indian: [INDIAN],
  indoPacific: [INDIAN, PACIFIC],
  southern: [SOUTHERN],
};

/** Places well inside today's continents and oceans. */
export const INLAND = {
  northAmerica: [-100, 42],
  southAmerica: [-62.5, -15],
  northAfrica: [10, 20],
  southAfrica: [24, -12],
  siberia: [90, 55],
  china: [105, 32],
  australia: [134, -25],
  europe: [35, 55],
} satisfies Record<string, Point>;
const OFFSHORE: readonly Point[] = [
  [-45, 28],
  [-25, 50],
  [-15, -25],
  [78, -20],
  [65, 5],
  [170, 30],
  [-140, 25],
  [-120, -25],
];

export function isLand({ grid, vector }: Geometry, [longitude, latitude]: Point): boolean {
  return !vector.layers[nearestPoint(grid, 'vector', longitude, latitude)];
}

/** Whether the continents lie near enough where ours do for the oceans to bear their names. */
export function isEarthLike(geometry: Geometry): boolean {
  const most = (points: readonly Point[], land: boolean): boolean =>
    points.filter((point) => isLand(geometry, point) === land).length >= 0.75 * points.length;
  return most(Object.values(INLAND), true) && most(OFFSHORE, false);
}

const known = new WeakMap<Geometry, Map<string, Basin | undefined>>();
const labelled = new WeakMap<Geometry, Uint8Array>();

/** A named ocean, if this world has it, or the water inside an area that a user has drawn. */
export function basinOf(geometry: Geometry, which: BasinName | Area): Basin | undefined {
  const basins = known.get(geometry) ?? new Map<string, Basin | undefined>();
  known.set(geometry, basins);
  const key = JSON.stringify(which);
  if (!basins.has(key))
    basins.set(key, typeof which === 'string' ? namedBasin(geometry, which) : drawnBasin(geometry, which));
  return basins.get(key);
}

function drawnBasin(geometry: Geometry, area: Area): Basin | undefined {
  const { grid } = geometry;
  const wetInside = (place: Place): Uint8Array =>
    maskOf(grid, area, place).map((inside, n) => (geometry[place].layers[n] ? inside : 0));
  const [scalar, vector] = [wetInside('scalar'), wetInside('vector')];
  if (!scalar.includes(1)) return undefined;
  const { east } = neighboursOf(grid).straight;
  const closed = new Uint8Array(grid.nj).fill(1);
  for (let n = 0; n < grid.size; n++) {
    const bothWet = geometry.vector.layers[n] && geometry.vector.layers[east[n]];
    if (bothWet && vector[n] !== vector[east[n]]) closed[Math.floor(n / grid.ni)] = 0;
  }
  return { scalar, vector, closed };
}

function namedBasin(geometry: Geometry, name: BasinName): Basin | undefined {
  if (name === 'global') return drawnBasin(geometry, box(0, 360, -90, 90));
  if (!isEarthLike(geometry)) return undefined;
  const { grid } = geometry;
  const label = labelled.get(geometry) ?? labelOceans(geometry);
  labelled.set(geometry, label);
  const isMember = (ocean: number): boolean => MEMBERS[name].includes(ocean);
  const isOther = (ocean: number): boolean => [ATLANTIC, PACIFIC, INDIAN].includes(ocean) && !isMember(ocean);
  const { vectorsOfScalar } = neighboursOf(grid);
  const scalar = new Uint8Array(grid.size);
  const closed = new Uint8Array(grid.nj).fill(1);
  for (let n = 0; n < grid.size; n++) {
    const wet = around(vectorsOfScalar, n).filter((m) => label[m] !== NONE);
    scalar[n] = Number(wet.length > 0 && isMember(label[wet[0]]));
    // Bering Strait and the Southern Ocean open a basin's ends, not its sides.
    const oceans = wet.filter((m) => positionOf(grid, m).latitude < BERING).map((m) => label[m]);
    if (name !== 'southern' && oceans.some(isMember) && oceans.some(isOther)) closed[Math.floor(n / grid.ni)] = 0;
  }
  return { scalar, vector: label.map((ocean) => Number(isMember(ocean))), closed };
}

function around({ east, west, north, south }: Compass, n: number): number[] {
  return [east[n], west[n], north[n], south[n]];
}

/** The ocean of each vector point: that of the open sea which is nearest by water. Lakes have none. */
function labelOceans({ grid, vector }: Geometry): Uint8Array {
  const { scalarsOfVector, vectorsOfScalar } = neighboursOf(grid);
  const label = vector.layers.map((layers, n) => {
    const { longitude, latitude } = positionOf(grid, n, 'vector');
    const sea = layers
      ? OPEN_SEAS.find(([, areas]) => areas.some((area) => contains(area, longitude, latitude)))
      : undefined;
    return sea?.[0] ?? NONE;
  });
  const spread = (spreads: (ocean: number) => boolean): void => {
    const reached = [...label.keys()].filter((n) => spreads(label[n]));
    for (const n of reached) {
      for (const next of around(scalarsOfVector, n).flatMap((scalar) => around(vectorsOfScalar, scalar))) {
        if (!vector.layers[next] || label[next] !== NONE) continue;
        label[next] = label[n];
        reached.push(next);
      }
    }
  };
  spread((ocean) => ocean !== NONE && ocean !== SOUTHERN);
  spread((ocean) => ocean === SOUTHERN);
  return label;
}
