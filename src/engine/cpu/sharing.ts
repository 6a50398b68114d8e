/**
 * Fleeting variables whose lives do not overlap share their room, so that more of a step stays in the cache.
 * Only those of one kind do: each keeps 0 in the dry cells of its own points, and a record has no dry cells.
 */
import type { Plan } from '../plan';
import type { Program } from '../program';
import { groupsOf, usesOf } from './groups';

export type Kind = 'scalar' | 'vector' | 'record';

/** In volumes, or for a record in members. */
export interface Berth {
  readonly kind: Kind;
  readonly first: number;
  readonly end: number;
}

/** By the names of the plan's fleeting variables. */
export function berthsOf(plan: Plan, program: Program): Map<string, Berth> {
  // Threads may be anywhere in a group, so a life spans whole groups.
  const touched = Object.values(groupsOf(plan, program))
    .flat()
    .map((group) => group.flatMap((stage) => usesOf(program, stage).touches));
  const guests = plan.variables
    .filter((name) => plan.physics.variables[name].fleeting && !plan.requested.includes(name))
    .map((name) => {
      const { members, perTracer, quantity } = plan.physics.variables[name];
      return {
        name,
        kind: members ? ('record' as const) : quantity.place,
        size: members?.length ?? (perTracer ? plan.tracers.length : 1),
        comes: touched.findIndex((names) => names.includes(name)),
        goes: touched.findLastIndex((names) => names.includes(name)),
      };
    })
    .sort((a, b) => b.size - a.size || b.comes - a.comes);

  const berthed: ((typeof guests)[number] & Berth)[] = [];
  for (const guest of guests) {
    const met = berthed.filter(
      ({ kind, comes, goes }) => kind === guest.kind && comes <= guest.goes && guest.comes <= goes,
    );
    const isFree = (from: number): boolean => met.every(({ first, end }) => end <= from || from + guest.size <= first);
    const first = Math.min(...[0, ...met.map(({ end }) => end)].filter(isFree));
    berthed.push({ ...guest, first, end: first + guest.size });
  }
  return new Map(berthed.map((each) => [each.name, each]));
}
