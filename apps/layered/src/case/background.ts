// The background flow of a case, and its surface.
import { type FieldContext, fieldKey, quantity, resolveField, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import * as z from "zod";
import type { BackgroundOptions } from "../background.ts";
import type { LayeredCase } from "./schema.ts";

const backgroundKey = section({
  u: optional(
    z.array(fieldKey("m s-1"), {
      error: "must be a list with a speed or a formula in y for each layer.",
    }),
    "The eastward flow of each layer. It may vary with y alone.",
    0,
  ),
  v: optional(
    z.array(quantity("m s-1"), { error: "must be a list with a speed for each layer." }),
    "The uniform northward flow of each layer.",
    0,
  ),
  slope: optional(
    section({
      x: optional(quantity("1"), "Its rise for each metre east.", 0),
      y: optional(quantity("1"), "Its rise for each metre north.", 0),
    }),
    "A uniform slope of the floor.",
  ),
});

const surfaceKey = section({
  buoyancyFrequency: quantity("s-1", "positive").describe("N, which is uniform."),
  floor: optional(
    z.boolean(),
    "Whether the fluid ends at the depth of `layers.thickness`, or has no bottom.",
    false,
  ),
  gradient: optional(
    quantity("s-2"),
    "The northward gradient of a background buoyancy. `planet.beta` must be 0.",
    0,
  ),
});

export const backgroundKeys = {
  background: optional(
    backgroundKey,
    "A steady flow and a slope in a periodic box. A channel without land takes `u` and a slope in y.",
  ),
  surface: optional(
    surfaceKey,
    "Makes a spectral case of one layer into surface quasi-geostrophy.",
  ),
};

export async function backgroundOf(
  { background }: LayeredCase,
  context: FieldContext,
): Promise<BackgroundOptions> {
  const u = background?.u?.map((spec, n) =>
    resolveField(spec, { key: ["background", "u", n], units: "m s-1", layer: n + 1 }, context),
  );
  return { ...background, u: u && (await Promise.all(u)) };
}
