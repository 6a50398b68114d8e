/** The parts of docs/validation.md, each made by running its checks. */
import { range, rollups } from 'd3';
import { readAsset } from '../../src/cli/io';
import { createCpuEngine } from '../../src/engine/cpu';
import type { EngineKind } from '../../src/engine/backend';
import { LESSON_NAMES, LESSONS } from '../../src/lessons/catalogue';
import { performLesson } from '../../src/lessons/perform';
import { formatQuantity } from '../../src/plots/draw/wording';
import { fixed, paragraphs, table, yesOrNo } from '../markdown';
import { carbon, freeAir } from './carbon';
import { doubledCo2, ownClimates } from './atmosphere';
import { measureHistory, SURFACE_FIELDS } from './history';
import { palaeo } from './palaeo';
import { validateReference } from './reference';
import type { Result } from './result';
import { sensitivity } from './sensitivity';
import { playSessions } from './sessions';
import { type Ending, soak, SOAK_YEARS } from './soak';
import { biases, earth, earthToday } from './earths';
import { tipping } from './tipping';
import { walk } from './walk';

const SOAK_EXPERIMENTS = 200;
const WALK_ACTIONS = 1000;
const [SESSIONS, SESSION_ACTIONS] = [6, 50];

async function reference(kind: EngineKind): Promise<Result | undefined> {
  const rows = await validateReference(kind);
  if (!rows.length) return undefined;
  const text = paragraphs(
    "PlaSim-LSG's topography and forcing from the cold start, with NSMIX=1 and the defaults. The expected values are those of a native C program of the same scheme.",
    table(
      ['Year', 'Figure', 'Measured', 'Expected', 'Met'],
      rows.map(({ year, name, measured, expected, tolerance, ok }) => [
        year,
        name,
        fixed(measured, 4),
        `${expected} ± ${tolerance}`,
        yesOrNo(ok),
      ]),
    ),
  );
  return { text, ok: rows.every(({ ok }) => ok) };
}

async function lessons(): Promise<Result> {
  const rows: string[][] = [];
  let allHold = true;
  for (const name of LESSON_NAMES) {
    const { checks } = await performLesson(LESSONS[name], { createEngine: createCpuEngine, readAsset });
    allHold &&= checks.every(({ ok }) => ok);
    rows.push(
      ...checks.map((check, n) => [
        n ? '' : `\`${name}\``,
        check.name,
        formatQuantity(check.measured ?? NaN, check.unit),
        check.expected,
        yesOrNo(check.ok),
      ]),
    );
  }
  return {
    text: paragraphs(
      'As `lsg lesson NAME` prints them.',
      table(['Lesson', 'Check', 'Measured', 'Expected', 'Met'], rows),
    ),
    ok: allHold,
  };
}

async function randomExperiments(): Promise<Result> {
  const endings: Ending[] = [];
  for (const seed of range(1, SOAK_EXPERIMENTS + 1)) endings.push(await soak(seed));
  const ok = endings.filter((ending) => ending === 'finite').length >= 0.95 * SOAK_EXPERIMENTS;
  const counts = rollups(
    endings,
    ({ length }) => length,
    (ending) => (ending === 'finite' ? 'Finite' : `Stopped with a message: ${ending}`),
  );
  const text = paragraphs(
    `${SOAK_EXPERIMENTS} seeded experiments of ${SOAK_YEARS} years, half on \`earth\` and half on the idealised worlds at 10°. Each sets every control to a random value in its range, and makes five random edits of the sea floor. At least 95% must end finite, and the rest with a clear stop: ${yesOrNo(ok)}.`,
    table(['Ending', 'Experiments'], counts),
  );
  return { text, ok };
}

async function randomWalk(): Promise<Result> {
  const errors = await walk(WALK_ACTIONS);
  const outcome = `${fixed(WALK_ACTIONS, 0)} seeded random clicks, keys and strokes in Chromium raised ${errors.length || 'no'} errors.`;
  return { text: [outcome, ...errors.map((error) => `- ${error}`)].join('\n'), ok: !errors.length };
}

async function modelledSessions(): Promise<Result> {
  const { taken, failures } = await playSessions(SESSIONS, SESSION_ACTIONS);
  const counts = rollups(
    taken,
    (same) => same.length,
    (name) => name,
  ).sort((a, b) => b[1] - a[1]);
  const text = paragraphs(
    `${SESSIONS} seeded sessions of ${SESSION_ACTIONS} random actions in Chromium. A model in Node takes the same actions. After each, the title, date, figures, controls and map must be the model's, and the link and any hand-in must replay to its ocean bit for bit. In half of the sessions a reload follows every action, and must bring the same back. Failures: ${failures.length || 'none'}.`,
    ...failures.map((failure) => `- ${failure}`),
    table(
      ['Action', 'Times'],
      counts.map(([name, times]) => [name, String(times)]),
    ),
  );
  return { text, ok: !failures.length };
}

async function longHistory(): Promise<Result> {
  const [short, middle, long] = [10, 100, 1000].map(measureHistory);
  const ok = long.memory <= short.memory;
  const row = (years: string, { memory, file }: typeof short): string[] => [years, fixed(memory, 0), fixed(file, 0)];
  const text = paragraphs(
    `\`lsg run --save ${SURFACE_FIELDS} --every month --threads 1\` on \`two-basins\` at 10°. Memory is the greatest resident size of the whole process. The longest run must take no more than the shortest: ${yesOrNo(ok)}. A long run begins as the short one does, so at best the two are level. The rise is mostly Node's: code that runs once a year is compiled only after decades, on threads that keep the memory which they used. Of the run's own data, only the yearly series grow.`,
    table(['Years', 'Memory, MB', 'history.nc, MB'], [row('10', short), row('100', middle), row('1,000', long)]),
  );
  return { text, ok };
}

export const SECTIONS: Readonly<Record<string, { title: string; make(): Promise<Result | undefined> }>> = {
  'earth-today': { title: 'Earth today', make: earthToday },
  carbon: { title: 'The carbon cycle', make: carbon },
  'free-air': { title: 'The free air', make: freeAir },
  earth: { title: 'Earth with the physics of 1992', make: earth },
  biases: { title: 'Known biases of the 1992 Earth', make: biases },
  tipping: { title: 'Two states of the Atlantic', make: tipping },
  climate: { title: 'Climates made by the atmosphere', make: ownClimates },
  doubled: { title: 'Doubled CO₂', make: doubledCo2 },
  palaeo: { title: 'Ancient coasts', make: palaeo },
  sensitivity: { title: 'The map of sensitivity', make: sensitivity },
  cpu: { title: 'The reference case on the CPU engine', make: () => reference('cpu') },
  gpu: { title: 'The reference case on the GPU engine', make: () => reference('gpu') },
  lessons: { title: 'The lessons', make: lessons },
  soak: { title: 'Random experiments', make: randomExperiments },
  history: { title: 'A long history', make: longHistory },
  walk: { title: 'A random walk through the page', make: randomWalk },
  sessions: { title: 'The page against a model', make: modelledSessions },
};
