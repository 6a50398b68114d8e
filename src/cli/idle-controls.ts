/** Finds the controls that a run sets to no effect, before it starts. The page says the same beside each control. */
import { clockOf, oceanStepAt } from '../experiments/clock';
import { type Effect, effectOf, startCourse } from '../experiments/course';
import { type RunRecord, stepOf } from '../experiments/run-record';
import { cancellationOf, type Cancellation } from '../forcing/cancelled-controls';
import { hosingPatternOf } from '../forcing/hosing';
import { InputError } from '../model/errors';
import type { ParameterName } from '../model/parameters';
import { resolveParameters } from '../model/settings';
import { parametersOf, withSettings, type World } from '../model/world';

export function idleControlsOf(record: RunRecord): string[] {
  const found = [...worldsAhead(record)].flatMap(({ world, course }) =>
    idleIn(
      world,
      course.schedules.map(({ name }) => name),
    ),
  );
  return [...new Set(found)];
}

/** Follows the changes to come as far as they can be made without the ocean, and gives the world after each step's. */
export function* worldsAhead(record: RunRecord): Generator<Effect> {
  const { experiment, pending } = record;
  let { world } = experiment.ocean;
  let course = experiment.course ?? startCourse(world);
  let now = stepOf(record);
  for (const { step, change } of pending) {
    if (step > now) yield { world, course };
    now = step;
    // What mixed conditions diagnose is known only once the ocean has run.
    if (change.kind === 'mixed-conditions') world = mixed(world);
    if (!['set', 'reset', 'schedule', 'unschedule', 'hosing-region', 'sea-floor', 'preset'].includes(change.kind))
      continue;
    try {
      ({ world, course } = effectOf(
        change as Parameters<typeof effectOf>[0],
        world,
        course,
        oceanStepAt(clockOf(course, world), step),
      ));
    } catch (error) {
      if (error instanceof InputError) return;
      throw error;
    }
  }
  yield { world, course };
}

function mixed(world: World): World {
  const flux = [new Float64Array(world.grid.size)];
  const forcing = { ...world.forcing, freshwaterFlux: flux, controlHeatFlux: flux };
  return withSettings({ ...world, forcing }, { surfaceFluxes: 2, saltCoupling: 0 });
}

function idleIn(world: World, scheduled: readonly ParameterName[]): string[] {
  const [present, usual] = [parametersOf(world), resolveParameters(world.defaults)];
  const changed = (Object.keys(world.settings) as ParameterName[]).filter((name) => present[name] !== usual[name]);
  return [...new Set([...changed, ...scheduled])].flatMap((name) => {
    if (name === 'hosing' && !hosingPatternOf(world))
      return `hosing pours nothing: its region (${present.hosingRegion}) is dry, with no open sea in ${world.name}.`;
    const cancellation = cancellationOf(world, name);
    return cancellation ? `${name} may not act as you mean it to. ${cancellation.reason}${adviceOf(cancellation)}` : [];
  });
}

export function adviceOf({ remedy }: Cancellation): string {
  if (remedy?.kind !== 'set') return remedy ? ' An experiment can switch to mixed conditions first.' : '';
  const settings = Object.entries(remedy.settings).map(([name, value]) => `--set ${name}=${value}`);
  return ` Try ${settings.join(' ')}.`;
}
