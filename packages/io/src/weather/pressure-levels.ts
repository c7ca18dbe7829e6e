import {
  formatDuration,
  formatNumber,
  InputError,
  requireKnownOptions,
  type Skill,
} from "@rossby/core";
import { STANDARD_GRAVITY, standardHeight } from "@rossby/core/internal";
import { calendarOf } from "../gridded/dates.ts";
import { fillGaps } from "../gridded/regrid.ts";
import { readWindow, requireNoStrayFill } from "../gridded/window.ts";
import { type Dataset, textAttribute } from "../netcdf/dataset.ts";
import { type Coordinate, factorTo, type Layout, layoutOf } from "./layout.ts";
import { type Places, regriddingOf } from "./places.ts";

/** What `pressureLevels` reads, and how it interpolates between levels. */
export interface PressureLevelOptions {
  /** Default: the file's geopotential or geopotential height. */
  variable?: string | undefined;
  /** The date of time 0, such as `2017-01-01 12:00`, in UTC. Default: the file's earliest. */
  start?: string | undefined;
  /** Whether a level that the file lacks is `linear` in pressure between its neighbours, or in its logarithm. Default: `linear`. */
  interpolation?: "linear" | "logarithmic" | undefined;
}

/** The heights of a pressure-level file, from some start on. Only what is asked for is read. */
export interface PressureLevels {
  /** The date of time 0, if the file has dates. */
  readonly start: { date: string; calendar: string } | undefined;
  /** The times [s] that the file has, rising from 0. */
  readonly times: readonly number[];
  /** What has been assumed or repaired so far. */
  readonly notices: readonly string[];
  originOf(pressure: number): Skill["origin"];
  /** Prepares to give the heights [m] at some places, of a pressure [Pa] at one of the times. */
  sampler(places: Places): (pressure: number, time: number) => Float64Array;
}

/** Times that differ by less than this [s] are the same: a file may hold them in 32 bits. */
const SAME_TIME = 30;
/** A longer list is given by its ends. */
const LONGEST_LIST = 8;

export const formatPressure = (pressure: number): string =>
  `${formatNumber(pressure / 100, 5)} hPa`;

function listOfTimes(times: readonly number[], format: (time: number) => string): string {
  if (times.length <= LONGEST_LIST) return times.map(format).join(", ");
  const gap = times[1] - times[0];
  const ends = `${times.length} times from ${format(times[0])} to ${format(times[times.length - 1])}`;
  return times.every((time, n) => Math.abs(time - times[0] - n * gap) < SAME_TIME)
    ? `${ends}, ${gap === 3600 ? "1 hour" : formatDuration(gap)} apart`
    : `${ends}, starting ${times.slice(0, 4).map(format).join(", ")}, …`;
}

function startOf({ subject, time }: Layout, start: string | undefined): number {
  const key = ["time", "start"];
  if (!time && start !== undefined) throw new InputError(`${subject} has no dates.`, { key });
  if (!time) return 0;
  const times = time.values.toSorted((a, b) => a - b);
  if (start === undefined) return times[0];
  const { parse, format } = calendarOf(time.calendar);
  const wanted = parse(start);
  const found = times.find((each) => Math.abs(each - (wanted ?? Number.NaN)) < SAME_TIME);
  if (found !== undefined) return found;
  const problem =
    wanted === undefined
      ? `"${start}" is not a date like ${format(times[0])}.`
      : `${subject} lacks ${format(wanted)}.`;
  throw new InputError(problem, { key, hint: `The file has ${listOfTimes(times, format)}.` });
}

/** The file's levels that make up a pressure: itself, or the two that are nearest on either side or on one. */
function recipeOf({ subject, pressure: axis }: Layout, pressure: number, logarithmic: boolean) {
  const levels = axis?.values.toSorted((a, b) => a - b) ?? [pressure];
  const same = levels.find((level) => Math.abs(level - pressure) < 0.5);
  if (same !== undefined) return { origin: "given", parts: [{ level: same, weight: 1 }] } as const;
  if (levels.length === 1)
    throw new InputError(
      `${subject} has only ${formatPressure(levels[0])}, and ${formatPressure(pressure)} is needed.`,
      { hint: "Use a file with that level, or with two or more from which to interpolate it." },
    );
  const above = levels.findLastIndex((level) => level < pressure);
  const [upper, lower] = levels.slice(Math.min(Math.max(above, 0), levels.length - 2));
  const scale = logarithmic ? Math.log : Number;
  const weight = (scale(pressure) - scale(upper)) / (scale(lower) - scale(upper));
  return {
    origin: weight > 0 && weight < 1 ? "interpolated" : "extrapolated",
    parts: [
      { level: upper, weight: 1 - weight },
      { level: lower, weight },
    ],
  } as const;
}

/** The height [m] that a stored value of 1 stands for, if the file says. */
function unitOf({ subject, variable }: Layout): number | undefined {
  const units = textAttribute(variable, "units");
  if (/^(gp|geopotential )m(et(er|re)s?)?$/i.test(units)) return 1;
  if (/^(gp)?dam$/i.test(units)) return 10;
  const geopotential = factorTo("m2 s-2", variable);
  const factor = geopotential ? geopotential / STANDARD_GRAVITY : factorTo("m", variable);
  if (factor !== undefined || !units) return factor;
  throw new InputError(`${subject} is in ${units}, which is neither a height nor a geopotential.`);
}

/** No weather takes the mean height of a level this far from the standard atmosphere's. */
const isPlausible = (height: number, pressure: number) =>
  Math.abs(height - standardHeight(pressure)) < 700 + 0.2 * Math.abs(standardHeight(pressure));

const pick = (axis: Coordinate | undefined, value: number) =>
  axis && axis.dim >= 0 ? [{ dim: axis.dim, indices: [axis.values.indexOf(value)] }] : [];

/** Reads geopotential or height on pressure levels, as ERA5 and the NCEP reanalyses deliver them. */
export function pressureLevels(
  dataset: Dataset,
  options: PressureLevelOptions = {},
): PressureLevels {
  requireKnownOptions(options, ["variable", "start", "interpolation"]);
  const layout = layoutOf(dataset, options.variable);
  const { subject, variable, time: clock } = layout;
  const start = startOf(layout, options.start);
  const dateOf = (time: number) => calendarOf(clock?.calendar).format(start + time);
  const recipe = (pressure: number) =>
    recipeOf(layout, pressure, options.interpolation === "logarithmic");
  const notices = new Set<string>();
  let unit = unitOf(layout);
  let assumedLevel: number | undefined;

  /** Checks, fills and scales what was read of one level. */
  function heightsOf(
    window: Float64Array,
    width: number,
    level: number,
    time: number,
  ): Float64Array {
    const where = `at ${formatPressure(level)}${clock ? ` on ${dateOf(time)}` : ""}`;
    requireNoStrayFill(subject, window);
    const gaps = fillGaps(window, width);
    if (gaps > window.length / 2)
      throw new InputError(`${subject} lacks most of its values over the grid ${where}.`);
    if (gaps > 0)
      notices.add(`${subject} lacks values ${where}. They are filled from their neighbours.`);
    const mean = window.reduce((sum, value) => sum + value) / window.length;
    if (unit === undefined) {
      const named = textAttribute(variable, "standard_name") === "geopotential";
      unit = named || !isPlausible(mean, level) ? 1 / STANDARD_GRAVITY : 1;
      notices.add(`${subject} has no units. They are taken to be ${unit === 1 ? "m" : "m² s⁻²"}.`);
    }
    const factor = unit;
    if (isPlausible(mean * factor, level)) return window.map((value) => value * factor);
    throw new InputError(
      `${subject} has a mean height of ${formatNumber(mean * factor)} m ${where}, where about ${formatNumber(standardHeight(level), 2)} m is usual.`,
      {
        hint: "Check its units and those of its levels, and that it is not an anomaly or the orography.",
      },
    );
  }

  function noteOrigin(pressure: number): void {
    const { origin, parts } = recipe(pressure);
    const from = parts.map(({ level }) => formatPressure(level)).join(" and ");
    if (origin !== "given")
      notices.add(`The heights at ${formatPressure(pressure)} are ${origin} from ${from}.`);
    if (layout.pressure) return;
    assumedLevel ??= pressure;
    if (assumedLevel !== pressure)
      throw new InputError(`${subject} has no axis of pressure, and several levels are needed.`);
    notices.add(`${subject} names no level. It is taken to be ${from}.`);
  }

  return {
    start: clock && { date: dateOf(0), calendar: clock.calendar },
    times: (clock?.values ?? [0])
      .map((time) => time - start)
      .filter((time) => time >= 0)
      .sort((a, b) => a - b),
    get notices() {
      return [...notices];
    },
    originOf: (pressure) => recipe(pressure).origin,
    sampler(places) {
      const { columns, rows, apply } = regriddingOf(layout, places);
      return (pressure, time) => {
        if (clock ? !clock.values.includes(start + time) : time !== 0)
          throw new InputError(`${subject} has no record ${formatDuration(time)} after the start.`);
        noteOrigin(pressure);
        const sum = new Float64Array(places.latitude.length);
        for (const { level, weight } of recipe(pressure).parts) {
          const record = [...pick(layout.pressure, level), ...pick(clock, start + time)];
          const window = readWindow(variable, columns, rows, record);
          const heights = apply(heightsOf(window, columns.indices.length, level, time));
          for (let n = 0; n < sum.length; n++) sum[n] += weight * heights[n];
        }
        return sum;
      };
    },
  };
}
