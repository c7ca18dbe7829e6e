import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";
import { placeKey } from "./place-key.ts";

/** The keys under `time` that every model has. A model adds its own, such as `stepper`. */
const timeKeys = {
  end: quantity("s", "nonNegative").describe("The length of the run."),
  step: optional(quantity("s", "positive"), "A fixed step.", "it adapts to the flow"),
};

/** The key `time` of a model that has `more` keys under it. */
export const timeKey = <More extends z.ZodRawShape>(more: More) =>
  section({ ...timeKeys, ...more }).describe("The length of the run, and its steps.");

/** The key `output` of a model that has `more` keys under it. */
export const outputKey = <More extends z.ZodRawShape>(more: More) =>
  optional(
    section({
      every: optional(
        quantity("s", "positive"),
        "The time between records.",
        "about a fiftieth of the run",
      ),
      fields: optional(
        z.array(z.string()).min(1),
        "The fields to write, which the model's page lists. The first is animated; for `psi`, its speed is.",
        "the model's main ones",
      ),
      ...more,
    }),
    "What goes into `fields.nc`.",
  );

/** The key `statistics.start`. */
export const statisticsStartKey = quantity("s", "nonNegative")
  .default(0)
  .describe("When the period begins. It lasts to the end of the run.");

/** The key `precision` of a model that has no 32-bit path. */
export const float64Key = z
  .literal("float64", { error: "This model computes in 64 bits." })
  .default("float64")
  .describe("This model computes in 64 bits.");

/** The keys of a case that the runner reads. A model's schema spreads them among its own. */
export const runKeys = {
  title: optional(z.string(), "Heads the report.", "the file's name"),
  precision: z
    .enum(["float64", "float32"])
    .default("float64")
    .describe("The numbers that the model computes and writes."),
  time: timeKey({}),
  output: outputKey({}),
  probes: optional(z.array(placeKey), "Places whose last values go into `summary.json`."),
};

export type RunCase = z.output<z.ZodObject<typeof runKeys>> & { model: string };
