import { expect, test } from 'vitest';
import { readAsset } from '../cli/io';
import { makeExperiment } from '../experiments/experiment';
import { ON_CPU } from '../testing/runs';
import { LESSON_NAMES, LESSONS } from './catalogue';
import { STEPS_PER_YEAR } from './definition';
import { lengthsOf } from './follow';
import { formatLesson, makeLesson, parseLesson, withoutSolutions } from './lesson';
import { performLesson } from './perform';
import { handIn, teachersNotes } from './printable';
import { viewsOf } from './views';
import { NO_WORK } from './work';

/** The others take minutes, and run in `npm run validate`. */
const SHORT = ['gyres', 'boundary-current', 'ekman', 'thermal-wind', 'conveyor'] as const;

test.each(SHORT)('the model shows what %s says', async (name) => {
  const { checks } = await performLesson(LESSONS[name], { ...ON_CPU, readAsset });
  expect(checks.length).toBeGreaterThan(1);
  expect(checks.filter(({ ok }) => !ok)).toEqual([]);
});

test.each(LESSON_NAMES)('%s is a whole document, of at most 2,500 model years with its control', (name) => {
  const { lesson } = LESSONS[name];
  expect(parseLesson(formatLesson(lesson), name)).toEqual(lesson);
  const years = lengthsOf(lesson).map((steps, n) => {
    const { views, changes } = lesson.steps[n].experiment;
    expect(viewsOf(views, name).length).toBeGreaterThan(0);
    return (steps / STEPS_PER_YEAR) * (changes.some(({ change }) => change.kind === 'fork') ? 2 : 1);
  });
  expect(years.reduce((a, b) => a + b)).toBeLessThanOrEqual(2500);
});

test('solutions are in the teacher’s notes alone', () => {
  const { lesson } = LESSONS.gyres;
  const solution = 'Most students expect a symmetric gyre';
  expect(teachersNotes(lesson)).toContain(solution);
  expect(handIn(lesson, NO_WORK, makeExperiment())).not.toContain(solution);
  expect(formatLesson(withoutSolutions(lesson))).not.toContain(solution);
});

test('markup in a lesson or an answer stays text on paper', () => {
  const text = `<script>alert("x")</script><img src=x onerror='y'>`;
  const experiment = makeExperiment({ title: text });
  const lesson = makeLesson({
    ...{ title: text, question: text, notes: text },
    prediction: { prompt: text, choices: [text], solution: text },
    steps: [{ title: text, text, experiment }],
    theory: { text, formula: String.raw`\text{${text}} \href{javascript:x}{y}` },
    exercises: [{ prompt: text, solution: text }],
  });
  const work = { ...NO_WORK, student: text, prediction: text, answers: { 0: text }, steps: { 0: { figures: [text] } } };
  for (const html of [teachersNotes(lesson), handIn(lesson, work, experiment)]) {
    expect(html).not.toMatch(/<script|<img src=x|href="javascript/);
    expect(html).toContain('&#60;script&#62;');
  }
});
