import { InputError, type Layers } from "@rossby/core";
import { quantity, section } from "@rossby/io";
import { optional } from "@rossby/io/internal";
import { columnKey } from "@rossby/runner/internal";
import * as z from "zod";
import { reducedGravities } from "../densities.ts";
import type { LayeredCase } from "./schema.ts";

export const layersKey = section({
  thickness: optional(
    z.array(quantity("m", "positive")).min(1).max(200),
    "Of each layer. It is required, unless `fit` and `count` give it.",
  ),
  fit: optional(
    columnKey,
    "A stratified column, whose first deformation radii the layers are fitted to keep.",
  ),
  count: optional(z.int().min(1).max(200), "How many layers to fit, in place of `thickness`."),
  reducedGravity: optional(z.array(quantity("m s-2", "positive")), "g′ at each interface."),
  density: optional(
    z.array(quantity("kg m-3", "positive")),
    "Of each layer, in place of `reducedGravity`: g′ = g Δρ/ρ0, where g is `surfaceGravity` or 9.81.",
  ),
  referenceDensity: optional(quantity("kg m-3", "positive"), "ρ0 in that.", "`wind.density`"),
  surfaceGravity: optional(
    quantity("m s-2", "positive"),
    "Gravity at a free surface.",
    "a rigid lid",
  ),
}).describe("The layers, from the top down.");

export function layersOf({ layers: given, wind }: LayeredCase): Layers {
  const { density, referenceDensity, ...layers } = given;
  const key = ["layers", "density"];
  if (!density) {
    if (referenceDensity === undefined) return layers;
    throw new InputError("needs layers.density.", { key: ["layers", "referenceDensity"] });
  }
  if (layers.reducedGravity)
    throw new InputError("cannot stand beside layers.reducedGravity.", {
      key,
      hint: "Give one of them.",
    });
  if (density.length !== layers.thickness.length) {
    const counts = `${layers.thickness.length}, not ${density.length}`;
    throw new InputError(`needs one value for each layer: ${counts}.`, { key });
  }
  const reducedGravity = reducedGravities(density, {
    gravity: layers.surfaceGravity,
    referenceDensity: referenceDensity ?? wind?.density,
  });
  return { ...layers, reducedGravity };
}
