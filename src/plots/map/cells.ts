/** The model's own cells: squares turned by 45°, with their corners on the four points of the other kind. */
import { type Grid, type Place, positionOf } from '../../grid/grid';
import type { ColourScale } from '../draw/colours';
import { type Mark, path } from '../draw/scene';
import type { Stage } from './stage';

function cellOutlines(stage: Stage, grid: Grid, place: Place): string[] {
  const half = grid.spacing / 2;
  return Array.from({ length: grid.size }, (_, n) => {
    const { longitude, latitude } = positionOf(grid, n, place);
    if (Math.abs(latitude) > 90) return '';
    const top = [longitude, Math.min(latitude + half, 90)];
    const bottom = [longitude, Math.max(latitude - half, -90)];
    const ring = [top, [longitude + half, latitude], bottom, [longitude - half, latitude], top];
    return stage.trace({ type: 'Polygon', coordinates: [ring] });
  });
}

/** One mark for all the cells of each colour. */
export function cellMarks(
  stage: Stage,
  grid: Grid,
  place: Place,
  values: Float64Array,
  colourOf: ColourScale['colour'],
): Mark[] {
  const outlines = stage.once(`${place} cells`, () => cellOutlines(stage, grid, place));
  const byColour = new Map<string, string>();
  values.forEach((value, n) => {
    if (Number.isNaN(value) || !outlines[n]) return;
    const colour = colourOf(value);
    byColour.set(colour, (byColour.get(colour) ?? '') + outlines[n]);
  });
  return [...byColour].map(([fill, d]) => path(d, { fill, stroke: fill, width: 0.5 }));
}
