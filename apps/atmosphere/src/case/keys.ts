// What the cases of the three models share.
import {
  blaming,
  formatDuration,
  formatNumber,
  hours,
  InputError,
  type TimeModel,
} from "@rossby/core";
import {
  formulaIn,
  isQuantity,
  parseQuantity,
  pressureLevels,
  quantity,
  section,
} from "@rossby/io";
import { type Environment, type Fact, runKeys, type Setup, timeKeys } from "@rossby/runner";
import { LEVEL_SOLVERS } from "@rossby/spectral";
import * as z from "zod";
import type { Heights } from "../heights.ts";
import type { Profile } from "../vertical.ts";

export const forecastKeys = {
  ...runKeys,
  precision: z.literal("float64", { error: "must be float64 in this model." }).default("float64"),
  time: section({
    ...timeKeys,
    start: z
      .union([z.string(), z.number().transform(String)], {
        error: "must be a date, like 2017-01-01 12:00.",
      })
      .optional(),
  }),
  probes: z.array(z.tuple([z.number(), z.number()])).optional(),
};

export const heightsKey = z.union(
  [
    z.number(),
    z.string(),
    section({
      file: z.string(),
      variable: z.string().optional(),
      interpolation: z.enum(["linear", "logarithmic"]).optional(),
    }),
  ],
  { error: "must be a formula, or { file }." },
);

export const pressureKey = quantity("Pa", "positive");
export const levelsKey = z.array(pressureKey).min(1).optional();

const solverName = z.enum(LEVEL_SOLVERS);

export const solverKey = z
  .union(
    [
      solverName.transform((name) => ({ name })),
      section({ name: solverName.optional(), tolerance: quantity("1", "positive").optional() }),
    ],
    { error: `must be one of ${LEVEL_SOLVERS.join(", ")}, or { name, tolerance }.` },
  )
  .optional();

export const profileKey = (units: string) =>
  z
    .union([z.number(), z.string(), z.array(quantity(units, "positive"))], {
      error: "must be a number, a list from the top down, or a formula in p.",
    })
    .optional();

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
  };
}
