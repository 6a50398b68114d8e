/** The lesson that a teacher is writing. It outlasts the dialog, as steps are added between runs. */
import { create } from 'zustand';
import { filesNeededBy } from '../../experiments/experiment';
import { type Lesson, makeLesson } from '../../lessons/lesson';
import { encodeBundle } from '../../lessons/lesson-bundle';
import { InputError } from '../../model/errors';
import { compactView } from '../../plots/view';
import { ocean } from '../ocean/client';
import { getViews } from '../store';

export interface Draft extends Pick<Lesson, 'title' | 'question' | 'steps' | 'exercises' | 'notes' | 'bundle'> {
  readonly prompt: string;
  /** One to a line. */
  readonly choices: string;
  readonly solution: string;
  readonly theory: string;
  readonly formula: string;
}

export const useDraft = create<Draft>(() => ({
  ...{ title: '', question: '', prompt: '', choices: '', solution: '', theory: '', formula: '', notes: '' },
  steps: [],
  exercises: [],
}));

let lastSaved = useDraft.getState();

export function markDraftSaved(): void {
  lastSaved = useDraft.getState();
}

// A draft is kept nowhere but in the page. Until it has a title, it is only a look at the editor.
addEventListener('beforeunload', (event) => {
  const draft = useDraft.getState();
  if (draft.title && draft !== lastSaved) event.preventDefault();
});

/** The run as it stands, with its plots, becomes the next step. */
export async function addStep(): Promise<void> {
  const experiment = await ocean.getExperiment({ views: getViews().map(compactView) });
  const { steps, bundle: held } = useDraft.getState();
  const files = filesNeededBy(experiment);
  const earlier = steps.flatMap((step) => filesNeededBy(step.experiment)?.join() ?? []).at(0);
  if (files && earlier !== undefined && earlier !== files.join())
    throw new InputError('the lesson', `it can carry one ocean of your own, and has that of ${earlier}.`);
  const bundle = files && earlier === undefined ? encodeBundle(await ocean.getBundle(experiment)) : held;
  useDraft.setState({ bundle, steps: [...steps, { title: `Step ${steps.length + 1}`, text: '', experiment }] });
}

export function lessonOf({ title, prompt, choices, solution, theory, formula, steps, bundle, ...rest }: Draft): Lesson {
  const lines = choices.split('\n').filter((line) => line.trim());
  return makeLesson({
    ...rest,
    title,
    steps: steps.map((step) => ({ ...step, experiment: { ...step.experiment, title: title.slice(0, 200) } })),
    prediction: prompt.trim() ? { prompt, choices: lines, solution } : undefined,
    theory: theory || formula ? { text: theory, formula } : undefined,
    bundle: steps.some(({ experiment }) => filesNeededBy(experiment)) ? bundle : undefined,
  });
}
