import { section } from "@rossby/io";
import * as z from "zod";

/** The key `scheme` of a model that has just one: its name, or its options. All of those must have defaults. */
export function schemeKeyOf<Name extends string, Shape extends z.ZodRawShape>(
  name: Name,
  shape: Shape,
) {
  const options = section({ name: z.literal(name).default(name as never), ...shape });
  const byDefault = () => options.parse({});
  return z
    .union([z.literal(name).transform(byDefault), options], {
      error: `must be ${name}, or { name: ${name}, …options }.`,
    })
    .default(byDefault as never);
}
