/** Where the runoff of each point of land reaches the sea. */
import type { Geometry } from '../../grid/geometry';
import { neighboursOf } from '../../grid/neighbours';

export interface Rivers {
  /** For each point of land, the wet point at which its river ends; −1 at sea and beyond the poles. */
  readonly mouth: Int32Array;
  /** Each mouth spreads its water over some wet points: a list of such pairs, with the share of each. */
  readonly plumes: { readonly mouths: Int32Array; readonly points: Int32Array; readonly shares: Float64Array };
}

/** Water in a hollow or on a plain is taken to stand this much higher with each cell from its outlet, m. */
const LEAST_FALL = 1;
/** The times that a plume spreads to its neighbours, which lie on the other sub-grid. */
const SPREADINGS = 2;

/** The sea rises through the land from its lowest shore, so a hollow fills and spills over its lowest rim. */
export function riversOf(geometry: Geometry, height: Float64Array): Rivers {
  const { grid, scalar } = geometry;
  const { diagonal } = neighboursOf(grid);
  const mouth = new Int32Array(grid.size).fill(-1);
  const isDry = (n: number): boolean => !scalar.layers[n] && Math.abs(grid.latitude[Math.floor(n / grid.ni)]) < 90;
  const byLevel: number[][] = [[...mouth.keys()].filter((n) => scalar.layers[n])];
  for (let level = 0; level < byLevel.length; level++) {
    for (const n of byLevel[level] ?? []) {
      for (const around of diagonal) {
        const next = around[n];
        if (!isDry(next) || mouth[next] >= 0) continue;
        mouth[next] = scalar.layers[n] ? n : mouth[n];
        (byLevel[Math.max(level + 1, Math.round(height[next] / LEAST_FALL))] ??= []).push(next);
      }
    }
  }
  const pairs = [...new Set(mouth)]
    .filter((n) => n >= 0)
    .flatMap((from) => [...plumeOf(geometry, from)].map(([point, share]) => ({ from, point, share })));
  const plumes = {
    mouths: Int32Array.from(pairs, ({ from }) => from),
    points: Int32Array.from(pairs, ({ point }) => point),
    shares: Float64Array.from(pairs, ({ share }) => share),
  };
  return { mouth, plumes };
}

/** Each spreading passes half the water to the other sub-grid, so the two get equal shares. */
function plumeOf({ grid, scalar }: Geometry, mouth: number): Map<number, number> {
  const { diagonal } = neighboursOf(grid);
  let shares = new Map([[mouth, 1]]);
  for (let round = 0; round < SPREADINGS; round++) {
    const spread = new Map<number, number>();
    const add = (n: number, share: number): unknown => spread.set(n, (spread.get(n) ?? 0) + share);
    for (const [n, share] of shares) {
      const wet = diagonal.map((around) => around[n]).filter((next) => scalar.layers[next]);
      add(n, wet.length ? share / 2 : share);
      for (const next of wet) add(next, share / 2 / wet.length);
    }
    shares = spread;
  }
  return shares;
}
