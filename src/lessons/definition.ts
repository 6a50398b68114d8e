/** A built-in lesson: the document, what to measure after each step, and what to conclude from it. */
import type { Change } from '../experiments/change';
import { type Experiment, makeExperiment } from '../experiments/experiment';
import type { Chart } from '../plots/chart';
import type { Histories, Oceans } from '../plots/data';
import type { ViewInput } from '../plots/view';
import type { Check } from './checks';
import { type Lesson, type LessonStep, makeLesson } from './lesson';

/** The run at the end of a step. */
export type Outcome = Oceans & Histories;

/** What is kept of an outcome: named curves, of which a single number is the shortest. */
export type Readings<Name extends string = string> = Readonly<Record<Name, readonly number[]>>;

export interface Conclusion {
  /** The model's result, with the theory over it. */
  readonly charts: readonly Chart[];
  readonly checks: readonly Check[];
}

export interface Analysis<Name extends string = string> {
  measure(outcome: Outcome): Readings<Name>;
  /** @param steps the readings of every step, in order */
  conclude(steps: readonly Readings<Name>[]): Conclusion;
}

/** A teacher's own lesson has no analysis. */
export interface Teachable {
  readonly lesson: Lesson;
  readonly analysis?: Analysis;
}

interface StepDefinition {
  readonly title: string;
  readonly text: string;
  /** Begins a new run. Without it, the step goes on from the one before. */
  readonly start?: Partial<Pick<Experiment, 'world' | 'settings' | 'regions'>>;
  readonly changes?: readonly Change[];
  readonly years: number;
  /** Those of the step before, unless given. */
  readonly views?: readonly ViewInput[];
}

type Definition<Name extends string> = Required<
  Pick<Lesson, 'title' | 'question' | 'prediction' | 'theory' | 'exercises' | 'notes'>
> &
  Analysis<Name> & { readonly steps: readonly StepDefinition[] };

/** The built-in lessons all keep the default time step. */
export const STEPS_PER_YEAR = 12;

export function defineLesson<Name extends string>({
  measure,
  conclude,
  steps: definitions,
  ...text
}: Definition<Name>): Required<Teachable> {
  const steps: LessonStep[] = [];
  for (const { title, text: stepText, start, changes = [], years, views } of definitions) {
    const last = steps.at(-1)?.experiment;
    const before = start || !last ? makeExperiment({ ...start, title: text.title }) : last;
    const experiment = makeExperiment({
      ...before,
      changes: [...before.changes, ...changes.map((change) => ({ step: before.steps, change }))],
      steps: before.steps + years * STEPS_PER_YEAR,
      views: views ?? last?.views,
    });
    steps.push({ title, text: stepText, experiment });
  }
  return { lesson: makeLesson({ ...text, steps }), analysis: { measure, conclude } };
}
