import type { Geometry } from './geometry';
import { neighboursOf } from './neighbours';

/** The sets of scalar cells that exchange volume. Each sub-grid of each lake or ocean is one set. */
export interface Seas {
  readonly count: number;
  /** The set of each scalar point; −1 on land. */
  readonly label: Int32Array;
}

const known = new WeakMap<Geometry, Seas>();

export function seasOf(geometry: Geometry): Seas {
  let seas = known.get(geometry);
  if (!seas) known.set(geometry, (seas = findSeas(geometry)));
  return seas;
}

function findSeas({ grid, scalar, vector }: Geometry): Seas {
  const { vectorsOfScalar, straight } = neighboursOf(grid);
  const label = new Int32Array(grid.size).fill(-1);
  let count = 0;
  for (let seed = 0; seed < grid.size; seed++) {
    if (!scalar.layers[seed] || label[seed] >= 0) continue;
    label[seed] = count;
    const reached = [seed];
    for (const n of reached) {
      for (const side of ['east', 'west', 'north', 'south'] as const) {
        const next = straight[side][n];
        if (vector.layers[vectorsOfScalar[side][n]] && label[next] < 0) {
          label[next] = count;
          reached.push(next);
        }
      }
    }
    count++;
  }
  return { count, label };
}

/** A scalar plane less its area mean over each sea, and 0 on land. */
export function withoutSeaMeans(geometry: Geometry, plane: Float64Array): Float64Array {
  const { count, label } = seasOf(geometry);
  const { ni, dx } = geometry.grid;
  const total = new Float64Array(count);
  const area = new Float64Array(count);
  for (let n = 0; n < label.length; n++) {
    if (label[n] < 0) continue;
    const width = dx[Math.floor(n / ni)];
    total[label[n]] += plane[n] * width;
    area[label[n]] += width;
  }
  const anomaly = new Float64Array(plane.length);
  for (let n = 0; n < label.length; n++) if (label[n] >= 0) anomaly[n] = plane[n] - total[label[n]] / area[label[n]];
  return anomaly;
}
