/** The members that a plan asks for, and what each is to do. */
import { nudgingsOf } from '../../diagnostics/sensitivity';
import type { Task } from '../../experiments/member';
import { nudgeOf } from '../../experiments/nudge';
import { patchworkOf } from '../../grid/patchwork';
import type { Settings } from '../../model/parameters';
import { geometryOf, type World } from '../../model/world';
import type { ControlStudy, Member, Plan, Span, Study } from '../state/study';

/** Evenly spaced, or by ratio where the range spans more than a factor of twenty. */
export function valuesOf({ from, to, members }: Span): number[] {
  const at = (share: number): number => (byRatio(from, to) ? from * (to / from) ** share : from + (to - from) * share);
  const values = Array.from({ length: members }, (_, n) => Number(at(n / (members - 1)).toPrecision(4)));
  return [...new Set(values)].sort((a, b) => a - b);
}

export function byRatio(from: number, to: number): boolean {
  return Math.min(from, to) > 0 && Math.max(from / to, to / from) > 20;
}

/** With its members in the order in which they run. */
export function studyOf(plan: Plan, world: World, of: string): Study {
  if ('nudge' in plan) {
    const patchwork = patchworkOf(geometryOf(world), Math.max(plan.degrees, world.grid.spacing));
    return { of, plan, patchwork, running: false, members: nudgingsOf(patchwork.patches.length) };
  }
  const seconds = plan.second ? valuesOf(plan.second) : [undefined];
  const members = valuesOf(plan).flatMap((value) => seconds.map((second) => ({ value, second })));
  return { of, plan, running: false, members };
}

export const hasEnded = ({ figures, failure }: Member): boolean => (figures ?? failure) !== undefined;

export const canGoOn = ({ running, start, members }: Study): boolean =>
  !running && start !== undefined && !members.every(hasEnded);

export function settingsOf({ plan }: ControlStudy, { value, second }: ControlStudy['members'][number]): Settings {
  return { [plan.name]: value, ...(plan.second && { [plan.second.name]: second }) };
}

export function tasksOf(study: Study): Task[] {
  const { years } = study.plan;
  if ('patchwork' in study)
    return study.members.map((member) => ({ years, isAveraged: true, change: nudgeOf(study, member) }));
  return study.members.map((member) => ({ years, change: { kind: 'set', settings: settingsOf(study, member) } }));
}
