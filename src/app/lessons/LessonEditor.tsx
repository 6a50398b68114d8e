import { Plus, Trash2 } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import {
  formatLesson,
  type Lesson,
  MAX_EXERCISES,
  MAX_LINE,
  MAX_STEPS,
  MAX_TEXT,
  withoutSolutions,
} from '../../lessons/lesson';
import { Button, Dialog, Disclosure, download, fileNameOf, IconButton, notifyError, TextField } from '../ui';
import { addStep, type Draft, lessonOf, markDraftSaved, useDraft } from './draft';
import { showOwnLesson } from './progress';

type TextName = 'title' | 'question' | 'prompt' | 'choices' | 'solution' | 'theory' | 'formula' | 'notes';

const edit = (part: Partial<Draft>): void => useDraft.setState(part);

function save(lesson: Lesson, name: string): void {
  download(fileNameOf(name, 'json'), formatLesson(lesson), 'application/json');
  markDraftSaved();
}

/** Turns the teacher's own runs into a lesson. */
export function LessonEditor({ onClose }: { readonly onClose: () => void }): ReactElement {
  const draft = useDraft();
  const { steps, exercises } = draft;
  useEffect(() => void (useDraft.getState().steps.length || addStep().catch(notifyError)), []);
  const field = (name: TextName, label: string, rows = 2): ReactElement => (
    <TextField
      {...{ label, rows }}
      maxLength={rows > 1 ? MAX_TEXT : MAX_LINE}
      value={draft[name]}
      onChange={(text) => edit({ [name]: text })}
    />
  );
  const finish = (label: string, use: (lesson: Lesson) => unknown, variant?: 'primary'): ReactElement => (
    <Button
      variant={variant}
      disabled={!draft.title.trim() || !steps.length}
      onClick={() => Promise.resolve(draft).then(lessonOf).then(use).catch(notifyError)}
    >
      {label}
    </Button>
  );
  const actions = (
    <>
      {finish('Try it', showOwnLesson)}
      {finish('Save with solutions', (lesson) => save(lesson, `${lesson.title} with solutions`))}
      {finish('Save for students', (lesson) => save(withoutSolutions(lesson), lesson.title), 'primary')}
    </>
  );
  return (
    <Dialog title="Make a lesson" wide onClose={onClose} actions={actions}>
      <p className="muted">
        A step replays your run to the date at which you added it, with your plots. For another step, close this, go on
        with the experiment, and come back.
      </p>
      {field('title', 'Title', 1)}
      {field('question', 'Question')}
      {steps.map((step, n) => (
        <div key={n} className="lesson-part">
          <TextField
            label={`Step ${n + 1}`}
            maxLength={MAX_LINE}
            value={step.title}
            onChange={(title) => edit({ steps: steps.with(n, { ...step, title }) })}
          />
          <TextField
            label={`What to look for in step ${n + 1}`}
            rows={2}
            maxLength={MAX_TEXT}
            value={step.text}
            onChange={(text) => edit({ steps: steps.with(n, { ...step, text }) })}
          />
          <IconButton
            icon={Trash2}
            label={`Remove step ${n + 1}`}
            onClick={() => edit({ steps: steps.toSpliced(n, 1) })}
          />
        </div>
      ))}
      <Button icon={Plus} disabled={steps.length >= MAX_STEPS} onClick={() => addStep().catch(notifyError)}>
        Add the run as it is now as a step
      </Button>
      <Disclosure title="Prediction">
        {field('prompt', 'What to predict')}
        {field('choices', 'Choices, one to a line; leave empty for a written answer', 3)}
        {field('solution', 'Solution')}
      </Disclosure>
      <Disclosure title="Theory">
        {field('formula', 'Formula, in TeX', 1)}
        {field('theory', 'Explanation', 4)}
      </Disclosure>
      <Disclosure title="Exercises and notes">
        {exercises.map((exercise, n) => (
          <div key={n} className="lesson-part">
            <TextField
              label={`Exercise ${n + 1}`}
              rows={2}
              maxLength={MAX_TEXT}
              value={exercise.prompt}
              onChange={(prompt) => edit({ exercises: exercises.with(n, { ...exercise, prompt }) })}
            />
            <TextField
              label={`Solution ${n + 1}`}
              rows={2}
              maxLength={MAX_TEXT}
              value={exercise.solution}
              onChange={(solution) => edit({ exercises: exercises.with(n, { ...exercise, solution }) })}
            />
            <IconButton
              icon={Trash2}
              label={`Remove exercise ${n + 1}`}
              onClick={() => edit({ exercises: exercises.toSpliced(n, 1) })}
            />
          </div>
        ))}
        <Button
          icon={Plus}
          disabled={exercises.length >= MAX_EXERCISES}
          onClick={() => edit({ exercises: [...exercises, { prompt: '', solution: '' }] })}
        >
          Add an exercise
        </Button>
        {field('notes', 'Notes for the teacher', 3)}
      </Disclosure>
    </Dialog>
  );
}
