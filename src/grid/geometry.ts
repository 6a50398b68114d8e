import type { Grid } from './grid';
import type { Levels } from './levels';
import { neighboursOf } from './neighbours';

/** The sea floor as a file or an editor gives it. Never changed in place: an edit makes a new one. */
export interface Topography {
  /** Metres at vector points; under 1.5 is land. */
  readonly depth: Float64Array;
  /** A factor on horizontal friction at vector points; values under 1 mean 1. */
  readonly frictionFactor?: Float64Array;
  /** Metres at scalar points; may deepen a wet point but never make it shallower. */
  readonly scalarDepth?: Float64Array;
}

/** The water columns at one kind of point. Volumes are indexed k·size + j·ni + i. */
export interface Columns {
  /** Metres; 0 on land. */
  readonly depth: Float64Array;
  /** Number of wet layers; 0 on land. */
  readonly layers: Uint8Array;
  /** A volume of layer thicknesses at rest, m; 0 where dry. */
  readonly thickness: Float64Array;
}

/** The sea floor as the model sees it. */
export interface Geometry {
  readonly grid: Grid;
  readonly levels: Levels;
  readonly scalar: Columns;
  readonly vector: Columns;
  /** At vector points, 1 or more. */
  readonly frictionFactor: Float64Array;
}

/** Shallower than this is land, and a floor keeps this far from the limits of the level set, m. */
export const DEPTH_MARGIN = 1.5;
/** Rows of vector points at each end of the grid that are always land. */
export const POLAR_ROWS = 3;

export function makeGeometry(grid: Grid, levels: Levels, topography: Topography): Geometry {
  if (topography.depth.length !== grid.size) {
    throw new RangeError(
      `The topography has ${topography.depth.length} points, but the grid has ${grid.ni} × ${grid.nj}.`,
    );
  }
  const clamp = (depth: number): number =>
    Math.min(Math.max(depth, levels.top[2] + DEPTH_MARGIN), levels.closing - DEPTH_MARGIN);
  const vectorDepth = topography.depth.map((depth, n) => {
    const j = Math.floor(n / grid.ni);
    return depth >= DEPTH_MARGIN && j >= POLAR_ROWS && j < grid.nj - POLAR_ROWS ? clamp(depth) : 0;
  });
  const { east, west, north, south } = neighboursOf(grid).vectorsOfScalar;
  const scalarDepth = vectorDepth.map((_, n) => {
    const deepest = Math.max(vectorDepth[east[n]], vectorDepth[west[n]], vectorDepth[north[n]], vectorDepth[south[n]]);
    const given = topography.scalarDepth?.[n] ?? 0;
    return deepest > 0 && given > deepest ? clamp(given) : deepest;
  });
  return {
    grid,
    levels,
    scalar: makeColumns(levels, scalarDepth),
    vector: makeColumns(levels, vectorDepth),
    frictionFactor: vectorDepth.map((_, n) => Math.max(topography.frictionFactor?.[n] ?? 1, 1)),
  };
}

function makeColumns(levels: Levels, depth: Float64Array): Columns {
  const size = depth.length;
  const layers = new Uint8Array(size);
  const thickness = new Float64Array(levels.count * size);
  for (let n = 0; n < size; n++) {
    while (layers[n] < levels.count && depth[n] > levels.depth[layers[n]]) layers[n]++;
    for (let k = 0; k < layers[n]; k++) {
      thickness[k * size + n] = (k === layers[n] - 1 ? depth[n] : levels.top[k + 1]) - levels.top[k];
    }
  }
  return { depth, layers, thickness };
}
