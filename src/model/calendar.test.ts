import { expect, test } from 'vitest';
import { dateOfStep, formatDate, setOfStep, stepOfDate } from './calendar';

const DAY = 86_400;

test('a step bears the date of the last day that it completed', () => {
  expect(formatDate(dateOfStep(0, 30 * DAY))).toBe('1 January, year 1');
  expect(formatDate(dateOfStep(1, 30 * DAY))).toBe('30 January, year 1');
  expect(formatDate(dateOfStep(60, 30 * DAY))).toBe('30 December, year 5');
  expect(formatDate(dateOfStep(40, 10 * DAY))).toBe('10 February, year 2');
});

test('a date is reached by the first step that completes it', () => {
  expect(stepOfDate({ year: 5, month: 12, day: 30 }, 30 * DAY)).toBe(60);
  expect(stepOfDate({ year: 1, month: 2, day: 1 }, 30 * DAY)).toBe(2);
  expect(stepOfDate({ year: 2, month: 2, day: 10 }, 10 * DAY)).toBe(40);
});

test('all steps of a month use that month of the forcing', () => {
  expect([0, 1, 2, 3, 35, 36].map((step) => setOfStep(step, 10 * DAY, 12))).toEqual([0, 0, 0, 1, 11, 0]);
  expect(setOfStep(7, 30 * DAY, 1)).toBe(0);
});
