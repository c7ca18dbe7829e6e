// The keys of the walls, the wind and the tracers, for any ocean.
import { SEA_WATER_DENSITY } from "@rossby/core/internal";
import {
  type FieldContext,
  type FieldRole,
  type FieldSpec,
  fieldKey,
  quantity,
  resolveField,
  section,
} from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";

const slipChoices = [
  z.enum(["free-slip", "no-slip"], { error: "Partial slip is { slipLength: 50 km }." }),
  section({
    slipLength: quantity("m", "nonNegative").describe(
      "α of partial slip: ψ_nn = ψ_n/α on the wall.",
    ),
  }),
] as const;
const slipError = { error: "must be free-slip, no-slip, or { slipLength } for partial slip." };
const sideSlip = (side: string) =>
  optional(
    z.union(slipChoices, slipError),
    `On every wall that bounds the sea to the ${side}.`,
    "`free-slip`",
  );

export const wallsKey = z
  .union(
    [
      ...slipChoices,
      section({
        west: sideSlip("west"),
        east: sideSlip("east"),
        south: sideSlip("south"),
        north: sideSlip("north"),
      }),
    ],
    slipError,
  )
  .describe("The slip at all walls, or at those of each side. It acts through the viscosity.");

/** The keys under `friction`, before a model says which it needs. */
export const frictionKeys = {
  bottomDrag: quantity("s-1", "nonNegative").describe("Linear drag on the bottom layer."),
  quadraticDrag: quantity("1", "nonNegative").describe(
    "C in the force −C |u| u/H on the bottom layer.",
  ),
  viscosity: quantity("m2 s-1", "nonNegative").describe("Lateral, Laplacian viscosity."),
  biharmonic: quantity("m4 s-1", "nonNegative").describe("Lateral, biharmonic viscosity."),
};

/** The keys under `wind` of a model that takes a stress alone. */
export const stressKeys = {
  stressX: optional(fieldKey("N m-2"), "The eastward stress.", 0),
  stressY: optional(fieldKey("N m-2"), "The northward stress.", 0),
  density: quantity("kg m-3", "positive").default(SEA_WATER_DENSITY).describe("ρ0, of the water."),
  scale: quantity("1")
    .default(1)
    .describe("A factor on the whole wind, which a continuation or a sweep can vary."),
};

export const windKey = section({
  ...stressKeys,
  curl: optional(
    fieldKey("N m-3"),
    "The stress's curl, in place of it. What else islands and channels need is assumed, with a notice.",
  ),
  ekmanPumping: optional(fieldKey("m s-1"), "curl τ/(ρ0 f0), upward, in place of either."),
}).describe("The wind on the top layer.");

/** The wind of a case, with its fields ready for use up to a time [s]. */
export async function windFrom(
  given: z.output<typeof windKey>,
  until: number,
  context: FieldContext,
) {
  const field = async (name: "stressX" | "stressY" | "curl" | "ekmanPumping", units: string) => {
    const spec = given[name];
    return spec === undefined
      ? undefined
      : resolveField(spec, { key: ["wind", name], units, until }, context);
  };
  return {
    stressX: await field("stressX", "N m-2"),
    stressY: await field("stressY", "N m-2"),
    curl: await field("curl", "N m-3"),
    ekmanPumping: await field("ekmanPumping", "m s-1"),
    density: given.density,
    scale: given.scale,
  };
}

/** The keys of a tracer that are not fields. */
export const tracerKeys = {
  diffusivity: quantity("m2 s-1", "nonNegative").default(0).describe("κ."),
  decay: quantity("s-1", "nonNegative")
    .default(0)
    .describe("λ. To restore c towards c₀, give the source λc₀ too."),
  units: z
    .union([z.string(), z.literal(1).transform(String)], { error: "must be text, such as kg m-3." })
    .default("1")
    .describe("Text for the output. Fields from files are converted to it."),
};

/** A tracer's units may be any text, so a source like 0.1 /day leaves them out. A file has them. */
export const tracerSourceRole = (
  name: string,
  units: string,
  spec: FieldSpec,
  until: number,
): FieldRole => ({
  key: ["tracers", name, "source"],
  units: typeof spec === "object" && units !== "1" ? `${units} s-1` : "s-1",
  until,
});
