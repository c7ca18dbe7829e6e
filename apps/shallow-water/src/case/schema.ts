import { LIMITERS } from "@rossby/advection/internal";
import { fieldKey, quantity, section } from "@rossby/io";
import { namedKey, optional } from "@rossby/io/internal";
import { runKeys } from "@rossby/runner";
import {
  coastKeys,
  frictionKeys,
  gridKey,
  planetKey,
  timeKey,
  tracerKeys,
  wallsKey,
  windKey,
} from "@rossby/runner/internal";
import * as z from "zod";
import { SPLITTINGS } from "../options.ts";

/** The layered model's list with a field for each layer has one item here. */
const layerField = (units: string) =>
  z.union([fieldKey(units), z.tuple([fieldKey(units)]).transform(([field]) => field)], {
    error: "must be a number, a formula, or { file, variable }.",
  });

const tracerKey = section({
  initial: layerField("1").default(0).describe("c, in the tracer's `units`."),
  random: optional(
    section({ seed: z.int().default(1).describe("Of the random numbers.") }),
    "Multiplies each cell's first value by a random number in (0, 1].",
  ),
  time: quantity("s", "nonNegative")
    .default(0)
    .describe("When it is released. It is zero until then."),
  source: optional(
    layerField("s-1"),
    "s, which may vary in time. `0.1 /day` adds 0.1 of the tracer's unit in a day.",
  ),
  ...tracerKeys,
}).describe("A tracer c, with ∂c/∂t + u·∇c = κ∇²c − λc + s.");

const schemeKey = namedKey(
  section({
    name: z.enum(["wave-propagation"]).default("wave-propagation").describe("The one scheme."),
    limiter: z.enum(LIMITERS).default("mc").describe("Of the waves' corrections."),
    tracerLimiter: z.enum(LIMITERS).default("mc").describe("The same for the tracers."),
    order: z.literal([1, 2]).default(2).describe("1 leaves out the corrections."),
    splitting: z
      .enum(SPLITTINGS)
      .default("strang")
      .describe("How the waves and the forces take turns."),
    solver: z
      .enum(["roe", "hlle"])
      .default("roe")
      .describe(
        "The Riemann solver. `roe` has an entropy fix; `hlle` smears shear, and copes better with thin water.",
      ),
  }),
);

export const shallowWaterSchema = section({
  model: z.literal("shallow-water").describe("One layer of rotating shallow water."),
  grid: gridKey,
  geometry: optional(section(coastKeys), "The coast."),
  planet: planetKey.optional().meta({ otherwise: "the region's, or else no rotation" }),
  layers: section({
    thickness: z.array(quantity("m", "positive")).describe("`[H]`, at rest."),
    surfaceGravity: quantity("m s-2", "positive").describe("g, which may be a reduced gravity."),
  }).describe("The one layer."),
  initial: optional(
    section({
      h: optional(layerField("m"), "The whole thickness.", "H"),
      u: optional(layerField("m s-1"), "The eastward velocity.", 0),
      v: optional(layerField("m s-1"), "The northward velocity.", 0),
    }),
    "The first state.",
    "rest",
  ),
  wind: windKey.optional(),
  forcing: optional(
    section({
      u: optional(fieldKey("m s-2"), "Its eastward part.", 0),
      v: optional(fieldKey("m s-2"), "Its northward part.", 0),
    }),
    "Any other force on a unit of mass. It may vary in time.",
  ),
  friction: section({
    bottomDrag: frictionKeys.bottomDrag.default(0),
    quadraticDrag: frictionKeys.quadraticDrag.default(0),
    viscosity: frictionKeys.viscosity.default(0),
    walls: wallsKey.default("free-slip"),
  })
    .prefault({})
    .describe("Drag, viscosity and the walls."),
  tracers: optional(z.record(z.string(), tracerKey), "Passive tracers."),
  scheme: schemeKey.prefault("wave-propagation").describe("The scheme's options."),
  ...runKeys,
  time: timeKey({
    cfl: optional(
      quantity("1", "positive"),
      "The largest (|u| + c)/dx or (|v| + c)/dy, times an adaptive step. Up to 1.",
      0.9,
    ),
  }),
});

export type ShallowWaterCase = z.output<typeof shallowWaterSchema>;
