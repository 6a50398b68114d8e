/** A patchwork as shapes on the globe: a square around each scalar and each vector point. */
import { type GeoPermissibleObjects, mode, range } from 'd3';
import { type Geometry, makeGeometry } from '../../grid/geometry';
import { type Grid, makeGrid, positionOf } from '../../grid/grid';
import { LEVELS_11 } from '../../grid/levels';
import { neighboursOf } from '../../grid/neighbours';
import { labelsOf, type Patchwork, pointsOf } from '../../grid/patchwork';
import type { Point } from '../../grid/regions';

export interface Tiles {
  /** A flat sea within the patchwork's coasts. */
  readonly geometry: Geometry;
  readonly patches: readonly GeoPermissibleObjects[];
  readonly borders: GeoPermissibleObjects;
  /** −1 where there is none. */
  patchAt(place: Point): number;
}

/** A map is drawn again for each member that ends, from a new copy of its patchwork. */
const known = new Map<string, Tiles>();

export function tilesOf(patchwork: Patchwork): Tiles {
  const name = JSON.stringify(patchwork);
  const tiles = known.get(name) ?? makeTiles(patchwork);
  known.clear();
  known.set(name, tiles);
  return tiles;
}

/** The index of the square that holds a place. They run east from 0°E, in rows from the North Pole. */
function squareAt({ ni, spacing }: Grid, [longitude, latitude]: Point): number {
  const row = Math.min(Math.floor((2 * (90 - latitude)) / spacing), ni - 1);
  return 2 * ni * row + (Math.floor((2 * longitude) / spacing) % (2 * ni));
}

/** A vector point goes with most of the scalar points around it, which makes the borders straight. */
function squaresOf(grid: Grid, { patches }: Patchwork): Int32Array {
  const labels = labelsOf(grid, patches);
  const corners = Object.values(neighboursOf(grid).scalarsOfVector);
  const squares = new Int32Array(2 * grid.ni ** 2);
  labels.forEach((label, n) => {
    const { longitude, latitude } = positionOf(grid, n);
    if (Math.abs(latitude) > 90) return;
    const around = corners.map((corner) => labels[corner[n]]).filter((patch) => patch >= 0);
    squares[squareAt(grid, [longitude, latitude])] = label;
    squares[squareAt(grid, [longitude + grid.spacing / 2, latitude])] = around.length ? mode(around) : -1;
  });
  return squares;
}

function makeTiles(patchwork: Patchwork): Tiles {
  const grid = makeGrid(patchwork.columns);
  const depth = new Float64Array(grid.size);
  for (const n of pointsOf(patchwork.sea)) depth[n] = 1000;
  const squares = squaresOf(grid, patchwork);
  const columns = 2 * grid.ni;
  const corner = (x: number, y: number): Point => [(x * grid.spacing) / 2, 90 - (y * grid.spacing) / 2];
  const strips = patchwork.patches.map((): Point[][][] => []);
  const borders: Point[][] = [];
  for (let y = 0; y < grid.ni; y++) {
    const row = squares.subarray(y * columns, (y + 1) * columns);
    let west = 0;
    row.forEach((patch, x) => {
      const [east, south] = [row[(x + 1) % columns], squares.at((y + 1) * columns + x) ?? -1];
      if (patch >= 0 && east >= 0 && east !== patch) borders.push([corner(x + 1, y), corner(x + 1, y + 1)]);
      if (patch >= 0 && south >= 0 && south !== patch) borders.push([corner(x, y + 1), corner(x + 1, y + 1)]);
      // A strip that went all the way round would have no inside.
      if (east === patch && (x + 1) % (columns / 4)) return;
      const along = range(west, x + 2);
      const ring = [...along.map((at) => corner(at, y)), ...along.toReversed().map((at) => corner(at, y + 1))];
      if (patch >= 0) strips[patch].push([[...ring, ring[0]]]);
      west = x + 1;
    });
  }
  return {
    geometry: makeGeometry(grid, LEVELS_11, { depth }),
    patches: strips.map((coordinates) => ({ type: 'MultiPolygon', coordinates })),
    borders: { type: 'MultiLineString', coordinates: borders },
    patchAt: (place) => squares[squareAt(grid, place)],
  };
}
