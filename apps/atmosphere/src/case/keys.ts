// What the cases of the three models share.
import {
  blaming,
  formatDuration,
  formatNumber,
  hours,
  InputError,
  type TimeModel,
} from "@rossby/core";
import { parseQuantity, pressureLevels, quantity, section } from "@rossby/io";
import { formulaIn, isQuantity, namedKey, optional } from "@rossby/io/internal";
import { type Environment, type Fact, runKeys, type Setup } from "@rossby/runner";
import { earthPlaceKey, float64Key, timeKey } from "@rossby/runner/internal";
import { LEVEL_SOLVERS } from "@rossby/spectral/internal";
import * as z from "zod";
import type { Heights } from "../heights.ts";
import type { Profile } from "../vertical.ts";

export const forecastKeys = {
  ...runKeys,
  precision: float64Key,
  time: timeKey({
    step: optional(
      quantity("s", "positive"),
      "A fixed step. One beyond the limit of stability gets a warning.",
      "an hour, halved as the wind requires",
    ),
    start: optional(
      z
        .union([z.string(), z.number().transform(String)], {
          error: "must be a date, like 2017-01-01 12:00.",
        })
        .meta({ form: "date" }),
      "A date that the file of heights has, in UTC, such as `2017-01-01 12:00`.",
      "its first",
    ),
  }),
  probes: optional(
    z.array(earthPlaceKey),
    "Places whose last values go into `summary.json`, where `x` is the longitude and `y` the latitude.",
  ),
};

export const heightsKey = z
  .union(
    [
      z.number(),
      z.string(),
      section({
        file: z.string().describe("Pressure-level NetCDF, relative to the case file."),
        variable: optional(z.string(), "The variable to read.", "its geopotential or height"),
        interpolation: optional(
          z.enum(["linear", "logarithmic"]),
          "In pressure, between the nearest two levels, for one that the file lacks.",
          "`linear`",
        ),
      }),
    ],
    { error: "must be a formula, or { file }." },
  )
  .meta({
    description:
      "The heights of the pressure surfaces. A formula knows `lon`, `lat` (degrees) and `p` (Pa), and on a map `x` and `y`.",
    form: "formula",
    field: "m",
  });

export const pressureKey = quantity("Pa", "positive");

export const levelsKey = (usual: string) =>
  optional(z.array(pressureKey).min(1), "Evenly spaced pressures, from the top down.", usual);

/** The keys under the `grid` of a map, with the defaults of its model. */
export const mapKeys = (points: number, spacing: string) => ({
  nx: optional(z.int(), "Points along x.", points),
  ny: optional(z.int(), "Points along y.", "as many, unless they come too near the equator"),
  spacing: optional(
    quantity("m", "positive"),
    "Between the points, where the map is true.",
    spacing,
  ),
});

export const solverKey = (usual: string) =>
  optional(
    namedKey(
      section({
        name: optional(
          z.enum(LEVEL_SOLVERS),
          "A direct solve, relaxation at its optimal factor, or Jacobi's.",
        ),
        tolerance: optional(
          quantity("1", "positive"),
          "Relaxation ends when no correction exceeds this share of the solution's range.",
          1e-10,
        ),
      }),
    ),
    "Of the elliptic equations. `results.counters` counts its work.",
    usual,
  );

/** A value between each two levels. */
export const profileKey = (units: string) =>
  z
    .union([z.number(), z.string(), z.array(quantity(units, "positive"))], {
      error: "must be a number, a list from the top down, or a formula in p.",
    })
    .meta({ form: "formula", field: units });

export function profileFrom(
  given: number | string | number[] | undefined,
  units: string,
  key: string,
): Profile | undefined {
  if (typeof given !== "string") return given;
  return blaming([key], () => {
    if (isQuantity(given)) return parseQuantity(given, units);
    const formula = formulaIn(given, ["p"]);
    return (pressure: number) => formula([pressure]);
  });
}

type Time = z.output<typeof forecastKeys.time>;

export function requireNoStart({ start }: Time): void {
  if (start !== undefined)
    throw new InputError("needs heights from a file.", { key: ["time", "start"] });
}

/** A formula may use the `names` of a place. */
export async function heightsFrom(
  given: z.output<typeof heightsKey>,
  time: Time,
  { open }: Environment,
  names: readonly ("lon" | "lat" | "p" | "x" | "y")[] = ["lon", "lat", "p", "x", "y"],
): Promise<Heights> {
  const key = ["heights"];
  if (typeof given === "object") {
    const { file, ...options } = given;
    const dataset = await blaming([...key, "file"], () => open(file));
    return blaming(key, () => pressureLevels(dataset, { ...options, start: time.start }));
  }
  if (/\.(nc4?|cdf|gri?b2?)$/i.test(String(given)))
    throw new InputError("looks like the name of a file.", {
      key,
      hint: `Write { file: ${given} }.`,
    });
  requireNoStart(time);
  const formula = blaming(key, () => formulaIn(String(given), names));
  return (place) => formula(names.map((name) => place[name]));
}

/** Adds the facts that every forecast has, and a warning if the case's step exceeds a `limit` [s] of stability. */
export function setupFor(
  model: TimeModel,
  heights: Heights | undefined,
  { step = 0 }: Time,
  limit: number,
  consequence: (courant: number) => string,
): Setup {
  const { axes } = model.catalogue;
  const sizes = axes
    .slice(-2)
    .map(({ values }) => values.length)
    .reverse();
  const first = model.stableStep();
  const facts: Fact[] = [
    { name: "grid", label: "Grid", value: sizes, text: `${sizes.join(" × ")} points` },
    {
      name: "stableStep",
      label: "Step chosen at the start",
      value: first,
      text: formatDuration(first),
    },
  ];
  if (limit < hours(1e4))
    facts.push({
      name: "stepLimit",
      label: "Longest stable step",
      value: limit,
      text: formatDuration(limit),
    });
  if (typeof heights === "object" && heights.start) {
    const { times, start } = heights;
    const later = `${times.length - 1} later times${times.length > 1 ? `, up to ${formatDuration(times[times.length - 1])} on` : ""}`;
    facts.push({
      name: "analyses",
      label: "Start",
      value: times,
      text: `${start.date} UTC; the file has ${later}`,
    });
  }
  const warning = `time.step is ${formatNumber(step / limit)} times the limit of ${formatDuration(limit)} in the strongest wind. ${consequence(step / limit)}`;
  return {
    model: Object.assign(model, {
      notices: [...model.notices, ...(step > limit ? [warning] : [])],
    }),
    facts,
    results: {},
    project: (longitude, latitude) => [longitude, latitude],
  };
}
