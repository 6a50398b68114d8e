/** The points of the grid that a stroke of the brush covers. */
import { EARTH_RADIUS, type Grid, type Place, positionOf, RADIANS } from '../grid/grid';

export interface Stroke {
  /** Degrees east and north, joined by great circles. */
  readonly path: readonly (readonly [number, number])[];
  readonly radiusKm: number;
}

/** A point under the brush. */
export interface Touch {
  readonly index: number;
  /** 1 within half the radius, and falling smoothly to 0 at the rim. */
  readonly weight: number;
  /** The direction of the stroke; eastward for a dab. */
  readonly east: number;
  readonly north: number;
}

/** In grid steps. Any flow across the stroke passes a vector point within half a step of it, so no dam leaks. */
const LEAST_RADIUS = 0.55;

type Vector = readonly [number, number, number];

const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function unitVector(longitude: number, latitude: number): Vector {
  const [lambda, phi] = [longitude * RADIANS, latitude * RADIANS];
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

interface Arc {
  readonly from: Vector;
  readonly to: Vector;
  /** The pole of its great circle, and the tangents at its two ends, pointing inward. Absent if it has no length. */
  readonly circle?: { readonly pole: Vector; readonly after: Vector; readonly before: Vector };
}

function arcsOf({ path }: Stroke): Arc[] {
  const points = path.map(([longitude, latitude]) => unitVector(longitude, latitude));
  const arcs = points.slice(1).flatMap((to, n): Arc[] => {
    const from = points[n];
    const normal = cross(from, to);
    const length = Math.sqrt(dot(normal, normal));
    if (length < 1e-9) return [];
    const pole: Vector = [normal[0] / length, normal[1] / length, normal[2] / length];
    return [{ from, to, circle: { pole, after: cross(pole, from), before: cross(to, pole) } }];
  });
  return arcs.length ? arcs : points.map((point) => ({ from: point, to: point }));
}

/** The cosine of the angle from a point to an arc. */
function nearness(point: Vector, { from, to, circle }: Arc): number {
  const beside = circle && dot(point, circle.after) >= 0 && dot(point, circle.before) >= 0;
  return beside ? Math.sqrt(1 - dot(point, circle.pole) ** 2) : Math.max(dot(point, from), dot(point, to));
}

export function touchesOf(grid: Grid, stroke: Stroke, place: Place): Touch[] {
  const radius = Math.max(stroke.radiusKm * 1000, LEAST_RADIUS * grid.dy) / EARTH_RADIUS;
  const arcs = arcsOf(stroke);
  const touches: Touch[] = [];
  for (let index = 0; index < grid.size; index++) {
    const { longitude, latitude } = positionOf(grid, index, place);
    if (Math.abs(latitude) > 90) continue;
    const point = unitVector(longitude, latitude);
    let [nearest, cosine] = [arcs[0], -1];
    for (const arc of arcs) {
      const candidate = nearness(point, arc);
      if (candidate > cosine) [nearest, cosine] = [arc, candidate];
    }
    const distance = Math.acos(Math.min(cosine, 1)) / radius;
    if (distance >= 1) continue;
    const eastward = unitVector(longitude + 90, 0);
    const along = nearest.circle ? cross(nearest.circle.pole, point) : eastward;
    // Browsers differ in the last bits of their sines, and a link must replay alike in all of them.
    const [weight, east, north] = [
      distance < 0.5 ? 1 : Math.sin(Math.PI * distance) ** 2,
      dot(along, eastward),
      dot(along, cross(point, eastward)),
    ].map((value) => Math.round(value * 4096) / 4096);
    touches.push({ index, weight, east, north });
  }
  return touches;
}
