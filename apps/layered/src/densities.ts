import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { GRAVITY, SEA_WATER } from "./water.ts";

/** The constants of `reducedGravities`. */
export interface DensityOptions {
  /** g [m/s²]. Default: 9.81. */
  gravity?: number | undefined;
  /** ρ0 [kg/m³]. Default: 1025, as for the wind. */
  referenceDensity?: number | undefined;
}

/** g′ = g Δρ/ρ0 at each interface [m/s²], from the density of each layer [kg/m³], top first. */
export function reducedGravities(
  density: readonly number[],
  options: DensityOptions = {},
): number[] {
  requireKnownOptions(options, ["gravity", "referenceDensity"]);
  const { gravity = GRAVITY, referenceDensity = SEA_WATER.density } = options;
  requireNumber(gravity, "positive", ["gravity"]);
  requireNumber(referenceDensity, "positive", ["referenceDensity"]);
  for (const [k, value] of density.entries()) {
    const key = ["layers", "density", k];
    if (requireNumber(value, "positive", key) <= density[k - 1]) {
      throw new InputError(
        `must exceed the ${density[k - 1]} of the layer above, but is ${value}.`,
        {
          key,
          hint: "Layers count from the top, and density must increase downward.",
        },
      );
    }
  }
  return density.slice(1).map((below, k) => (gravity * (below - density[k])) / referenceDensity);
}
