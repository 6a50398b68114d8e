import { expect, it } from 'vitest';
import { formatNumber, parseNumber } from './numbers';

it.each([
  ['0,125', 0.125],
  ['1,5', 1.5],
  ['1,000', 1000],
  ['400 000', 4e5],
  ['−2.5e-5', -2.5e-5],
  [' ', NaN],
  ['two', NaN],
])('reads "%s" as %d', (text, value) => expect(parseNumber(text)).toBe(value));

it('writes short numbers', () => {
  expect([0, 400000, 2e7, 1.5e-5, 1 / 3].map(formatNumber)).toEqual(['0', '400000', '2e7', '1.5e-5', '0.3333']);
});
