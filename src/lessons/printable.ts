/** Lessons on paper: the teacher's notes, and what a student hands in. Each is one HTML file that needs nothing else. */
import { strFromU8, strToU8 } from 'fflate';
import { type Experiment, formatExperiment } from '../experiments/experiment';
import { formatQuantity } from '../plots/draw/wording';
import { chartSvg } from '../plots/export';
import type { Conclusion } from './definition';
import { type Lesson, paragraphsOf } from './lesson';
import { mathOf } from './math';
import { experimentOfWork, type Work } from './work';

/** `readHandIn` knows these documents by these words, in every version. */
export const HEADINGS = { steps: 'Steps', experiment: 'The experiment', notes: 'teacher’s notes' };
export const NO_ANSWER = 'No answer.';

/** Markup that is ours. Anything else that goes into `html` is escaped. */
class Markup {
  constructor(readonly text: string) {}
}

type Part = Markup | string | number | false | undefined | readonly Part[];

function textOf(part: Part): string {
  if (part instanceof Markup) return part.text;
  if (typeof part === 'object') return part.map(textOf).join('');
  return part === false || part === undefined
    ? ''
    : String(part).replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

function markup(fixed: TemplateStringsArray, ...parts: Part[]): Markup {
  return new Markup(fixed.map((text, n) => text + textOf(parts[n])).join(''));
}

const STYLE = `body { max-width: 46rem; margin: 2rem auto; padding: 0 1rem; font: 11pt/1.5 system-ui, sans-serif; color: #15222f; overflow-wrap: anywhere }
h2 { margin-top: 1.8rem; border-bottom: 1px solid #ccd; break-after: avoid } h3 { break-after: avoid }
.figures { display: grid; grid-template-columns: 1fr 1fr; gap: .5rem; align-items: center } img { width: 100%; break-inside: avoid }
.answer { margin: .5rem 0; padding: .1rem .8rem; border-left: 3px solid #08679f; background: #eef5fa; white-space: pre-wrap }
math { margin: 1rem 0; font-size: 1.2em } pre { font-size: 8pt; white-space: pre-wrap }
table { border-collapse: collapse } td, th { padding: .2rem .6rem; border-bottom: 1px solid #ccd; text-align: left; overflow-wrap: break-word }`;

function page(title: string, body: Part): string {
  return markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>${title}</title><style>${new Markup(STYLE)}</style></head>
<body><h1>${title}</h1>
${body}
</body></html>
`.text;
}

const dataUrl = (type: string, text: string): string => `data:${type};base64,${btoa(strFromU8(strToU8(text), true))}`;
const prose = (text: string): Part => paragraphsOf(text).map((paragraph) => markup`<p>${paragraph}</p>`);
const answer = (text: string | undefined): Part => markup`<div class="answer">${prose(text || NO_ANSWER)}</div>`;
const section = (title: string, body: Part): Part => markup`<h2>${title}</h2>${body}\n`;

/** TeX that cannot be read is shown as it was typed. */
function formula(tex: string): Part {
  const math = mathOf(tex);
  return math ? new Markup(math) : markup`<code>${tex}</code>`;
}

function figures(svgs: readonly string[] = []): Part {
  const images = svgs.map((svg, n) => markup`<img alt="Figure ${n + 1}" src="${dataUrl('image/svg+xml', svg)}">`);
  return markup`<div class="figures">${images}</div>`;
}

/** What the two documents put where they differ. */
interface Filling {
  readonly prediction: Part;
  readonly exercise: (n: number) => Part;
  readonly stepFigures: (n: number) => readonly string[] | undefined;
  readonly conclusion?: Conclusion;
}

function lessonBody({ question, prediction, steps, theory, exercises }: Lesson, filling: Filling): Part {
  const charts = filling.conclusion?.charts.map((chart) => chartSvg(chart, { width: 520, height: 400 }));
  const choices = prediction?.choices.map((choice) => markup`<li>${choice}</li>`);
  return [
    prose(question),
    prediction && section('Prediction', [prose(prediction.prompt), markup`<ul>${choices}</ul>`, filling.prediction]),
    section(
      HEADINGS.steps,
      steps.map(({ title, text }, n) => [
        markup`<h3>${n + 1}. ${title}</h3>`,
        prose(text),
        figures(filling.stepFigures(n)),
      ]),
    ),
    theory && section('Theory', [theory.formula && formula(theory.formula), prose(theory.text), figures(charts)]),
    exercises.length > 0 &&
      section(
        'Exercises',
        exercises.map(({ prompt }, n) => [markup`<h3>Exercise ${n + 1}</h3>`, prose(prompt), filling.exercise(n)]),
      ),
  ];
}

/** The only place where solutions appear. With a conclusion, they show the model's result and its checks too. */
export function teachersNotes(
  lesson: Lesson,
  conclusion?: Conclusion,
  stepFigures: Filling['stepFigures'] = () => [],
): string {
  const rows = conclusion?.checks.map(
    ({ name, measured, unit, expected, ok, basis }) =>
      markup`<tr><td>${name}</td><td>${formatQuantity(measured ?? NaN, unit)}</td><td>${expected}${basis && ` (${basis})`}</td><td>${ok ? 'yes' : 'no'}</td></tr>`,
  );
  return page(`${lesson.title}: ${HEADINGS.notes}`, [
    lessonBody(lesson, {
      prediction: answer(lesson.prediction?.solution),
      exercise: (n) => answer(lesson.exercises[n].solution),
      stepFigures,
      conclusion,
    }),
    lesson.notes && section('Notes', prose(lesson.notes)),
    rows &&
      rows.length > 0 &&
      section(
        'What the model showed',
        markup`<table><tr><th>Check</th><th>Measured</th><th>Expected</th><th>Holds</th></tr>${rows}</table>`,
      ),
  ]);
}

function replayLink(fileName: string, experiment: Experiment): Part {
  const href = dataUrl('application/json', formatExperiment(experiment));
  return markup`<a download="${fileName}" href="${href}">${fileName}</a>`;
}

/** @param further the run on screen, if the student has taken it on from one of this lesson's steps */
export function handIn(lesson: Lesson, work: Work, further?: Experiment, conclusion?: Conclusion): string {
  const steps = lesson.steps.map(({ experiment }, n) => experimentOfWork(work.steps[n], experiment));
  const last = further ?? steps[steps.length - 1];
  return page(lesson.title, [
    work.student && markup`<p><strong>${work.student}</strong></p>`,
    lessonBody(lesson, {
      prediction: answer(work.prediction),
      exercise: (n) => answer(work.answers[n]),
      stepFigures: (n) => work.steps[n]?.figures,
      conclusion,
    }),
    section(HEADINGS.experiment, [
      markup`<p>Save a file, and drop it on LSG Ocean to replay it. ${replayLink('experiment.json', last)} is printed below, and is ${further ? 'the student’s own run, which goes beyond the steps' : 'the run of the last step'}.</p>`,
      markup`<ol>${steps.map((step, n) => markup`<li>${lesson.steps[n].title}: ${replayLink(`step-${n + 1}.json`, step)}</li>`)}</ol>`,
      markup`<pre>${formatExperiment(last)}</pre>`,
    ]),
  ]);
}
