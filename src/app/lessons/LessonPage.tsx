import { ArrowLeft, Check, FileDown, Pause, Play, RotateCcw } from 'lucide-react';
import { type ReactElement, useEffect, useMemo, useRef } from 'react';
import { STEPS_PER_YEAR } from '../../lessons/definition';
import { lengthsOf } from '../../lessons/follow';
import { MAX_LINE, MAX_TEXT, paragraphsOf } from '../../lessons/lesson';
import { handIn, mathOf, teachersNotes } from '../../lessons/printable';
import { NO_WORK } from '../../lessons/work';
import { compactView } from '../../plots/view';
import { ocean } from '../ocean/client';
import { useStatus } from '../ocean/status';
import { ChartView } from '../panels/ChartView';
import { getViews, useTheme } from '../store';
import { Button, Disclosure, download, fileNameOf, notifyError, TextField } from '../ui';
import { closeLesson, conclusionOf, editWork, type OpenLesson, runStep, useProgress } from './progress';
import { deleteWork } from './work-store';

interface Props {
  readonly open: OpenLesson;
}

function Prose({ text }: { readonly text: string }): ReactElement {
  return (
    <>
      {paragraphsOf(text).map((paragraph, n) => (
        <p key={n}>{paragraph}</p>
      ))}
    </>
  );
}

/** A lesson from its question to the handing in. The theory waits until the steps are done. */
export function LessonPage({ open }: Props): ReactElement {
  const { lesson, work } = open;
  const isDone = lesson.steps.every((_, n) => work.steps[n]);
  const top = useRef<HTMLElement>(null);
  useEffect(() => void top.current?.scrollIntoView(), []);
  return (
    <article ref={top} className="lesson stack">
      <Button variant="ghost" icon={ArrowLeft} onClick={closeLesson}>
        All lessons
      </Button>
      <h3 className="lesson-title">{lesson.title}</h3>
      <Prose text={lesson.question} />
      <Prediction open={open} />
      <Steps open={open} />
      {isDone ? <Theory open={open} /> : <p className="hint">The theory and the exercises follow the last step.</p>}
      {isDone && <Exercises open={open} />}
      <ForTeachers open={open} />
    </article>
  );
}

/** It stands once the ocean has answered. */
function Prediction({ open: { key, lesson, work } }: Props): ReactElement | null {
  if (!lesson.prediction) return null;
  const { prompt, choices } = lesson.prediction;
  const disabled = work.prediction !== '' && Object.keys(work.steps).length > 0;
  const predict = (prediction: string): void => editWork(key, (before) => ({ ...before, prediction }));
  return (
    <fieldset className="stack">
      <legend>Predict</legend>
      <Prose text={prompt} />
      {choices.map((choice, n) => (
        <label key={n} className="lesson-choice">
          <input
            type="radio"
            name="prediction"
            disabled={disabled}
            checked={choice === work.prediction}
            onChange={() => predict(choice)}
          />
          {choice}
        </label>
      ))}
      {!choices.length && (
        <TextField
          label="Your prediction"
          rows={3}
          maxLength={MAX_TEXT}
          value={work.prediction}
          disabled={disabled}
          onChange={predict}
        />
      )}
    </fieldset>
  );
}

function Steps({ open }: Props): ReactElement {
  const { lesson, work, analysis } = open;
  const running = useProgress((progress) => progress.running);
  const isReady = useStatus(({ run }) => Boolean(run));
  const mustPredict = lesson.prediction !== undefined && !work.prediction.trim();
  const next = lesson.steps.findIndex((_, n) => !work.steps[n]);
  const lengths = lengthsOf(lesson);
  return (
    <section className="stack" aria-label="Steps">
      <h4>Experiment</h4>
      {mustPredict && <p className="hint">Make your prediction first.</p>}
      <ol className="lesson-steps">
        {lesson.steps.map(({ title, text }, n) => (
          <li key={n} className="stack" data-done={Boolean(work.steps[n])}>
            <strong>
              {n + 1}. {title} {work.steps[n] && <Check aria-label="Done" role="img" />}
            </strong>
            <Prose text={text} />
            <div className="row">
              {running === n ? (
                <Button icon={Pause} onClick={() => ocean.pause().catch(notifyError)}>
                  Pause step {n + 1}
                </Button>
              ) : (
                <Button
                  variant={n === next ? 'primary' : 'outline'}
                  icon={work.steps[n] ? RotateCcw : Play}
                  disabled={mustPredict || !isReady || running !== undefined}
                  onClick={() => runStep(open, n).catch(notifyError)}
                >
                  {work.steps[n] ? 'Repeat' : 'Run'} step {n + 1}
                </Button>
              )}
              {analysis && lengths[n] > 0 && <span className="hint">{lengths[n] / STEPS_PER_YEAR} model years</span>}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}

function Theory({ open: { lesson, analysis, work } }: Props): ReactElement | null {
  const theme = useTheme();
  const conclusion = useMemo(() => conclusionOf({ lesson, analysis }, work.steps), [lesson, analysis, work.steps]);
  if (!lesson.theory) return null;
  const { formula, text } = lesson.theory;
  return (
    <section className="stack" aria-label="Theory">
      <h4>Theory</h4>
      {formula && (
        <div className="lesson-formula" dangerouslySetInnerHTML={{ __html: withoutStyles(mathOf(formula)) }} />
      )}
      <Prose text={text} />
      {conclusion?.charts.map((chart) => (
        <ChartView key={chart.title} chart={chart} theme={theme} />
      ))}
    </section>
  );
}

/** The page's security policy forbids style attributes. */
const withoutStyles = (math: string): string => math.replace(/ style="[^"]*"/g, '');

function Exercises({ open }: Props): ReactElement {
  const { key, lesson, work } = open;
  const save = async (): Promise<void> => {
    const experiment = await ocean.getExperiment({ title: lesson.title, views: getViews().map(compactView) });
    const html = handIn(lesson, work, experiment, conclusionOf(open, work.steps));
    download(fileNameOf(`${lesson.title} ${work.student}`, 'html'), html, 'text/html');
  };
  return (
    <section className="stack" aria-label="Exercises">
      {lesson.exercises.length > 0 && <h4>Exercises</h4>}
      {lesson.exercises.map(({ prompt }, n) => (
        <TextField
          key={n}
          label={`${n + 1}. ${prompt}`}
          rows={3}
          maxLength={MAX_TEXT}
          value={work.answers[n] ?? ''}
          onChange={(text) => editWork(key, (before) => ({ ...before, answers: { ...before.answers, [n]: text } }))}
        />
      ))}
      <TextField
        label="Your name"
        maxLength={MAX_LINE}
        value={work.student}
        onChange={(student) => editWork(key, (before) => ({ ...before, student }))}
      />
      <Button variant="primary" icon={FileDown} onClick={() => save().catch(notifyError)}>
        Save to hand in
      </Button>
      <p className="hint">One file to print or send, with your prediction, answers, figures and experiment.</p>
    </section>
  );
}

function ForTeachers({ open }: Props): ReactElement {
  const { key, lesson, work, analysis } = open;
  const saveNotes = (): void => {
    const html = teachersNotes(lesson, conclusionOf(open, work.steps), (n) => work.steps[n]?.figures);
    download(fileNameOf(`${lesson.title} notes`, 'html'), html, 'text/html');
  };
  const clear = (): void => {
    if (!confirm('Delete your prediction, figures and answers for this lesson?')) return;
    if (analysis) editWork(key, () => NO_WORK);
    else deleteWork(key).then(closeLesson, notifyError);
  };
  return (
    <Disclosure title="For teachers">
      <p className="hint">The notes hold the solutions, and the figures of the steps that you have run.</p>
      <div className="row">
        <Button icon={FileDown} onClick={saveNotes}>
          Teacher’s notes
        </Button>
        <Button variant="danger" onClick={clear}>
          {analysis ? 'Clear my work' : 'Remove this lesson'}
        </Button>
      </div>
    </Disclosure>
  );
}
