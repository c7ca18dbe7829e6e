import { SEA_WATER_DENSITY } from "@rossby/core";
import { fieldKey, quantity, section } from "@rossby/io";
import { meshKeys, outlineKeys, planetKey, runKeys, steadyKeys, windKeys } from "@rossby/runner";
import * as z from "zod";
import { schemeKey } from "./scheme.ts";

const length = quantity("m", "positive");
const pair = z.tuple([quantity("m"), quantity("m")]);
const wall = z.enum(["no-slip", "free-slip"]);
const velocity = section({ u: fieldKey.optional(), v: fieldKey.optional() });
const statistics = section({ start: quantity("s", "nonNegative").default(0) });

const geometry = section({
  ...outlineKeys,
  cylinder: section({ centre: pair, diameter: length }).optional(),
  step: section({ at: length, height: length }).optional(),
  depth: fieldKey.optional(),
  relief: section({
    file: z.string(),
    variable: z.string(),
    positive: z.enum(["up", "down"]).optional(),
    coastDepth: length.default(50),
    deepest: length.optional(),
  }).optional(),
});

export const barotropicSchema = section({
  model: z.literal("barotropic"),
  ...runKeys,
  precision: z.literal("float64", { error: "must be float64 in this model." }).default("float64"),
  grid: section({
    nx: z.int().min(1).optional(),
    ny: z.int().min(1).optional(),
    lx: length.optional(),
    ly: length.optional(),
    stretch: section({ x: z.string().optional(), y: z.string().optional() }).optional(),
  }).optional(),
  geometry: geometry.optional(),
  mesh: section({
    ...meshKeys,
    grade: z
      .union([length, section({ size: length, walls: z.enum(["west", "east", "all"]) })], {
        error: "must be the size on western walls, or { size, walls }.",
      })
      .optional(),
  }).optional(),
  layers: section({ thickness: z.array(length).min(1).max(1) }).optional(),
  planet: planetKey.optional(),
  wind: section({
    stressX: windKeys.stressX,
    stressY: windKeys.stressY,
    density: quantity("kg m-3", "positive").default(SEA_WATER_DENSITY),
    scale: quantity("1").default(1),
    annualMean: z.boolean().optional(),
  }).optional(),
  friction: section({
    viscosity: quantity("m2 s-1", "positive"),
    bottomDrag: quantity("s-1", "nonNegative").optional(),
    walls: wall.default("free-slip"),
  }),
  boundaries: z
    .record(
      z.string(),
      z.union([z.enum([...wall.options, "outflow", "neumann-outflow"]), velocity], {
        error: "must be no-slip, free-slip, outflow, neumann-outflow, or a velocity { u, v }.",
      }),
    )
    .optional(),
  nonlinear: z.boolean().optional(),
  initial: velocity.optional(),
  scheme: schemeKey,
  forces: section({ on: z.string(), speed: quantity("m s-1", "positive"), length }).optional(),
  reattachment: section({ from: pair, to: pair }).optional(),
  statistics: z
    .union([z.boolean().transform((on) => (on ? statistics.parse({}) : undefined)), statistics], {
      error: "must be true, false, or { start }.",
    })
    .optional(),
  steady: section({
    method: z.enum(["newton", "picard"]).optional(),
    relaxation: quantity("1", "positive").optional(),
    tolerance: quantity("1", "positive").optional(),
  }).optional(),
  ...steadyKeys,
  output: section({
    ...runKeys.output.unwrap().shape,
    window: section({ x: pair, y: pair }).optional(),
    vtu: z.enum(["last", "all"]).optional(),
  }).optional(),
});

export type BarotropicCase = z.output<typeof barotropicSchema>;
