import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import type { DealiasingOptions } from "@rossby/spectral";
import type { OwnScheme } from "../dynamics/dynamics.ts";
import { SpectralDynamics } from "./dynamics.ts";

/** The options of `spectral`. */
export type SpectralOptions = DealiasingOptions;

/** The pseudo-spectral scheme, for a doubly periodic box. All its fields are at the cell centres. */
export function spectral(options: SpectralOptions = {}): OwnScheme {
  requireKnownOptions(options, ["dealias", "strength", "cutoff"], ["scheme"]);
  for (const name of ["strength", "cutoff"] as const) {
    const [given, key] = [options[name], ["scheme", name]];
    requireNumber(given ?? 1, "positive", key);
    if (given !== undefined && options.dealias === "two-thirds")
      throw new InputError("belongs to the filter, which two-thirds replaces.", { key });
  }
  return {
    name: "spectral",
    position: "cell",
    neutral: options.dealias === "two-thirds",
    dealiasing: options,
    dynamics(ocean, setup) {
      if (ocean.waves)
        return new SpectralDynamics(ocean, ocean.waves, { ...setup, dealiasing: options });
      throw new InputError("spectral needs a doubly periodic box.", {
        key: ["scheme"],
        hint: "Set grid.periodic: xy, or between walls use upwind5 or arakawa.",
      });
    },
  };
}
