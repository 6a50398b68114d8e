/** The CPU's stages, in groups that need no wait between their members. */
import { fuse } from '../fusion';
import { type Phase, PHASES, type Plan, SOLVERS } from '../plan';
import type { KernelUse, Program } from '../program';
import { SOLVER_USES } from './solvers';

export function usesOf({ uses }: Program, stage: string): KernelUse {
  return uses[stage] ?? SOLVER_USES[stage];
}

/** A solver is a group by itself. */
export function groupsOf({ phases }: Plan, program: Program): Record<Phase, string[][]> {
  const [before, during, after] = PHASES.map((phase) =>
    fuse(
      phases[phase].flatMap(({ name }) => (name === 'advect' ? [name, 'applyAdvection'] : name)),
      (name) => (SOLVERS.some((solver) => solver === name) ? undefined : usesOf(program, name)),
    ),
  );
  return { before, during, after };
}
