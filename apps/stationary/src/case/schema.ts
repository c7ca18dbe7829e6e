import { quantity, section } from "@rossby/io";
import {
  meshKeys,
  outlineKeys,
  planetKey,
  runKeys,
  steadyKeys,
  wallsKey,
  windKeys,
} from "@rossby/runner";
import * as z from "zod";
import { schemeKey } from "./scheme.ts";

const length = quantity("m", "positive");
const number = quantity("1", "nonNegative");

export const stationarySchema = section({
  model: z.literal("stationary"),
  title: runKeys.title,
  geometry: section({
    ...outlineKeys,
    unit: length.optional(),
  }).optional(),
  mesh: section({
    ...meshKeys,
    grade: z
      .union([z.boolean(), length], { error: "must be true, false or the size on western walls." })
      .optional(),
    cells: z.enum(["triangles", "voronoi", "crossed"]).optional(),
  }).optional(),
  equation: section({
    rossby: number.optional(),
    munk: number.optional(),
    stommel: number.optional(),
    beta: quantity("1").optional(),
  }).optional(),
  wind: section({
    ...windKeys,
    scale: quantity("1").optional(),
    density: quantity("kg m-3", "positive").optional(),
  }),
  friction: section({
    bottomDrag: quantity("s-1", "nonNegative").optional(),
    viscosity: quantity("m2 s-1", "nonNegative").optional(),
    walls: wallsKey.optional(),
  }).optional(),
  scheme: schemeKey,
  probes: runKeys.probes,
  ...steadyKeys,
  // With these, a case in SI is written as a layered one is.
  grid: section({
    nx: z.int().min(1).optional(),
    ny: z.int().min(1).optional(),
    lx: length.optional(),
    ly: length.optional(),
  }).optional(),
  planet: planetKey.optional(),
  layers: section({
    thickness: z.array(length).min(1).max(1),
    surfaceGravity: quantity("m s-2", "positive").optional(),
  }).optional(),
  nonlinear: z.boolean().optional(),
  time: z.unknown().optional(),
  output: z.unknown().optional(),
});

export type StationaryCase = z.output<typeof stationarySchema>;
