// The CF calendars, as counts of days.
import { InputError } from "@rossby/core";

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
  if (/^(proleptic|utc$|tai$)/i.test(calendar)) return gregorian;
  if (/^(standard|gregorian|none|)$/i.test(calendar)) return mixed;
  throw new InputError(`"${calendar}" is not a calendar of the CF conventions.`, {
    hint: "They are standard, proleptic_gregorian, julian, noleap, all_leap and 360_day.",
  });
}
