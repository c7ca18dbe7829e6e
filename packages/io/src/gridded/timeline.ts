// When the records of a file hold, in model time. A run starts on 1 January.
import { days, type FieldSource, formatDuration, InputError, years } from "@rossby/core";
import { readValues, textAttribute } from "../netcdf/dataset.ts";
import { sizeOfUnit } from "../units.ts";
import type { FileAxis } from "./axes.ts";
import { epochOf, placeInYear } from "./dates.ts";

export type Timeline = Pick<FieldSource, "variation" | "recordSpacing" | "framesAt"> & {
  /** How the records were understood. */
  notice?: string;
};

const YEAR = years(1);
const MONTH = YEAR / 12;

export const STEADY: Timeline = { variation: "steady", framesAt: () => [{ frame: 0, weight: 1 }] };

/** Linear interpolation between records at rising `times`, which repeat if there is a period. */
function between(subject: string, times: number[], period?: number): Timeline {
  const knots = period ? [...times, times[0] + period] : times;
  const last = knots[knots.length - 1];
  return {
    variation: "records",
    recordSpacing: knots
      .slice(1)
      .reduce((least, time, n) => Math.min(least, time - knots[n]), Number.POSITIVE_INFINITY),
    framesAt(given) {
      const time = period ? given - period * Math.floor((given - knots[0]) / period) : given;
      if (time > last * (1 + 1e-9)) {
        throw new InputError(
          `${subject} covers ${formatDuration(last)}, but is needed for ${formatDuration(given)}.`,
          {
            hint: "Shorten the run, or add repeat: true beside the file.",
          },
        );
      }
      let [before, after] = [0, knots.length - 1];
      while (after - before > 1) {
        const middle = (before + after) >> 1;
        if (knots[middle] <= time) before = middle;
        else after = middle;
      }
      const weight = (time - knots[before]) / (knots[after] - knots[before]);
      return [
        { frame: before, weight: 1 - weight },
        { frame: after % times.length, weight },
      ];
    },
  };
}

/** Twelve means, each at the middle of a twelfth of the year. `first` is 0 for January. */
function monthly(subject: string, first: number): Timeline {
  const times = Array.from({ length: 12 }, (_, n) => (first + n + 0.5) * MONTH);
  return {
    ...between(subject, times, YEAR),
    notice: `${subject} is a monthly climatology. It repeats every year, from 1 January at time 0.`,
  };
}

/**
 * Records that span one year repeat every year. Others start with the run, and repeat only
 * if `repeat` says so.
 */
export function timelineOf(
  subject: string,
  { length, coordinate, bounds }: FileAxis,
  repeat = false,
): Timeline {
  const [unit, epoch] = (coordinate ? textAttribute(coordinate, "units") : "").split(
    /\s+since\s+/i,
  );
  const seconds = sizeOfUnit(unit);
  const stamps = coordinate ? Array.from(readValues(coordinate)) : [];
  const countsMonths = length === 12 && epoch === undefined && (seconds ?? MONTH) === MONTH;
  if (countsMonths)
    return monthly(subject, stamps.includes(12) && stamps.includes(1) ? stamps[0] - 1 : 0);
  if (!coordinate || seconds === undefined) {
    throw new InputError(`${subject} has ${length} records, but no unit of time for them.`, {
      hint: 'Give its time axis units such as "days since 2000-01-01".',
    });
  }

  const times = stamps.map((stamp) => (stamp - stamps[0]) * seconds);
  if (!times.every((time, n) => n === 0 || time > times[n - 1]))
    throw new InputError(`${subject} has times that do not rise.`);
  const span = (times[length - 1] * length) / (length - 1);
  if (span < days(358) || span > days(368)) {
    const notice = `${subject} starts with its first record at time 0${repeat ? `, and repeats every ${formatDuration(span)}` : ""}.`;
    return { ...between(subject, times, repeat ? span : undefined), notice };
  }

  // Months are of unequal length, so a count of months is read at the middle of each.
  const offset = seconds === MONTH ? (Math.floor(stamps[0]) + 0.5) * MONTH : stamps[0] * seconds;
  const calendar = textAttribute(coordinate, "calendar");
  const origin = epochOf(epoch ?? "1-1-1", calendar);
  if (origin === undefined)
    throw new InputError(`${subject} has times since "${epoch}", which is not a date.`, {
      hint: 'Give them units such as "days since 2000-01-01".',
    });
  // A mean may be stamped at the end of its month, which is the start of the next.
  const [from, to] = bounds ? readValues(bounds, [0, 0], [1, 2]) : [];
  const middle = seconds === MONTH ? Number.NaN : ((from + to) / 2) * seconds;
  const { month, fraction } = placeInYear(
    origin + (Number.isFinite(middle) ? middle : offset),
    calendar,
  );
  if (length === 12) return monthly(subject, month);
  const inYear = times.map((time) => (fraction + time / span) * YEAR);
  return {
    ...between(subject, inYear, YEAR),
    notice: `${subject} spans one year. It repeats every year, from 1 January at time 0.`,
  };
}
