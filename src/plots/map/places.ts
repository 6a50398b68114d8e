/** The place on the globe of each node of a map's mesh. Found once for each camera. */
import { type Mesh, meshOver } from '../draw/mesh';
import type { Camera } from './camera';

export interface Places {
  readonly mesh: Mesh;
  /** Degrees. They go on a few nodes past the map's edge, so that colours reach it, and are NaN beyond. */
  readonly longitude: Float32Array;
  readonly latitude: Float32Array;
  /** 1 at nodes on the map. */
  readonly inside: Uint8Array;
}

/** Nodes past the edge that still have a place. */
const OVERHANG = 3;

export function placesOf(camera: Camera, step: number): Places {
  const mesh = meshOver(camera.frame, step);
  const size = mesh.columns * mesh.rows;
  const places = {
    mesh,
    longitude: new Float32Array(size).fill(NaN),
    latitude: new Float32Array(size).fill(NaN),
    inside: new Uint8Array(size),
  };
  if (camera.radius) fillDisc(places, camera, camera.radius);
  else fillWorld(places, camera);
  return places;
}

function fillDisc({ mesh, longitude, latitude, inside }: Places, { projection }: Camera, radius: number): void {
  const [middleX, middleY] = projection.translate();
  for (let row = 0, node = 0; row < mesh.rows; row++) {
    for (let column = 0; column < mesh.columns; column++, node++) {
      const x = mesh.x + column * mesh.step;
      const y = mesh.y + row * mesh.step;
      const beyond = Math.sqrt((x - middleX) ** 2 + (y - middleY) ** 2) - radius;
      const place = beyond < OVERHANG * mesh.step && projection.invert?.([x, y]);
      if (!place) continue;
      longitude[node] = place[0];
      latitude[node] = place[1];
      inside[node] = beyond < 0 ? 1 : 0;
    }
  }
}

/** Each row of the world map is one parallel, evenly divided. */
function fillWorld({ mesh, longitude, latitude, inside }: Places, { projection, centre }: Camera): void {
  const [middleX] = projection.translate();
  const [top, bottom] = [90, -90].map((pole) => projection([centre[0], pole])?.[1] ?? 0);
  for (let row = 0; row < mesh.rows; row++) {
    const y = mesh.y + row * mesh.step;
    const onMap = Math.min(Math.max(y, top), bottom);
    if (Math.abs(y - onMap) > OVERHANG * mesh.step) continue;
    const parallel = projection.invert?.([middleX, onMap])?.[1] ?? 0;
    const halfWidth = 2 * ((projection([centre[0] + 90, parallel])?.[0] ?? 0) - middleX);
    for (let column = 0, node = row * mesh.columns; column < mesh.columns; column++, node++) {
      const east = mesh.x + column * mesh.step - middleX;
      // The edge slopes steeply near the poles.
      if (Math.abs(east) > halfWidth + 3 * OVERHANG * mesh.step) continue;
      longitude[node] = centre[0] + (180 * east) / halfWidth;
      latitude[node] = parallel;
      inside[node] = y === onMap && Math.abs(east) < halfWidth ? 1 : 0;
    }
  }
}
