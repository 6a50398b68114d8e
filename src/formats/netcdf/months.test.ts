import { expect, test } from 'vitest';
import { monthsOf } from './months';

test.each([
  ['days since 2000-01-01', '', [0, 30.9, 31, 59, 60, 366], [0, 0, 1, 1, 2, 0]],
  ['days since 0001-01-01 00:00:00', '360_day', [29, 30, 3599, 3600], [0, 1, 11, 0]],
  ['days since 1850-3-1', 'noleap', [0, 365 * 100 - 1], [2, 1]],
  ['seconds since 1970-01-01T00:00:00Z', 'proleptic_gregorian', [1e9], [8]],
  ['months since 1955-07-01', '', [0.5, 5.5, 6.5], [6, 11, 0]],
  // The first day of the NCEP reanalysis, 1 January 1948, and the hour before it.
  ['hours since 1-1-1 00:00:0.0', '', [17067072, 17067071], [0, 11]],
  ['day as %Y%m%d.%f', '', [19990615.5], [5]],
  ['fortnights since 2000-01-01', '', [1], undefined],
  ['month', '', [1, 2], undefined],
])('%s %s', (units, calendar, times, months) => {
  expect(monthsOf(times, units, calendar)).toEqual(months);
});
