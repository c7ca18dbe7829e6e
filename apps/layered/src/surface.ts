// Surface quasi-geostrophy: one layer of uniform stratification, whose PV is all in a sheet at its top.
import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import type { Companion } from "./companion.ts";
import type { LayeredOptions } from "./options.ts";
import { gather, volumeMean } from "./output/points.ts";

/** The stratification beneath a surface quasi-geostrophic flow. */
export interface SurfaceOptions {
  /** N [1/s] */
  buoyancyFrequency: number;
  /** Whether the layer ends on a floor of uniform buoyancy. Default: false, and it is infinitely deep. */
  floor?: boolean | undefined;
  /** The northward gradient of a background buoyancy [1/s²]. Default: 0. */
  gradient?: number | undefined;
}

/** The sheet, spread over the layer's thickness H, is q = −f0 b / (N² H). With L = N H / |f0|: */
export interface Surface {
  /** q for each unit of buoyancy [s/m]. */
  readonly pvPerBuoyancy: number;
  /** That of the background buoyancy [1/(m s)]. */
  readonly pvGradient: number;
  /** −q/ψ = (K/L) tanh(KL) [1/m²] for a wavenumber K. */
  stiffness(wavenumber: number): number;
  /** ∫ (ψ/ψ at the top)² dz / H. */
  penetration(wavenumber: number): number;
}

function checkSurface({ layers, planet, scheme, bottom, background }: LayeredOptions): void {
  const refusal = (key: string[], problem: string) =>
    new InputError(`${problem} in surface quasi-geostrophy.`, { key });
  if (scheme?.name !== "spectral") throw refusal(["scheme"], "must be spectral");
  if (layers.thickness.length > 1) throw refusal(["layers", "thickness"], "must be one layer");
  if (layers.surfaceGravity !== undefined)
    throw refusal(["layers", "surfaceGravity"], "has no place");
  if (planet.f0 === 0) throw refusal(["planet", "f0"], "cannot be zero");
  if (bottom !== undefined) throw refusal(["geometry", "bottom"], "has no place");
  if (background?.slope) throw refusal(["background", "slope"], "has no place");
  if (planet.beta !== 0) {
    throw new InputError(
      "must be zero in surface quasi-geostrophy, whose interior has uniform PV.",
      {
        key: ["planet", "beta"],
        hint: "For waves, give surface.gradient.",
      },
    );
  }
}

export function surfaceOf(options: LayeredOptions): Surface | undefined {
  const { surface, planet, layers, initial } = options;
  if (!surface && initial?.buoyancy !== undefined)
    throw new InputError("needs surface quasi-geostrophy.", {
      key: ["initial", "buoyancy"],
      hint: "Give surface.buoyancyFrequency.",
    });
  if (!surface) return undefined;
  requireKnownOptions(surface, ["buoyancyFrequency", "floor", "gradient"], ["surface"]);
  checkSurface(options);
  const frequency = requireNumber(surface.buoyancyFrequency, "positive", [
    "surface",
    "buoyancyFrequency",
  ]);
  const [depth] = layers.thickness;
  const radius = (frequency * depth) / Math.abs(planet.f0);
  const pvPerBuoyancy = -planet.f0 / (frequency ** 2 * depth);
  const tanh = (wavenumber: number) => (surface.floor ? Math.tanh(wavenumber * radius) : 1);
  return {
    pvPerBuoyancy,
    pvGradient:
      pvPerBuoyancy * requireNumber(surface.gradient ?? 0, "finite", ["surface", "gradient"]),
    stiffness: (wavenumber) => (wavenumber / radius) * tanh(wavenumber),
    penetration: (wavenumber) =>
      wavenumber === 0
        ? 0
        : (1 - tanh(wavenumber) ** 2 + tanh(wavenumber) / (wavenumber * radius)) / 2,
  };
}

/** Adds the buoyancy to the output. */
export const buoyancyOutput = ({ pvPerBuoyancy }: Surface): Companion => ({
  name: "buoyancy",
  bind({ ocean }) {
    const buoyancyOf = ({ values }: { values: ArrayLike<number> }) =>
      gather(ocean, "cell", 1, (at) => values[at] / pvPerBuoyancy);
    return {
      catalogue: {
        fields: [
          {
            name: "buoyancy",
            description: "surface buoyancy",
            units: "m s-2",
            dims: ["layer", "y", "x"],
          },
        ],
        defaultFields: ["buoyancy"],
        diagnostics: [
          { name: "buoyancy_variance", description: "variance of the buoyancy", units: "m2 s-4" },
        ],
      },
      parts: {},
      from: Number.POSITIVE_INFINITY,
      afterStep() {},
      read: (name, flow) => (name === "buoyancy" ? buoyancyOf(flow.q) : undefined),
      diagnose({ q }) {
        const values = buoyancyOf(q);
        const mean = volumeMean(ocean, values);
        return {
          buoyancy_variance: volumeMean(
            ocean,
            values.map((value) => (value - mean) ** 2),
          ),
        };
      },
    };
  },
});
