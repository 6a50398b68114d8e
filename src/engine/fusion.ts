import type { KernelUse } from './program';

/**
 * Splits stages into groups that can run column by column with no wait between them: in a group, none reads in other
 * columns what another writes.
 * @param useOf gives nothing for a stage that must be alone
 */
export function fuse<Stage>(stages: readonly Stage[], useOf: (stage: Stage) => KernelUse | undefined): Stage[][] {
  const feeds = (a: KernelUse, b: KernelUse): boolean => a.writes.some((name) => b.reaches.includes(name));
  const apart = (a?: KernelUse, b?: KernelUse): boolean => !a || !b || feeds(a, b) || feeds(b, a);
  const groups: Stage[][] = [];
  for (const stage of stages) {
    const last = groups.at(-1);
    if (!last || last.some((earlier) => apart(useOf(earlier), useOf(stage)))) groups.push([stage]);
    else last.push(stage);
  }
  return groups;
}
