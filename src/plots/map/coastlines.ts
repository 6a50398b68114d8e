import type { GeoPermissibleObjects } from 'd3';

/** The real Earth's coasts: Natural Earth at 1:110 million, from world-atlas. Loaded when first asked for. */
export async function loadCoastlines(): Promise<GeoPermissibleObjects> {
  const [{ mesh }, atlas] = await Promise.all([import('topojson-client'), import('world-atlas/land-110m.json')]);
  return mesh(atlas.default as unknown as Parameters<typeof mesh>[0]);
}
