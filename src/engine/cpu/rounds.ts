/** A step as rounds of tasks. The tasks of a round can be done in any order, or at once, with the same result. */
import type { Geometry } from '../../grid/geometry';
import { type Phase, PHASES, type Plan } from '../plan';
import type { Program } from '../program';
import { groupsOf, usesOf } from './groups';
import type { MemoryMap, PlacedArray } from './memory';

/** A kernel or a function of the solvers, and what it takes after its range. */
export type Call = readonly [name: string, ...numbers: number[]];

export interface Round {
  /** Of rows, of modes or of pairs of strips; and how many of them make a task. */
  readonly count: number;
  readonly span: number;
  readonly calls: readonly Call[];
  /** Advection repeats its round until it has converged. */
  readonly repeats?: boolean;
}

/** The rounds that are asked for together. */
export type Job = Phase | 'sums';

/** Few enough that threads end a round together. */
const ROWS_IN_TASK = 2;

/** The calls that copy the ends of a variable's rows into its padding. */
function wrapping(plan: Plan, map: MemoryMap, holder: string): Call[] {
  return [...plan.arrays]
    .filter(([, array]) => array.holder === holder && !array.variable.members)
    .map(([name]) => map.locate({ name }))
    .map(({ address, levels }) => ['wrapRows', address, levels]);
}

export function roundsOf(
  { grid, levels }: Geometry,
  plan: Plan,
  program: Program,
  map: MemoryMap,
  strips: number,
): Record<Job, Round[]> {
  const groups = groupsOf(plan, program);
  const step = Object.values(groups).flat(2);
  const overRows = (calls: Call[]): Round => ({ count: grid.nj, span: ROWS_IN_TASK, calls });

  /** What a stage writes is wrapped if other columns read it before it is written again. */
  const wrapsAfter = (stage: string): Call[] => {
    const next = step.indexOf(stage) + 1;
    const later = [...step.slice(next), ...step.slice(0, next)].map((name) => usesOf(program, name));
    const isReached = (holder: string): boolean | undefined =>
      later.find(({ reaches, writes }) => [...reaches, ...writes].includes(holder))?.reaches.includes(holder);
    return usesOf(program, stage)
      .writes.filter(isReached)
      .flatMap((holder) => wrapping(plan, map, holder));
  };
  const solvers: Partial<Record<string, Round>> = {
    relaxModes: { count: levels.count - 1, span: 1, calls: [['relaxModes']] },
    advect: { count: Math.ceil(strips / 2), span: 1, calls: [['advect']], repeats: true },
  };
  const [before, during, after] = PHASES.map((phase) =>
    groups[phase]
      .flatMap((group) => {
        const [solver, wraps] = [solvers[group[0]], group.flatMap(wrapsAfter)];
        return solver ? [solver, overRows(wraps)] : overRows([...group.map((name): Call => [name]), ...wraps]);
      })
      .filter(({ calls }) => calls.length),
  );

  const adding = (sum: PlacedArray, name: string): Call => [
    'addToSum',
    sum.address,
    map.locate({ name }).address,
    sum.levels,
  ];
  const sums = overRows([
    ...plan.averaged.map((name) => adding(map.locate({ part: 'sums', name }), name)),
    ...plan.requested.map((name) => adding(map.locate({ part: 'requested', name }), name)),
  ]);
  return { before, during, after, sums: [sums] };
}
