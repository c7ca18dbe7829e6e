// The CF calendars, as far as it takes to tell where in its year a date falls.

const MONTH_STARTS = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** Days from a fixed origin to a date. Months count from 1. */
type DayCount = (year: number, month: number, day: number) => number;

function withLeapDays(leapYearsUpTo: (year: number) => number, origin = 0): DayCount {
  return (year, month, day) =>
    origin +
    365 * year +
    leapYearsUpTo(month > 2 ? year : year - 1) +
    MONTH_STARTS[month - 1] +
    day -
    1;
}

const gregorian = withLeapDays(
  (year) => Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400),
);
const julian = withLeapDays((year) => Math.floor(year / 4), -2);
const mixed: DayCount = (...date) =>
  gregorian(...date) < gregorian(1582, 10, 15) ? julian(...date) : gregorian(...date);

export function dayCountOf(calendar: string): DayCount {
  if (/^360/.test(calendar)) return (year, month, day) => 360 * year + 30 * (month - 1) + day - 1;
  if (/^(365|no_?leap)/i.test(calendar)) return withLeapDays(() => 0);
  if (/^(366|all_leap)/i.test(calendar)) return withLeapDays((year) => year);
  if (/^julian/i.test(calendar)) return julian;
  return /^proleptic/i.test(calendar) ? gregorian : mixed;
}

/** The month (from 0) and the fraction of its year that lie `days` after a date such as `1950-01-01 12:00`. */
export function placeInYear(
  epoch: string,
  days: number,
  calendar: string,
): { month: number; fraction: number } {
  const [, year = 1, month = 1, day = 1, hour = 0, minute = 0] = (
    /(-?\d+)-(\d+)-(\d+)(?:[ T]+(\d+)(?::(\d+))?)?/.exec(epoch) ?? []
  ).map((part) => (part === undefined ? undefined : Number(part)));
  const count = dayCountOf(calendar);
  const date = count(year, month, day) + hour / 24 + minute / 1440 + days;

  let found = Math.floor(year + days / 365);
  found += Math.floor((date - count(found, 1, 1)) / 366);
  while (count(found, 1, 1) > date) found--;
  while (count(found + 1, 1, 1) <= date) found++;
  const [start, end] = [count(found, 1, 1), count(found + 1, 1, 1)];
  return {
    month: MONTH_STARTS.findLastIndex((_, n) => count(found, n + 1, 1) <= date),
    fraction: (date - start) / (end - start),
  };
}
