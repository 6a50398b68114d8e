/** Values at evenly spaced points of a figure. Colours and contours are both made from one, and so always agree. */
import type { ColourScale } from './colours';
import type { Box, ImageMark } from './scene';

export interface Mesh {
  /** Of the first node, px. */
  readonly x: number;
  readonly y: number;
  readonly step: number;
  readonly columns: number;
  readonly rows: number;
}

/** Reaches two nodes past each side of the box. */
export function meshOver(box: Box, step: number): Mesh {
  const nodes = (length: number): number => Math.ceil(length / step) + 5;
  return { x: box.x - 2 * step, y: box.y - 2 * step, step, columns: nodes(box.width), rows: nodes(box.height) };
}

/** The nearest node, or −1 off the mesh. */
export function nodeAt(mesh: Mesh, x: number, y: number): number {
  const column = Math.round((x - mesh.x) / mesh.step);
  const row = Math.round((y - mesh.y) / mesh.step);
  return column >= 0 && column < mesh.columns && row >= 0 && row < mesh.rows ? row * mesh.columns + column : -1;
}

/** Transparent where a value is NaN. */
export function colouredImage(mesh: Mesh, values: Float32Array, scale: ColourScale): ImageMark {
  const { columns, rows, step } = mesh;
  const table = new Uint32Array(scale.table.buffer);
  const pixels = new Uint32Array(values.length);
  for (let node = 0; node < values.length; node++) {
    if (!Number.isNaN(values[node])) pixels[node] = table[scale.shade(values[node])];
  }
  const box = { x: mesh.x - step / 2, y: mesh.y - step / 2, width: columns * step, height: rows * step };
  return { type: 'image', box, columns, rows, pixels: new Uint8ClampedArray(pixels.buffer) };
}
