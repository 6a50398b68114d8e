/** What each change does to a world, apart from any engine. */
import type { Topography } from '../grid/geometry';
import { maskOf } from '../grid/regions';
import { InputError } from '../model/errors';
import { PARAMETER_NAMES, type ParameterName } from '../model/parameters';
import type { Ocean } from '../model/state';
import { geometryOf, parametersOf, withSettings, type World } from '../model/world';
import type { Change, ChangeOf } from './change';
import type { Clock } from './clock';
import { onEditedFloor } from './conserving-edits';
import { withNudge } from './nudge';
import { type Painted, type PaintEdit, paintedOf, withDye, withPaint } from './paint';
import { retimedCourse, retimedState } from './retiming';
import { type Agenda, atRest, parameterOf, reachOf, startSchedule, withPatches } from './schedule';
import { editedTopography, type FloorEdit } from './sea-floor';
import { checkWorld } from '../worlds/worlds';

export type Edit = FloorEdit | PaintEdit;

/** What the changes so far leave behind, beside the world itself. Plain data, never changed in place. */
export interface Course extends Agenda {
  /** The sea floor and the paint before any edit. An undo makes the edits again, but for the last. */
  readonly topography: Topography;
  readonly painted: Painted;
  readonly edits: readonly Edit[];
  /** Absent until the time step is changed. */
  readonly clock?: Clock;
}

export interface Effect {
  readonly course: Course;
  readonly world: World;
  /** Set where the state changes too: makes the new ocean from the old. */
  readonly remake?: (ocean: Ocean) => Ocean;
}

export type WorldChange = Exclude<
  Change,
  { kind: 'mixed-conditions' | 'settle' | 'fork' | 'control-from-file' | 'drop-control' | 'redo' }
>;

export function startCourse({ topography, forcing }: World): Course {
  return { topography, painted: paintedOf(forcing), edits: [], schedules: [] };
}

export function isFloorEdit(change: Change): change is FloorEdit {
  return change.kind === 'sea-floor' || change.kind === 'preset';
}

/** Whether a logged `undo` takes it back. Dye is no edit, as the water carries it off. */
export function isEdit(change: Change): change is Edit {
  return isFloorEdit(change) || ((change.kind === 'paint' || change.kind === 'clear-paint') && change.paint !== 'dye');
}

/** Throws an `InputError` if the change cannot be made. @param step the ocean's count */
export function effectOf(change: WorldChange, world: World, course: Course, step: number): Effect {
  const effect = uncheckedEffectOf(change, world, course, step);
  checkOutlook(world, effect);
  const next = effect.world;
  if (parametersOf(next).timeStep === parametersOf(world).timeStep) return effect;
  const retimed = retimedCourse(effect.course, world, next, step);
  const remake = ({ state }: Ocean): Ocean => {
    const recounted = retimedState(state, world, next);
    return { world: withPatches(next, retimed, recounted.step), state: recounted };
  };
  return { world: next, course: retimed, remake };
}

function uncheckedEffectOf(change: WorldChange, world: World, course: Course, step: number): Effect {
  switch (change.kind) {
    case 'set':
      return { world: withSettings(world, change.settings), course: unscheduled(course, Object.keys(change.settings)) };
    case 'reset': {
      const kept = Object.entries(world.settings).filter(([name]) => !change.names.includes(name as ParameterName));
      return { world: { ...world, settings: Object.fromEntries(kept) }, course: unscheduled(course, change.names) };
    }
    case 'schedule': {
      const replaced = course.schedules.filter(({ name }) => name === change.name);
      const started = startSchedule(change, atRest(world, replaced), step);
      const schedules = [...unscheduled(course, [change.name]).schedules, started];
      return { world, course: { ...course, schedules } };
    }
    case 'unschedule': {
      const ended = course.schedules.filter(({ name }) => name === change.name);
      return { world: atRest(world, ended), course: unscheduled(course, [change.name]) };
    }
    case 'hosing-region':
      return { world: withHosingRegion(world, change), course };
    case 'nudge': {
      const painted = withNudge(world, course.painted, change);
      return repainted(world, withNudge(world, paintedOf(world.forcing), change), { ...course, painted });
    }
    case 'undo':
      return undone(world, course);
    case 'paint':
    case 'clear-paint':
      if (change.paint === 'dye') return { world, course, remake: (ocean) => withDye(ocean, change) };
      return repainted(world, withPaint(world.grid, paintedOf(world.forcing), change), withEdit(course, change));
    case 'sea-floor':
    case 'preset': {
      const topography = editedTopography(world.grid, world.topography, change);
      if (change.kind === 'preset' && topography === world.topography) {
        throw new InputError('the sea floor', 'it is like that already, so nothing was changed.');
      }
      return refloored(world, topography, withEdit(course, change));
    }
  }
}

function unscheduled(course: Course, names: readonly string[]): Course {
  return { ...course, schedules: course.schedules.filter(({ name }) => !names.includes(name)) };
}

function withEdit(course: Course, edit: Edit): Course {
  return { ...course, edits: [...course.edits, edit] };
}

function withHosingRegion(world: World, { area }: ChangeOf<'hosing-region'>): World {
  const forcing = { ...world.forcing, hosingMask: [Float64Array.from(maskOf(world.grid, area))] };
  return withSettings({ ...world, forcing }, { hosingRegion: 'drawn' });
}

function repainted(world: World, painted: Painted, course: Course): Effect {
  return { world: { ...world, forcing: { ...world.forcing, ...paintedOf(painted) } }, course };
}

function refloored(old: World, topography: Topography, course: Course): Effect {
  if (topography === old.topography) return { world: old, course };
  const world = { ...old, topography };
  if (!geometryOf(world).vector.layers.some(Boolean)) throw new InputError('the sea floor', 'that would leave no sea.');
  return { world, course, remake: (ocean) => onEditedFloor(ocean, world) };
}

function undone(world: World, course: Course): Effect {
  const last = course.edits.at(-1);
  if (!last) throw new InputError('undo', 'there is no edit to undo.');
  const edits = course.edits.slice(0, -1);
  let { topography, painted } = course;
  if (isFloorEdit(last)) {
    for (const edit of edits) if (isFloorEdit(edit)) topography = editedTopography(world.grid, topography, edit);
    return refloored(world, topography, { ...course, edits });
  }
  for (const edit of edits) if (!isFloorEdit(edit)) painted = withPaint(world.grid, painted, edit);
  return repainted(world, painted, { ...course, edits });
}

/** The world must be able to run now, and under all that its schedules will set. */
function checkOutlook(before: World, { world, course }: Effect): void {
  let outlook = [world];
  for (const schedule of course.schedules) {
    const [{ name }, values] = [schedule, reachOf(schedule)];
    const ends = (base: World): World[] => values.map((value) => withSettings(base, { [name]: value }));
    // Only choices can clash with each other, so only they need trying in every combination.
    outlook = [...outlook, ...(parameterOf(name).kind === 'choice' ? outlook.slice(0, 64) : [world]).flatMap(ends)];
  }
  if (course.schedules.some(({ name }) => name === 'timeStep'))
    throw new InputError('settings', 'timeStep cannot follow a schedule. Set it at each step where it is to change.');
  const present = { ...parametersOf(before), timeStep: parametersOf(world).timeStep };
  for (const future of outlook) {
    const parameters = parametersOf(future);
    const fixed = PARAMETER_NAMES.find((name) => parameterOf(name).fixed && parameters[name] !== present[name]);
    if (fixed) throw new InputError('settings', `${fixed} cannot change while an ocean runs. Start a new run with it.`);
    checkWorld(future);
  }
}
