import { range } from 'd3';
import { expect, test } from 'vitest';
import { LESSONS } from './catalogue';
import { handIn } from './printable';
import { parseWork } from './work';

const SINKING = 'overturning contrast temperature salinity';

/** How many steps each lesson had in the first release, and the readings that a browser keeps of each. */
const RELEASED = {
  'thermal-wind': [2, 'latitude model theory depth modelProfile theoryProfile'],
  conveyor: [3, 'dye age radiocarbon pacific'],
  hosing: [3, SINKING],
  stommel: [5, 'sinking hosing'],
  drake: [2, 'drake northern southern depth closed open ekman'],
  panama: [3, SINKING],
  'southern-winds': [3, 'ekman amoc26Sv drakeSv'],
  mixing: [3, 'diffusivity northernOverturningSv thermoclineDepth'],
  warming: [2, 'heat rise ice overturning'],
} as const;

test.each(Object.entries(RELEASED))(
  'work on %s from the first release is whole, and is handed in on its own Earth',
  (name, [count, names]) => {
    const { lesson, analysis } = LESSONS[name];
    const readings = (n: number) => Object.fromEntries(names.split(' ').map((key) => [key, range(1 + n, 13 + n)]));
    const steps = Object.fromEntries(range(count).map((n) => [n, { figures: ['<svg/>'], readings: readings(n) }]));
    const work = parseWork({ version: 1, student: 'A', prediction: 'Up', answers: { 0: 'Because.' }, steps });
    expect(lesson.steps.length).toBe(count);
    const conclusion = analysis.conclude(Object.values(work.steps).map((step) => step.readings));
    const paper = handIn(lesson, work, undefined, conclusion);
    expect(paper).toContain('Because.');
    expect(paper.match(/<img /g)!.length).toBe(count + conclusion.charts.length);
    expect(paper).not.toContain('earth-today');
  },
);
