/** What a nudge of one patch does to the forcing. It lies in the brush's planes, which act in every surface mode. */
import { neighboursOf } from '../grid/neighbours';
import { areaOf, pointsOf } from '../grid/patchwork';
import { InputError } from '../model/errors';
import { NUDGES } from '../model/nudges';
import { geometryOf, type World } from '../model/world';
import type { ChangeOf } from './change';
import type { Painted } from './paint';

const PLANES = { freshwater: 'paintedFreshwaterFlux', heat: 'paintedHeatFlux', wind: 'paintedWindStressX' } as const;

export function withNudge(world: World, painted: Painted, change: ChangeOf<'nudge'>): Painted {
  const { nudge, amount, columns, patch } = change;
  const { grid, scalar } = geometryOf(world);
  if (columns !== grid.ni)
    throw new InputError('the nudge', `its patch is on a grid of ${columns} columns, and this one has ${grid.ni}.`);
  const points = pointsOf(patch).filter((n) => scalar.layers[n]);
  if (!points.length) throw new InputError('the nudge', 'its patch holds no sea.');
  const flux = (amount * NUDGES[nudge].inSi) / areaOf(grid, points);
  const plane = painted[PLANES[nudge]]?.[0].slice() ?? new Float64Array(grid.size);
  const sides = Object.values(neighboursOf(grid).vectorsOfScalar);
  for (const n of points) {
    // The wind acts on the four vector points around a cell, so the patches' winds add up to an even one.
    if (nudge === 'wind') for (const side of sides) plane[side[n]] += flux / sides.length;
    else plane[n] += flux;
  }
  return { ...painted, [PLANES[nudge]]: [plane] };
}
