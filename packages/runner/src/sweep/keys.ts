// The key `sweep`, which any case may have.

import { quantity, section } from "@rossby/io";
import { optional, parseKey, validate } from "@rossby/io/internal";
import * as z from "zod";

const caseKey = z.string().refine((text) => parseKey(text) !== undefined, {
  error: "must be a key of the case, such as friction.viscosity.",
});
const end = z.union([z.number(), z.string()], { error: "must be a value of the parameter." });

const range = section({
  from: end.describe("The first value."),
  to: end.describe("The last value."),
  count: optional(z.int().min(1), "How many. A Latin hypercube needs none."),
  log: optional(z.boolean(), "Whether they are even in the logarithm.", false),
});

export const sweepKey = section({
  parameters: z
    .record(
      z.string(),
      z
        .union([z.array(z.unknown()).min(1), range], {
          error: "must be a list of values, or { from, to, count }.",
        })
        .describe("A list of any values, or a range."),
    )
    .default({})
    .describe("The keys of the case to vary, such as `friction.viscosity`."),
  latinHypercube: optional(
    z.int().min(1),
    "This many samples of the parameters.",
    "all their combinations",
  ),
  members: optional(
    z.int().min(1),
    "This many perturbed runs at each setting. All settings share their seeds.",
    "one, not perturbed",
  ),
  perturb: optional(
    z.record(
      caseKey,
      quantity("1", "nonNegative").describe("The root mean square of its noise, in SI units."),
    ),
    "The keys to add noise to.",
    "new seeds; without one, 1 mm/s in the first flow or 1 m in the heights",
  ),
  seed: z.int().default(1).describe("Of the samples and the perturbations."),
  analysis: optional(z.enum(["steady", "stability"]), "What each member does.", "a run"),
}).describe("The members that `rossby sweep` runs. The other commands take the case as it stands.");

export type SweepKeys = z.output<typeof sweepKey>;
export type Range = z.output<typeof range>;

/** A case apart from its sweep, which only `rossby sweep` reads, and from the `$schema` that an editor reads. */
export function splitSweep({ sweep, $schema, ...base }: Readonly<Record<string, unknown>>): {
  base: Record<string, unknown>;
  sweep: SweepKeys | undefined;
} {
  return {
    base,
    ...validate(
      z.object({ sweep: sweepKey.optional() }).transform((keys) => ({ sweep: keys.sweep })),
      { sweep },
    ),
  };
}

/** What a model's schema makes of a case. */
export const validateCase = <Case>(schema: z.ZodType<Case>, given: unknown): Case =>
  validate(schema, splitSweep(given as Record<string, unknown>).base);
