/** The files that the user has open, and what can be done with them. The run is left alone until they say so. */
import { create } from 'zustand';
import type { Bundle } from '../../experiments/bundle';
import type { InputFile } from '../../formats/input';
import type { Answers } from '../../formats/questions';
import type { LsgFile } from '../../formats/read-file';
import { lastStepOf, plotName } from '../../formats/run-control';
import { dateOfStep, formatDate } from '../../model/calendar';
import { parametersOf } from '../../model/world';
import { viewsOfCodes } from '../../plots/codes';
import { runUntil } from '../ocean/actions';
import { ocean, openOcean } from '../ocean/client';
import { openExperiment } from '../ocean/sharing';
import { useStatus } from '../ocean/status';
import { setViews, showSidebar } from '../store';
import { notify } from '../ui';
import { askerOf } from '../workers/asker';
import type { FilesWorker, Review } from '../workers/files.worker';

interface Tray extends Review {
  readonly answers: Answers;
  /** Files that were left out, and why. */
  readonly skipped: readonly string[];
  /** Why the last thing asked for could not be done. */
  readonly refusal?: string;
  /** An experiment that waits for the files that it names. */
  readonly waiting?: Bundle;
  readonly tasks: number;
}

const EMPTY = { files: [], notes: [], questions: [], previews: [], answers: {}, skipped: [] };
const STATES: readonly LsgFile['kind'][] = ['checkpoint', 'restart', 'history'];

export const useTray = create<Tray>(() => ({ ...EMPTY, tasks: 0 }));

export const askFiles = askerOf<FilesWorker>(
  new Worker(new URL('../workers/files.worker.ts', import.meta.url), { type: 'module', name: 'files' }),
  'Files cannot be read just now. Reload the page.',
);

let queue: Promise<unknown> = askFiles((worker) => worker.start(document.baseURI)).catch(() => undefined);

export const holdsState = ({ kind }: Pick<LsgFile, 'kind'>): boolean => STATES.includes(kind);

/** One task at a time. Its failure is shown beside the files. */
function inTurn(task: () => Promise<void>): Promise<void> {
  useTray.setState(({ tasks }) => ({ tasks: tasks + 1, refusal: undefined }));
  return (queue = queue
    .then(task)
    .catch((error: unknown) => {
      useTray.setState({ refusal: (error as Error).message });
      showSidebar('files');
    })
    .finally(() => useTray.setState(({ tasks }) => ({ tasks: tasks - 1 }))));
}

async function review(): Promise<void> {
  const { problem, ...found } = await askFiles((worker) => worker.review(useTray.getState().answers));
  // A wrong answer must leave its question in view, to be put right.
  const questions = problem ? useTray.getState().questions : found.questions;
  useTray.setState({ ...found, problem, questions });
}

async function showStates(): Promise<void> {
  const states = useTray.getState().files.filter(holdsState);
  const title = states.length > 1 ? `${states.length} files` : states[0].name;
  await openOcean({ kind: 'snapshots', snapshots: await askFiles((worker) => worker.snapshots()), title });
}

async function receive(given: readonly File[]): Promise<void> {
  const { lesson, bundle, skipped, kinds } = await askFiles((worker) => worker.add(given));
  if (lesson) return (await import('../lessons/progress')).showOwnLesson(lesson);
  if (bundle && (await openExperiment(bundle))) return;
  useTray.setState({ skipped });
  showSidebar('files');
  await review();
  if (kinds.some((kind) => holdsState({ kind }))) await showStates();
}

/** For a link: its experiment is replayed once the files that it names have been added. */
export function awaitFiles(waiting: Bundle): void {
  useTray.setState({ waiting });
  showSidebar('files');
}

export function addFiles(given: readonly File[]): Promise<void> {
  return given.length ? inTurn(() => receive(given)) : Promise.resolve();
}

/** A file from beside the app. A checkpoint there is meant to be run, so it opens without a question. */
export function openPublished({ name, bytes }: InputFile): Promise<void> {
  return inTurn(async () => {
    await receive([new File([bytes as BlobPart], name)]);
    if (useTray.getState().files.some(({ kind }) => kind === 'checkpoint')) await start();
  });
}

export function answer(id: string, value: string): Promise<void> {
  useTray.setState(({ answers }) => ({ answers: { ...answers, [id]: value } }));
  return inTurn(review);
}

export function removeFiles(names: readonly string[]): Promise<void> {
  return inTurn(async () => {
    await askFiles((worker) => worker.remove(names));
    useTray.setState({ questions: [], skipped: [] });
    await review();
    const { files } = useTray.getState();
    if (!files.length) useTray.setState({ ...EMPTY, waiting: undefined });
    const { shown, run } = useStatus.getState();
    if (shown?.source !== 'file') return;
    if (files.some(holdsState)) await showStates();
    else if (run) await ocean.look();
  });
}

async function start(): Promise<void> {
  const { files, waiting } = useTray.getState();
  const { ocean: made, control, checkpoint } = await askFiles((worker) => worker.assembly());
  const names = files.map(({ name }) => name);
  if (waiting) await openExperiment({ experiment: waiting.experiment, start: made });
  else if (checkpoint) await openOcean({ kind: 'checkpoint', file: checkpoint });
  else await openOcean({ kind: 'ocean', ocean: made, files: names });
  await askFiles((worker) => worker.remove(names));
  useTray.setState({ ...EMPTY, waiting: undefined });
  showSidebar(undefined);
  if (waiting) return;

  setViews(viewsOfCodes(control.plots.map(plotName)).map(({ view }) => view));
  const { timeStep } = parametersOf(made.world);
  const last = lastStepOf(control, made.state.step, timeStep) ?? 0;
  if (last <= made.state.step) return notify({ text: 'Your ocean is ready. Press Run.' });
  const text = `The namelist asks for a run to ${formatDate(dateOfStep(last, timeStep))}.`;
  notify({ text, action: { label: 'Run to that date', run: () => runUntil(last) } });
}

export const startFromFiles = (): Promise<void> => inTurn(start);

export const lookAtFiles = (): Promise<void> => inTurn(showStates);

export function takeAsControl(): Promise<void> {
  return inTurn(async () => {
    await ocean.useAsControl((await askFiles((worker) => worker.assembly())).ocean);
    notify({ text: 'It now runs alongside as the control. Choose Difference above the plots to compare.' });
  });
}
