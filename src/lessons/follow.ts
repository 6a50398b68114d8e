/** Bringing a run to the end of a lesson's step, by the shortest way. The page and the command share it. */
import type { Change } from '../experiments/change';
import type { Experiment } from '../experiments/experiment';
import type { Lesson } from './lesson';

export interface Driver {
  /** The experiment that makes the present run, if there is one. */
  current(): Promise<Experiment | undefined>;
  open(experiment: Experiment): Promise<void>;
  apply(change: Change): Promise<void>;
  /** To a step counted from the run's start. False if it was stopped short. */
  runTo(step: number): Promise<boolean>;
}

/** Whether `target` is `made` and then more. */
export function extendsExperiment(made: Experiment, target: Experiment): boolean {
  const history = ({ world, settings, regions, changes }: Experiment): string =>
    JSON.stringify([world, settings, regions, changes.slice(0, made.changes.length)]);
  const next = target.changes.at(made.changes.length)?.step ?? Infinity;
  const pending = made.changes.some(({ step }) => step > made.steps);
  return !pending && made.steps <= Math.min(target.steps, next) && history(made) === history(target);
}

/** Goes on from the present run if that is on the way, and else starts anew. False if it was stopped short. */
export async function follow(driver: Driver, target: Experiment): Promise<boolean> {
  const made = await driver.current();
  const onTheWay = made && extendsExperiment(made, target);
  if (!onTheWay) await driver.open({ ...target, changes: [], steps: 0 });
  for (const { step, change } of target.changes.slice(onTheWay ? made.changes.length : 0)) {
    if (step > target.steps) break;
    if (!(await driver.runTo(step))) return false;
    await driver.apply(change);
  }
  return driver.runTo(target.steps);
}

/** The model steps that each of a lesson's steps takes, when they are done in order. */
export function lengthsOf({ steps }: Lesson): number[] {
  return steps.map(({ experiment }, n) => {
    const before = n ? steps[n - 1].experiment : undefined;
    return experiment.steps - (before && extendsExperiment(before, experiment) ? before.steps : 0);
  });
}
