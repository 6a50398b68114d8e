/** A track or a region that the user is drawing, point by point. */
import { BASIN_NAMES } from '../../grid/basins';
import { type Area, box, degreesEast, type Gateway, type Region } from '../../grid/regions';
import { edgeOf } from '../../plots/map/edges';
import { MAX_PATH_POINTS, type Point } from '../../plots/view';

export const SKETCHES = {
  section: { label: 'Section', hint: 'Click the points of the track.', least: 2, most: MAX_PATH_POINTS },
  gateway: { label: 'Gateway', hint: 'Click from one coast to the other.', least: 2, most: MAX_PATH_POINTS },
  box: { label: 'Box', hint: 'Click two opposite corners.', least: 2, most: 2 },
  polygon: {
    label: 'Basin',
    hint: 'Click around the basin, over land where it is closed.',
    least: 3,
    most: MAX_PATH_POINTS,
  },
} as const;

export type SketchKind = keyof typeof SKETCHES;

export interface Sketch {
  readonly kind: SketchKind;
  readonly points: readonly Point[];
}

export function tidy([longitude, latitude]: Point): Point {
  return [Math.round(degreesEast(0, longitude) * 10) / 10, Math.round(latitude * 10) / 10];
}

/** A sketch that is full takes the point in place of its last. A second click on one spot adds nothing. */
export function withPoint({ kind, points }: Sketch, place: Point): Sketch {
  const repeated = String(points.at(-1)) === String(tidy(place));
  return { kind, points: repeated ? points : [...points.slice(0, SKETCHES[kind].most - 1), tidy(place)] };
}

export function shapeOf({ kind, points }: Sketch): Area | Gateway {
  if (kind !== 'box') return { kind: kind === 'polygon' ? kind : 'gateway', points: [...points] };
  const [[x0, y0], [x1, y1]] = points;
  const [west, east] = degreesEast(x0, x1) >= 0 ? [x0, x1] : [x1, x0];
  return box(west, east, Math.min(y0, y1), Math.max(y0, y1));
}

export function outlineOf(sketch: Sketch): readonly Point[] {
  return sketch.kind === 'section' || sketch.points.length < 2 ? sketch.points : edgeOf(shapeOf(sketch));
}

/** The name, with a number after it if it is taken. */
export function freeName(wanted: string, regions: readonly Region[]): string {
  const taken = new Set<string>([...BASIN_NAMES, ...regions.map(({ name }) => name)]);
  let name = wanted;
  for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
  return name;
}
