/**
 * Marching squares. Unlike d3-contour it takes all levels in one pass, ends a line where the data end, and gives each
 * line a direction, which is the direction of flow when the values are a stream function.
 */
import { bisectRight } from 'd3';
import type { Mesh } from './mesh';
import { type Pixel, polygon } from './scene';

export interface Isoline {
  readonly level: number;
  /** Clockwise on the page around higher values. A closed line ends on its first point. */
  readonly points: Pixel[];
}

/** @param levels ascending */
export function isolines(mesh: Mesh, values: Float32Array, levels: readonly number[]): Isoline[] {
  const { columns, rows } = mesh;
  // Edge 2n runs right from node n, and edge 2n + 1 runs down. Each map leads from one crossed edge to the next.
  const links = levels.map(() => new Map<number, number>());
  const band = new Int16Array(values.length);
  for (let node = 0, above = 0; node < values.length; node++) {
    const value = values[node];
    if (value < levels[above - 1] || value >= levels[above]) above = bisectRight(levels, value);
    band[node] = Number.isNaN(value) ? -1 : above;
  }
  for (let row = 0; row < rows - 1; row++) {
    for (let node = row * columns, end = node + columns - 1; node < end; node++) {
      const own = band[node];
      if (own === band[node + 1] && own === band[node + columns] && own === band[node + columns + 1]) continue;
      const corners = [own, band[node + 1], band[node + columns + 1], band[node + columns]];
      const lowest = Math.min(...corners);
      if (lowest < 0) continue;
      const edges = [2 * node, 2 * node + 3, 2 * (node + columns), 2 * node + 1];
      for (let level = lowest, highest = Math.max(...corners); level < highest; level++) {
        for (let side = 0; side < 4; side++) {
          if (corners[side] <= level || corners[(side + 1) % 4] > level) continue;
          let exit = side + 1;
          while (corners[(exit + 1) % 4] <= level) exit++;
          links[level].set(edges[side], edges[exit % 4]);
        }
      }
    }
  }
  return levels.flatMap((level, n) =>
    chains(links[n]).map((edges) => ({ level, points: edges.map((edge) => crossing(mesh, values, edge, level)) })),
  );
}

/** Empties `links`. */
function chains(links: Map<number, number>): number[][] {
  const reached = new Set(links.values());
  const starts = [...links.keys()];
  const found: number[][] = [];
  // Open lines first, from their beginnings; what is left is closed.
  for (const start of [...starts.filter((edge) => !reached.has(edge)), ...starts]) {
    const chain = [start];
    for (let next = links.get(start); next !== undefined; next = links.get(next)) {
      links.delete(chain[chain.length - 1]);
      chain.push(next);
    }
    if (chain.length > 1) found.push(chain);
  }
  return found;
}

function crossing({ x, y, step, columns }: Mesh, values: Float32Array, edge: number, level: number): Pixel {
  const node = edge >> 1;
  const down = edge & 1;
  const part = (level - values[node]) / (values[node + (down ? columns : 1)] - values[node]);
  return [
    x + step * ((node % columns) + (down ? 0 : part)),
    y + step * (Math.floor(node / columns) + (down ? part : 0)),
  ];
}

/** Path data for the area where the values reach a level. */
export function areaAbove(mesh: Mesh, values: Float32Array, level: number): string {
  const { columns, rows } = mesh;
  const fenced = values.map((value) => (Number.isNaN(value) ? level - 1 : value));
  fenced.fill(level - 1, 0, columns).fill(level - 1, (rows - 1) * columns);
  for (let row = 1; row < rows; row++) fenced.fill(level - 1, row * columns - 1, row * columns + 1);
  return isolines(mesh, fenced, [level])
    .map(({ points }) => polygon(points))
    .join('');
}
