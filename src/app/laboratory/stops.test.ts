import { expect, it } from 'vitest';
import { PARAMETERS } from '../../model/parameters';
import { stopsOf } from './stops';

it.each(Object.entries(PARAMETERS).filter(([, { kind }]) => kind === 'number'))(
  'the slider of %s reaches its ends and its default',
  (_, parameter) => {
    const stops = stopsOf(parameter, parameter.default);
    expect([stops[0], stops.at(-1)]).toEqual([parameter.min, parameter.max]);
    expect(stops).toContain(parameter.default);
    expect(stops.length).toBeLessThan(200);
    if (parameter.integer) expect(stops.every(Number.isInteger)).toBe(true);
  },
);

it('gives each decade of a diffusivity the same room', () => {
  const stops = stopsOf({ min: 0, max: 1e-3 }, 0);
  expect([1e-6, 1e-5, 1e-4, 1e-3].map((value) => stops.indexOf(value))).toEqual([1, 11, 21, 31]);
});
