/** Starting, stopping and going on with a study: copies of the ocean on screen, each changed in its own way. */
import type { Task } from '../../experiments/member';
import { crc32 } from '../../formats/container/checksum';
import type { Ocean } from '../../model/state';
import { parametersOf } from '../../model/world';
import type { Outcome } from '../../plots/studies/members';
import { nameOf } from '../screen/actions';
import type { App } from '../screen/app';
import type { State } from '../state/state';
import type { Plan, Study } from '../state/study';
import { crewFor, type Hand } from './crew';
import { hasEnded, studyOf, tasksOf } from './study-plan';

/** A study belongs to the run that it was made from, and is shown with no other. */
export const studyOnScreen = ({ run, studies }: State): Study | undefined => run && studies[run.id];

function keep(app: App, runId: string, change: (study: Study) => Study): void {
  app.set(({ studies }) => ({ studies: { ...studies, [runId]: studies[runId] && change(studies[runId]) } }));
}

/** Changes what the study on screen draws. */
export function showInStudy(app: App, part: Pick<Study, 'figure' | 'boundary'>): void {
  const { run } = app.get();
  if (run && studyOnScreen(app.get())) keep(app, run.id, (study) => ({ ...study, ...part }));
}

function checksumOf({ world, state }: Ocean): number {
  const planes = [state.now.temperature ?? [], world.topography.depth, ...Object.values(world.forcing).flat()];
  const sums = planes.flatMap((plane) => (plane instanceof Float64Array ? crc32(plane) : [])).sort();
  const parameters = Object.entries(parametersOf(world)).sort();
  return crc32(new TextEncoder().encode(JSON.stringify([state.step, sums, parameters])));
}

/** The main run pauses, and leaves the processor to the members. One study runs at a time. */
export async function startStudy(app: App, plan: Plan, figure: Study['figure']): Promise<void> {
  await app.ocean.pause();
  const start = await app.ocean.getOcean();
  const { run, subject, stopStudy, engine } = app.get();
  if (!run || !subject) return;
  const planned = studyOf(plan, start.world, nameOf(subject));
  const study = { ...planned, start: checksumOf(start), engine: engine?.kind, figure };
  stopStudy?.();
  offerBack(app, run.id, app.get().studies[run.id]);
  await runMembers(app, run.id, study, start);
}

/** Runs the members that have not ended, which must start from the same ocean as the others did. */
export async function goOnWithStudy(app: App): Promise<void> {
  await app.ocean.pause();
  const start = await app.ocean.getOcean();
  const [{ run }, study] = [app.get(), studyOnScreen(app.get())];
  if (!run || !study || study.running) return;
  app.dismiss(({ id, tone }) => id === 'study' && tone === 'warning');
  if (study.start === checksumOf(start)) return runMembers(app, run.id, study, start);
  const text = `The ocean on screen is not the one that this study began with: ${study.of}. Go back to that on the timeline, or start anew.`;
  app.notify({ id: 'study', tone: 'warning', text, ofRun: true });
}

function offerBack(app: App, runId: string, study: Study | undefined): void {
  if (!study?.members.some(({ figures }) => figures)) return;
  const run = (): void => {
    app.get().stopStudy?.();
    keep(app, runId, () => study);
  };
  app.notify({
    id: 'study',
    text: 'The new study takes the place of the last.',
    ofRun: true,
    action: { label: 'Undo', run },
  });
}

/** Only a fault of the ocean or its settings is a member's result. Any other stops the study, which can go on later. */
async function outcomeOf(hand: Hand, task: Task, onYear: (done: number) => void): Promise<Outcome> {
  try {
    const figures = Object.entries(await hand(task, onYear)).filter(([, value]) => value !== null);
    return { figures: Object.fromEntries(figures) };
  } catch (error) {
    // Errors come from the worker with their names but not their classes.
    const { name, message } = error as Error;
    if (name === 'BreakdownError' || name === 'InputError') return { failure: message };
    throw error;
  }
}

async function runMembers(app: App, runId: string, study: Study, start: Ocean): Promise<void> {
  const tasks = tasksOf(study);
  const waiting = [...tasks.keys()].filter((n) => !hasEnded(study.members[n]));
  const crew = crewFor(start, waiting.length, study.engine);
  const years = crew.hands.map(() => 0);
  const isRunning = (): boolean => app.get().stopStudy === stop;
  const stop = (): void => {
    if (!isRunning()) return;
    unwatch();
    crew.dismiss();
    app.set({ stopStudy: undefined, memberYears: undefined });
    keep(app, runId, (now) => ({ ...now, running: false }));
  };
  const unwatch = app.watch(
    ({ run }) => run?.id,
    () => {
      stop();
      app.notify({ text: `The study of ${study.of} has stopped. It is saved with that run, and can go on there.` });
    },
  );
  const work = async (hand: Hand, own: number): Promise<void> => {
    const onYear = (done: number): void => {
      years[own] = done;
      if (isRunning()) app.set({ memberYears: years.reduce((sum, each) => sum + each) });
    };
    for (let n = waiting.shift(); n !== undefined; n = waiting.shift()) {
      const outcome = await outcomeOf(hand, tasks[n], onYear);
      if (!isRunning()) return;
      keep(app, runId, (now) => withOutcome(now, n, outcome));
      onYear(0);
    }
  };
  app.set(({ studies }) => ({ studies: { ...studies, [runId]: { ...study, running: true } }, stopStudy: stop }));
  await Promise.all([app.ocean.keep(), ...crew.hands.map(work)]).finally(stop);
}

function withOutcome<Own extends Study>(study: Own, ended: number, outcome: Outcome): Own {
  return { ...study, members: study.members.map((member, n) => (n === ended ? { ...member, ...outcome } : member)) };
}
