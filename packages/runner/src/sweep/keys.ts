// The key `sweep`, which any case may have.
import { parseKey, quantity, section, validate } from "@rossby/io";
import * as z from "zod";

const caseKey = z.string().refine((text) => parseKey(text) !== undefined, {
  error: "must be a key of the case, such as friction.viscosity.",
});
const end = z.union([z.number(), z.string()], { error: "must be a value of the parameter." });

const range = section({
  from: end,
  to: end,
  count: z.int().min(1).optional(),
  log: z.boolean().optional(),
});

export const sweepKey = section({
  parameters: z
    .record(
      z.string(),
      z.union([z.array(z.unknown()).min(1), range], {
        error: "must be a list of values, or { from, to, count }.",
      }),
    )
    .default({}),
  latinHypercube: z.int().min(1).optional(),
  members: z.int().min(1).optional(),
  perturb: z.record(caseKey, quantity("1", "nonNegative")).optional(),
  seed: z.int().default(1),
  analysis: z.enum(["steady", "stability"]).optional(),
});

export type SweepKeys = z.output<typeof sweepKey>;
export type Range = z.output<typeof range>;

/** A case apart from its sweep, which only `rossby sweep` reads. */
export function splitSweep({ sweep, ...base }: Readonly<Record<string, unknown>>): {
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
