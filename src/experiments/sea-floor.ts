/** Edits of the sea floor, by brush and by preset. */
import { DEPTH_MARGIN, type Topography } from '../grid/geometry';
import type { Grid } from '../grid/grid';
import { neighboursOf } from '../grid/neighbours';
import { touchesOf } from './brush';
import type { ChangeOf, PresetName, SeaFloorTool } from './change';

export type FloorEdit = ChangeOf<'sea-floor' | 'preset'>;
type FloorStroke = Omit<ChangeOf<'sea-floor'>, 'kind'>;

interface Tool {
  readonly label: string;
  /** Used when a stroke gives none. */
  readonly metres: number;
  readonly depth: (depth: number, metres: number, weight: number) => number;
}

export const TOOLS: Readonly<Record<SeaFloorTool, Tool>> = {
  raise: { label: 'Raise', metres: 1000, depth: (depth, metres, weight) => depth - metres * weight },
  lower: { label: 'Lower', metres: 1000, depth: (depth, metres, weight) => depth + metres * weight },
  flood: { label: 'Flood', metres: 3000, depth: (depth, metres) => Math.max(depth, metres) },
  dam: { label: 'Dam', metres: 0, depth: (depth) => (depth < DEPTH_MARGIN ? depth : 0) },
};

interface Preset {
  readonly label: string;
  readonly description: string;
  /** A stroke, or metres by which the whole floor comes nearer the surface. */
  readonly edit: FloorStroke | number;
}

// prettier-ignore
export const PRESETS: Readonly<Record<PresetName, Preset>> = {
  'close-drake': {
    label: 'Close Drake Passage',
    description: 'Joins South America to Antarctica.',
    edit: { tool: 'dam', radiusKm: 330, path: [[-69, -40], [-70, -52], [-65, -60], [-63, -68], [-66, -80]] },
  },
  'open-panama': {
    label: 'Open Panama',
    description: 'Cuts a seaway 2,500 m deep between the Pacific and the Caribbean.',
    edit: { tool: 'flood', radiusKm: 450, metres: 2500, path: [[-88, 4], [-81, 10], [-74, 15], [-58, 16]] },
  },
  'close-indonesia': {
    label: 'Close the Indonesian passages',
    description: 'Joins Asia to Australia along the Sunda arc.',
    edit: {
      tool: 'dam',
      radiusKm: 450,
      path: [[100, 20], [100, 8], [102, 0], [107, -6], [118, -8], [127, -9], [132, -14], [134, -24]],
    },
  },
  'lower-sea-level': {
    label: 'Lower sea level by 120 m',
    description: 'Lays the shelves dry and makes every sill shallower, as at the last glacial maximum.',
    edit: 120,
  },
};

/** Gives back the same object if the edit changes nothing. */
export function editedTopography(grid: Grid, topography: Topography, change: FloorEdit): Topography {
  const edit = change.kind === 'preset' ? PRESETS[change.preset].edit : change;
  if (typeof edit !== 'number') return withStroke(grid, topography, edit);
  const shallower = (depth: number): number => depth - edit;
  return { ...topography, depth: topography.depth.map(shallower), scalarDepth: topography.scalarDepth?.map(shallower) };
}

function withStroke(grid: Grid, topography: Topography, stroke: FloorStroke): Topography {
  const tool = TOOLS[stroke.tool];
  const depth = topography.depth.slice();
  const frictionFactor = topography.frictionFactor?.slice();
  const scalarDepth = topography.scalarDepth?.slice();
  const around = Object.values(neighboursOf(grid).scalarsOfVector) as Int32Array[];
  let changed = false;
  for (const { index, weight } of touchesOf(grid, stroke, 'vector')) {
    depth[index] = tool.depth(depth[index], stroke.metres ?? tool.metres, weight);
    if (depth[index] === topography.depth[index]) continue;
    changed = true;
    // Extra friction stands for a narrow strait, and a scalar depth for a hole in the old floor.
    if (frictionFactor && stroke.tool === 'flood') frictionFactor[index] = 1;
    if (scalarDepth) for (const side of around) scalarDepth[side[index]] = 0;
  }
  return changed ? { depth, frictionFactor, scalarDepth } : topography;
}
