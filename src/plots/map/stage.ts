/** All of a map that stays the same while the ocean runs: its camera, mesh, coasts and graticule. */
import { geoPath, type GeoPermissibleObjects } from 'd3';
import type { Geometry } from '../../grid/geometry';
import { areaAbove } from '../draw/isolines';
import { nodeAt } from '../draw/mesh';
import { type Box, contains, type Mark, path, type TextMark } from '../draw/scene';
import type { Style } from '../draw/theme';
import { type Aim, type Camera, cameraOf } from './camera';
import { graticuleMarks } from './graticule';
import { drynessOf, sampled, SHORE } from './lattice';
import { type Places, placesOf } from './places';

export interface Stage {
  readonly camera: Camera;
  readonly places: Places;
  /** Path data for the edge of the map. */
  readonly outline: string;
  /** The sea floor above the layer, and the land. */
  readonly land: readonly Mark[];
  /** That sea floor alone. */
  readonly floor: readonly Mark[];
  readonly coast: string;
  readonly graticule: { readonly lines: Mark; readonly labels: readonly TextMark[] };
  isSea(x: number, y: number): boolean;
  /** Path data for a shape on the globe. */
  trace(shape: GeoPermissibleObjects): string;
  /** Makes something once for this stage. */
  once<Made>(name: string, make: () => Made): Made;
}

/** Four panels, each at rest and being turned, and a few to spare. */
const STAGES_KEPT = 10;
/** A mesh has about this many nodes, or a quarter of them while the map is being turned. */
const NODES = 70_000;

const stages = new WeakMap<Geometry, Map<string, Stage>>();

export function stageOf(geometry: Geometry, layer: number, aim: Aim, frame: Box, style: Style, quick = false): Stage {
  const kept = stages.get(geometry) ?? new Map<string, Stage>();
  stages.set(geometry, kept);
  const key = JSON.stringify([layer, aim.projection, aim.centre, aim.zoom, frame, style.paper, style.em, quick]);
  const stage = kept.get(key) ?? makeStage(geometry, layer, aim, frame, style, quick);
  kept.delete(key);
  kept.set(key, stage);
  for (const old of [...kept.keys()].slice(0, -STAGES_KEPT)) kept.delete(old);
  return stage;
}

function makeStage(geometry: Geometry, layer: number, aim: Aim, frame: Box, style: Style, quick: boolean): Stage {
  const camera = cameraOf(aim, frame);
  const step = Math.max(Math.sqrt((frame.width * frame.height) / NODES), 1.25) * (quick ? 2 : 1);
  const places = placesOf(camera, step);
  const surface = sampled(drynessOf(geometry, 0), places);
  const dryness = layer ? sampled(drynessOf(geometry, layer), places) : surface;
  const coast = areaAbove(places.mesh, surface, SHORE);
  const floor = layer ? [path(areaAbove(places.mesh, dryness, SHORE), { fill: style.floor })] : [];
  const draw = geoPath(camera.projection).digits(1);
  const trace = (shape: GeoPermissibleObjects): string => draw(shape) ?? '';
  const made = new Map<string, unknown>();
  return {
    camera,
    places,
    coast,
    trace,
    outline: trace({ type: 'Sphere' }),
    floor: floor.map((mark) => ({ ...mark, d: mark.d + coast })),
    land: [...floor, path(coast, { fill: style.land, stroke: style.coast, width: style.em / 15 })],
    graticule: graticuleMarks(aim, camera, trace, style),
    isSea(x, y) {
      const node = nodeAt(places.mesh, x, y);
      return contains(frame, x, y) && places.inside[node] === 1 && dryness[node] < SHORE;
    },
    once<Made>(name: string, make: () => Made): Made {
      if (!made.has(name)) made.set(name, make());
      return made.get(name) as Made;
    },
  };
}
