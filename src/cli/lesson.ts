/** `lsg lesson`: lists the lessons, or runs one and checks its physics. */
import { existsSync } from 'node:fs';
import { type Command, Option } from 'commander';
import type { EngineKind } from '../engine/backend';
import { isLessonName, lessonNamed, LESSONS } from '../lessons/catalogue';
import { COURSE } from '../lessons/course';
import type { Teachable } from '../lessons/definition';
import { parseLesson } from '../lessons/lesson';
import { performLesson } from '../lessons/perform';
import { teachersNotes } from '../lessons/printable';
import { formatQuantity } from '../plots/draw/wording';
import { viewSvg } from '../plots/export';
import { loadLevitus } from '../worlds/levitus';
import { viewsOf } from '../lessons/views';
import { lengthsOf } from '../lessons/follow';
import { EXIT, notify, printable } from './failure';
import { checkOutput, readAsset, readInput, writeOutput } from './io';
import { engineFactory, threadsOption } from './ocean-options';
import { startProgress } from './progress';

interface LessonOptions {
  readonly json?: boolean;
  readonly notes?: string;
  readonly engine?: EngineKind;
  readonly threads?: number;
}

export function registerLesson(program: Command): void {
  program
    .command('lesson')
    .description('run a lesson and check what it must show; "lesson list" names them')
    .argument('<name>', '"list", a built-in lesson, or the file of your own')
    .option('--json', 'print JSON')
    .option('--notes <file>', "write the teacher's notes, with figures and solutions, as HTML")
    .addOption(new Option('--engine <kind>', 'the engine (default: cpu)').choices(['cpu', 'gpu']))
    .addOption(threadsOption())
    .action((name: string, options: LessonOptions) => (name === 'list' ? list(options) : run(name, options)));
}

function list({ json }: LessonOptions): void {
  const lessons = COURSE.map(({ name, week, level }) => ({
    name,
    title: LESSONS[name].lesson.title,
    question: LESSONS[name].lesson.question,
    week,
    level,
  }));
  const lines = lessons.map(
    ({ name, question, week, level }) => `${name.padEnd(18)}${`week ${week}`.padEnd(9)}${level.padEnd(14)}${question}`,
  );
  console.log(json ? JSON.stringify(lessons, null, 2) : lines.join('\n'));
}

async function run(name: string, { json, notes, engine, threads }: LessonOptions): Promise<void> {
  const isFile = !isLessonName(name) && existsSync(name);
  const teachable: Teachable = isFile
    ? { lesson: parseLesson(readInput(name).bytes, name) }
    : lessonNamed(name, 'lsg lesson');
  const { lesson } = teachable;
  if (notes) checkOutput(notes);
  const levitus = notes ? await loadLevitus(readAsset) : undefined;
  const figures: string[][] = [];
  const total = lengthsOf(lesson).reduce((sum, steps) => sum + steps, 0);
  const createEngine = await engineFactory(engine, threads);
  const [progress, began] = [startProgress(total, name), performance.now()];
  let [done, years] = [0, 0];
  const conclusion = await performLesson(teachable, {
    createEngine,
    readAsset,
    onProgress(steps, stepsPerYear) {
      years += steps / stepsPerYear;
      progress.update((done += steps), name, (1000 * years) / (performance.now() - began));
    },
    onOutcome(outcome, n) {
      const { views, regions } = lesson.steps[n].experiment;
      if (notes) figures[n] = viewsOf(views, name).map((view) => viewSvg(view, { ...outcome, regions, levitus }));
    },
  }).finally(() => progress.stop());

  const { checks } = conclusion;
  const ok = checks.every((check) => check.ok);
  const lines = checks.map(
    (check) =>
      `  ${check.ok ? 'ok    ' : 'FAILED'} ${check.name}: ${formatQuantity(check.measured ?? NaN, check.unit)} (expected ${check.expected}${check.basis ? `: ${check.basis}` : ''})`,
  );
  console.log(
    json
      ? JSON.stringify({ name, title: lesson.title, ok, checks }, null, 2)
      : printable([lesson.title, ...lines].join('\n')),
  );
  if (notes) {
    writeOutput(
      notes,
      teachersNotes(lesson, conclusion, (n) => figures[n]),
    );
    notify(`Wrote ${notes}.`);
  }
  if (!ok) process.exitCode = EXIT.failure;
}
