import { quantity, section } from "@rossby/io";
import * as z from "zod";

/** The keys under `time` that every model has. A model adds its own, such as `stepper`. */
export const timeKeys = {
  end: quantity("s", "nonNegative"),
  step: quantity("s", "positive").optional(),
};

/** The keys of a case that the runner reads. A model's schema spreads them among its own. */
export const runKeys = {
  /** Heads the report. */
  title: z.string().optional(),
  precision: z.enum(["float64", "float32"]).default("float64"),
  time: section(timeKeys),
  output: section({
    every: quantity("s", "positive").optional(),
    fields: z.array(z.string()).min(1).optional(),
  }).optional(),
  probes: z.array(z.tuple([quantity("m"), quantity("m")])).optional(),
};

export type RunCase = z.output<z.ZodObject<typeof runKeys>> & { model: string };
