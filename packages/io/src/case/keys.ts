// The building blocks of case schemas.
import { InputError, type NumberKind, requireNumber, suggest } from "@rossby/core";
import * as z from "zod";
import { parseQuantity } from "../units.ts";

/** A mapping that refuses keys it does not know, and suggests the ones that it does. */
export function section<Shape extends z.ZodRawShape>(shape: Shape) {
  return z
    .strictObject(shape, {
      error: (issue) =>
        issue.code === "unrecognized_keys"
          ? `is not a known key. ${suggest(issue.keys[0], Object.keys(shape))}`
          : undefined,
    })
    .check(({ issues }) => {
      // Else a union would report an unknown key in this branch, and not a wrong value in the right one.
      for (const issue of issues) Object.assign(issue, { continue: false });
    });
}

/** A number in the SI `units`, or text with a unit of the same kind. It resolves to the number. */
export function quantity(units: string, kind: NumberKind = "finite") {
  const wanted = units === "1" ? "a number" : `a number in ${units}, or a number with its unit`;
  return z
    .union([z.number(), z.string()], { error: `must be ${wanted}.` })
    .transform((given, context) => {
      try {
        return requireNumber(
          typeof given === "number" ? given : parseQuantity(given, units),
          kind,
          [],
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        context.addIssue({ code: "custom", message: [error.problem, error.hint].join(" ").trim() });
        return z.NEVER;
      }
    })
    .meta({ units, kind });
}

const place = z.union([z.int().min(1), z.literal("last")], {
  error: "must be a number from 1, or last.",
});

const fileField = section({
  file: z.string(),
  variable: z.string(),
  /** Whether records that do not span a year repeat after their last. */
  repeat: z.boolean().optional(),
  record: place.optional(),
  layer: place.optional(),
});

/** A field: a number, a formula, or a variable in a NetCDF or CSV file. */
export const fieldKey = z.union([z.number(), z.string(), fileField], {
  error: "must be a number, a formula, or { file, variable }.",
});

export type FieldSpec = z.output<typeof fieldKey>;
