// The building blocks of case schemas.
import { InputError, type KeyPath, type NumberKind, requireNumber, suggest } from "@rossby/core";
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

/**
 * A key that may be left out. Its `description`, and what holds `otherwise`, go into the case
 * reference and the JSON Schema. Any other key says the same with zod's `default` and `describe`.
 */
export const optional = <Schema extends z.ZodType>(
  schema: Schema,
  description: string,
  otherwise?: string | number | boolean,
) => schema.optional().meta({ description, otherwise });

type Names = z.ZodEnum | z.ZodDefault<z.ZodEnum> | z.ZodOptional<z.ZodEnum>;

/** One of several methods: its name alone, or the section of its `name` and its options. */
export function namedKey<Options extends z.ZodObject<{ name: Names }>>(options: Options) {
  const { name } = options.shape;
  const names = "unwrap" in name ? name.unwrap() : name;
  return z.union([names.transform((name) => options.parse({ name })), options], {
    error: `must be ${names.options.length > 1 ? "one of " : ""}${names.options.join(", ")}, or { name, …options }.`,
  });
}

/** Refuses the options under a `namedKey` that belong to other methods than the one named. */
export function requireOwnOptions<Given extends { name: string }>(
  given: Given,
  own: readonly (keyof Given)[],
  key: KeyPath,
): void {
  const foreign = (Object.keys(given) as (keyof Given & string)[]).find(
    (option) => option !== "name" && given[option] !== undefined && !own.includes(option),
  );
  if (foreign)
    throw new InputError(`is not an option of ${given.name}.`, { key: [...key, foreign] });
}

/** Something that is off until it is given its options, or `true` for their defaults. */
export const switchKey = <Options extends z.ZodObject>(options: Options) =>
  z.union([z.boolean().transform((on) => (on ? options.parse({}) : undefined)), options], {
    error: `must be true, false, or { ${Object.keys(options.shape).join(", ")} }.`,
  });

const place = z.union([z.int().min(1), z.literal("last")], {
  error: "must be a number from 1, or last.",
});

/** The keys that name a variable in a file. */
export const fileKeys = {
  file: z.string().describe("A NetCDF or CSV file, relative to the case file."),
  variable: z.string().describe("The variable or the column to read."),
};

const fileField = section({
  ...fileKeys,
  repeat: optional(
    z.boolean(),
    "Whether records that do not span a year repeat after their last.",
    false,
  ),
  record: optional(place, "The one record to hold for all time, from 1.", "all of them in turn"),
  layer: optional(place, "The layer to read, from 1.", "the field's own"),
});

/** A field in some SI units: a number, a formula, or a variable in a NetCDF or CSV file. */
export const fieldKey = (units: string) =>
  z
    .union([z.number(), z.string(), fileField], {
      error: "must be a number, a formula, or { file, variable }.",
    })
    .meta({ field: units });

/** A field as a case gives it: a number, a formula, or a variable in a file. */
export type FieldSpec = z.output<ReturnType<typeof fieldKey>>;
