import { SONIC_RULES } from "@rossby/advection";
import { fieldKey, quantity, section } from "@rossby/io";
import { runKeys, schemeKeyOf, timeKeys } from "@rossby/runner";
import * as z from "zod";
import { BOUNDARY_NAMES } from "../boundaries.ts";
import type { Spacing } from "../grid.ts";

const block = section({
  length: quantity("m", "positive"),
  cells: z.int().min(1),
  growth: quantity("1", "positive").optional(),
});

const spacingError = {
  error: "must be a list of blocks like { length: 2, cells: 50 }, or of the places of the faces.",
};
const spacingKey = z
  .array(z.union([quantity("m"), block], spacingError), spacingError)
  .min(1)
  .refine((items) => items.every((item) => typeof item === typeof items[0]), spacingError)
  .transform((items) => items as Spacing);

const gasKeys = {
  density: fieldKey.optional(),
  u: fieldKey.optional(),
  v: fieldKey.optional(),
  pressure: fieldKey.optional(),
};

const kind = z.enum(BOUNDARY_NAMES, { error: "Periodic sides are given by grid.periodic." });
const kindError = {
  error: "must be wall, open or prescribed. Periodic sides are given by grid.periodic.",
};
const sideKey = z
  .union([kind, section({ name: kind, wall: fieldKey.optional(), ...gasKeys })], kindError)
  .optional();

/** In one dimension, a probe may be its x alone. */
const place = quantity("m");
const probeKey = z
  .union([z.tuple([place, place]), z.tuple([place]), place], {
    error: "must be [x, y], or x in one dimension.",
  })
  .transform((given): [number, number] => {
    const [x, y = 0] = [given].flat();
    return [x, y];
  });

export const gasSchema = section({
  model: z.literal("gas-dynamics"),
  grid: section({
    nx: z.int().min(1).optional(),
    ny: z.int().min(1).optional(),
    lx: quantity("m", "positive").optional(),
    ly: quantity("m", "positive").optional(),
    x: spacingKey.optional(),
    y: spacingKey.optional(),
    periodic: z.enum(["x", "y", "xy"]).optional(),
  }),
  gas: section({
    gamma: quantity("1", "positive").default(1.4),
    referencePressure: quantity("Pa").optional(),
  }).prefault({}),
  initial: section({ ...gasKeys, density: fieldKey, pressure: fieldKey }),
  boundaries: z
    .union(
      [
        kind,
        section({
          name: kind.optional(),
          west: sideKey,
          east: sideKey,
          south: sideKey,
          north: sideKey,
        }),
      ],
      kindError,
    )
    .optional(),
  scheme: schemeKeyOf("cabaret", {
    limiter: z.boolean().default(true),
    sonic: z.enum(SONIC_RULES).default("riemann"),
  }),
  ...runKeys,
  probes: z.array(probeKey).optional(),
  time: section({ ...timeKeys, cfl: quantity("1", "positive").optional() }),
});

export type GasCase = z.output<typeof gasSchema>;
