import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { runKeys, steadyKeys } from "@rossby/runner";
import {
  float64Key,
  frictionKeys,
  gradeChoices,
  gridKeys,
  meshKeys,
  outlineKeys,
  planetKey,
  wallsKey,
  windKey,
} from "@rossby/runner/internal";
import * as z from "zod";
import { schemeKey } from "./scheme.ts";

const length = quantity("m", "positive");
const number = quantity("1", "nonNegative");
const unused = optional(
  z.unknown(),
  "Not used, so that a layered case can be solved as it stands.",
);

const meshKey = section({
  ...meshKeys,
  size: meshKeys.size.meta({ otherwise: "a thirtieth of the basin, or two cells of `grid.nx`" }),
  grade: optional(
    z.union([z.boolean(), ...gradeChoices], {
      error: "must be true, false, the size on western walls, or { size, walls }.",
    }),
    "The size of the cells on western walls, or on others. `true` is half the boundary layer's width.",
    "`true` without a `size`",
  ),
  cells: optional(
    z.enum(["triangles", "voronoi", "crossed"]),
    "`crossed` is for a box, and keeps its symmetries.",
    "`voronoi` for `virtual-element`, and else `triangles`",
  ),
});

const equationKey = section({
  rossby: optional(number, "The size of the advection.", 0),
  munk: optional(
    number,
    "The size of the viscosity. Without it the equation is Stommel's, and must be linear.",
    0,
  ),
  stommel: optional(number, "The size of the drag.", 0),
  beta: optional(quantity("1"), "The size of β.", 1),
});

export const stationarySchema = section({
  model: z
    .literal("stationary")
    .describe("The steady wind-driven flow of one layer, inside any coast."),
  title: runKeys.title,
  precision: float64Key,
  geometry: optional(
    section({
      ...outlineKeys,
      unit: optional(length, "The unit of length of a scaled equation on a real coast."),
    }),
    "The coast.",
  ),
  mesh: optional(meshKey, "The cells."),
  equation: optional(
    equationKey,
    "The scaled form: rossby J(ψ, ∇²ψ) + beta ψₓ = curl − stommel ∇²ψ + munk ∇⁴ψ.",
    "the case is in SI, with `planet`, `layers` and `friction`",
  ),
  wind: section({
    ...windKey.shape,
    density: optional(quantity("kg m-3", "positive"), "ρ0, of the water, in SI.", 1025),
  }).describe(
    "The wind, which has no units in the scaled form. A file's records are averaged over a year, unless `record` picks one.",
  ),
  friction: optional(
    section({
      bottomDrag: frictionKeys.bottomDrag.optional().meta({ otherwise: 0 }),
      viscosity: frictionKeys.viscosity.optional().meta({ otherwise: 0 }),
      walls: wallsKey.optional().meta({ otherwise: "`no-slip`; in SI, `free-slip`" }),
    }),
    "Drag and viscosity in SI, and the walls. A wall belongs to the side that it most nearly faces.",
  ),
  scheme: schemeKey,
  probes: runKeys.probes,
  ...steadyKeys,
  // With these, a case in SI is written as a layered one is.
  grid: optional(section(z.object(gridKeys).partial().shape), "A box, in place of a polygon."),
  planet: planetKey.optional(),
  layers: optional(
    section({
      thickness: z.array(length).min(1).max(1).describe("`[H]`."),
      surfaceGravity: optional(
        quantity("m s-2", "positive"),
        "Not used: it has no effect on a steady flow.",
      ),
    }),
    "The one layer, in SI.",
  ),
  nonlinear: optional(
    z.boolean(),
    "In SI, `false` leaves out the advection.",
    "`true` with viscosity",
  ),
  time: unused,
  output: unused,
});

export type StationaryCase = z.output<typeof stationarySchema>;
