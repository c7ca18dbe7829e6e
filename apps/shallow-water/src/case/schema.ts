import { LIMITERS } from "@rossby/advection";
import { fieldKey, quantity, section } from "@rossby/io";
import {
  coastKeys,
  gridKey,
  planetKey,
  runKeys,
  schemeKeyOf,
  timeKeys,
  tracerKeys,
  wallsKey,
  windKey,
} from "@rossby/runner";
import * as z from "zod";
import { SPLITTINGS } from "../options.ts";

/** The layered model's list with a field for each layer has one item here. */
const layerField = z.union([fieldKey, z.tuple([fieldKey]).transform(([field]) => field)], {
  error: "must be a number, a formula, or { file, variable }.",
});

const tracerKey = section({
  initial: layerField.default(0),
  random: section({ seed: z.int().default(1) }).optional(),
  time: quantity("s", "nonNegative").default(0),
  source: layerField.optional(),
  ...tracerKeys,
});

export const shallowWaterSchema = section({
  model: z.literal("shallow-water"),
  grid: gridKey,
  geometry: section(coastKeys).optional(),
  planet: planetKey.optional(),
  layers: section({
    thickness: z.array(quantity("m", "positive")),
    surfaceGravity: quantity("m s-2", "positive"),
  }),
  initial: section({
    h: layerField.optional(),
    u: layerField.optional(),
    v: layerField.optional(),
  }).optional(),
  wind: windKey.optional(),
  force: section({ x: fieldKey.optional(), y: fieldKey.optional() }).optional(),
  friction: section({
    bottomDrag: quantity("s-1", "nonNegative").default(0),
    quadraticDrag: quantity("1", "nonNegative").default(0),
    viscosity: quantity("m2 s-1", "nonNegative").default(0),
    walls: wallsKey.default("free-slip"),
  }).prefault({}),
  tracers: z.record(z.string(), tracerKey).optional(),
  scheme: schemeKeyOf("wave-propagation", {
    limiter: z.enum(LIMITERS).default("mc"),
    tracerLimiter: z.enum(LIMITERS).default("mc"),
    order: z.literal([1, 2]).default(2),
    splitting: z.enum(SPLITTINGS).default("strang"),
    solver: z.enum(["roe", "hlle"]).default("roe"),
  }),
  ...runKeys,
  time: section({ ...timeKeys, cfl: quantity("1", "positive").optional() }),
});

export type ShallowWaterCase = z.output<typeof shallowWaterSchema>;
