/** The nudge of one patch of sea: what it does to the forcing, and which member of a map gets it. */
import type { Nudging } from '../diagnostics/sensitivity';
import type { Column } from '../formats/csv';
import { makeGrid } from '../grid/grid';
import { neighboursOf } from '../grid/neighbours';
import { areaOf, middleOf, type Patchwork, pointsOf } from '../grid/patchwork';
import { InputError } from '../model/errors';
import { describeNudge, type NudgeName, NUDGES } from '../model/nudges';
import { geometryOf, type World } from '../model/world';
import type { ChangeOf } from './change';
import type { Painted } from './paint';

const PLANES = { freshwater: 'paintedFreshwaterFlux', heat: 'paintedHeatFlux', wind: 'paintedWindStressX' } as const;

/** It lies in the brush's planes, which act in every surface mode. */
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

/** What all the members of a map share. */
export interface NudgedSea {
  readonly plan: { readonly nudge: NudgeName; readonly amount: number };
  readonly patchwork: Patchwork;
}

/** Nothing, for the control. */
export function nudgeOf({ plan, patchwork }: NudgedSea, { patch, sign }: Nudging): ChangeOf<'nudge'> | undefined {
  if (patch === undefined) return undefined;
  const { columns, patches } = patchwork;
  return { kind: 'nudge', nudge: plan.nudge, amount: sign * plan.amount, columns, patch: patches[patch] };
}

export function describeNudging({ plan }: NudgedSea, { patch, sign }: Nudging): string {
  return patch === undefined ? 'no nudge' : `${describeNudge(plan.nudge, sign * plan.amount)} on patch ${patch + 1}`;
}

/** The first columns of a table of members: each one's patch, counting from 1, its middle, and the nudge. */
export function nudgingColumns({ plan, patchwork }: NudgedSea, members: readonly Nudging[]): Column[] {
  const grid = makeGrid(patchwork.columns);
  const middles = patchwork.patches.map((runs) => middleOf(grid, pointsOf(runs)));
  const column = (name: string, of: (patch: number) => number): Column => ({
    name,
    values: members.map(({ patch }) => (patch === undefined ? NaN : of(patch))),
  });
  return [
    column('patch', (patch) => patch + 1),
    column('patchLongitude', (patch) => middles[patch][0]),
    column('patchLatitude', (patch) => middles[patch][1]),
    { name: 'nudge', values: members.map(({ sign }) => sign * plan.amount) },
  ];
}
