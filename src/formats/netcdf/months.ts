const DAYS_PER_UNIT: Readonly<Record<string, number | undefined>> = {
  s: 1 / 86_400,
  sec: 1 / 86_400,
  second: 1 / 86_400,
  min: 1 / 1440,
  minute: 1 / 1440,
  h: 1 / 24,
  hr: 1 / 24,
  hour: 1 / 24,
  d: 1,
  day: 1,
};
const COMMON_YEAR = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const LEAP_YEAR = COMMON_YEAR.with(1, 29);
const FIXED_YEARS: Readonly<Record<string, readonly number[] | undefined>> = {
  '360_day': COMMON_YEAR.map(() => 30),
  '365_day': COMMON_YEAR,
  noleap: COMMON_YEAR,
  '366_day': LEAP_YEAR,
  all_leap: LEAP_YEAR,
};
const MILLISECONDS_PER_DAY = 86_400_000;

const modulo = (value: number, period: number): number => ((value % period) + period) % period;
const sum = (numbers: readonly number[]): number => numbers.reduce((all, each) => all + each, 0);

/** The month of each value of a CF time axis, 0 for January; undefined if its units do not say. */
export function monthsOf(times: readonly number[], units: string, calendar: string): number[] | undefined {
  const months = times.map(decoderOf(units.toLowerCase(), calendar.toLowerCase()));
  return months.every((month) => month >= 0 && month < 12) ? months : undefined;
}

function decoderOf(units: string, calendar: string): (time: number) => number {
  // CDO's absolute time axis.
  if (units.startsWith('day as %y%m%d')) return (time) => (Math.floor(time / 100) % 100) - 1;
  const parts = /^([a-z]{1,9}?)s?\s+since\s+(-?\d{1,6})-(\d\d?)(?:-(\d\d?))?(?:[ t]+(\d\d?)(?::(\d\d?))?)?/.exec(units);
  if (!parts) return () => NaN;
  const [year, month, day, hour, minute] = [2, 3, 4, 5, 6].map((n) => Number(parts[n] ?? (n === 4 ? 1 : 0)));
  if (parts[1] === 'month') return (time) => modulo(Math.floor(month - 1 + time), 12);
  const unit = DAYS_PER_UNIT[parts[1]] ?? NaN;
  // Half a minute keeps a rounded midnight in the month that it opens.
  const intoMonth = day - 1 + hour / 24 + (minute + 0.5) / 1440;

  const lengths = Object.hasOwn(FIXED_YEARS, calendar) ? FIXED_YEARS[calendar] : undefined;
  if (lengths) {
    const ends = lengths.map((_, n) => sum(lengths.slice(0, n + 1)));
    const origin = sum(lengths.slice(0, month - 1)) + intoMonth;
    return (time) => ends.findIndex((end) => modulo(origin + time * unit, ends[11]) < end);
  }
  const origin = new Date(0).setUTCFullYear(year, month - 1, 1) / MILLISECONDS_PER_DAY + intoMonth;
  // The standard calendar is Julian before October 1582: NCEP's "hours since 1-1-1" would come out two days late.
  const isJulian = year < 1583 && calendar !== 'proleptic_gregorian';
  const julianLead = isJulian ? Math.floor(year / 100) - Math.floor(year / 400) - 2 : 0;
  const reform = Date.UTC(1582, 9, 15) / MILLISECONDS_PER_DAY;
  return (time) => {
    const days = origin + time * unit;
    return new Date((days < reform ? days : days + julianLead) * MILLISECONDS_PER_DAY).getUTCMonth();
  };
}
