// Closures that are stresses of the resolved flow. Δ is √(dx dy), D_T = u_x − v_y and D_S = v_x + u_y.
import { type Field, requireKnownOptions, requireNumber } from "@rossby/core";
import type { Flow, Ocean } from "../ocean.ts";
import type { BoundTerm, Term } from "../terms/term.ts";
import { pointwiseOf, stressesOf } from "./calculus.ts";

/** What a closure works with: derivatives, products, and four fields. */
function toolsOf(ocean: Ocean) {
  const { space } = ocean;
  const stresses = stressesOf(ocean);
  const area = space.grid.dx * space.grid.dy;
  const [tension, shear, first, second] = [0, 1, 2, 3].map(() => space.create("vertex"));
  const strain = (flow: Flow) => {
    stresses.derive(tension, "tension", flow);
    stresses.derive(shear, "shear", flow);
  };
  /** Δ² times the largest eigenvalue of −∇². */
  const sharpness = area * stresses.largestEigenvalue;
  return {
    ...pointwiseOf(ocean),
    stresses,
    area,
    sharpness,
    strain,
    tension,
    shear,
    first,
    second,
  };
}

type Tools = ReturnType<typeof toolsOf>;

/** Sets the first field to factor · √(D_T² + D_S²). */
const strainRate = (
  { magnitude, stresses, tension, shear, first, second }: Tools,
  factor: number,
) => magnitude(first, factor, shear, stresses.toPoints(second, tension));

/** The stress ν (D_T, D_S), for a ν that is worked out after the strain. */
function viscousStress(tools: Tools, viscosityOf: (flow: Flow) => Field): BoundTerm["addTo"] {
  const { stresses, product, strain, tension, shear, second } = tools;
  return (rate, flow) => {
    strain(flow);
    const viscosity = viscosityOf(flow);
    product(tension, 1, tension, stresses.toBetween(second, viscosity));
    stresses.addStress(rate, tension, product(shear, 1, shear, viscosity));
  };
}

function constantOf(
  name: string,
  options: { constant?: number | undefined },
  usual: number,
): number {
  return requireNumber(options.constant ?? usual, "nonNegative", ["closures", name, "constant"]);
}

/** The viscosity ν = (C Δ)² √(D_T² + D_S²) of Smagorinsky (1963). The `constant` C is 0.1 by default. */
export function smagorinsky(options: { constant?: number | undefined } = {}): Term {
  requireKnownOptions(options, ["constant"], ["closures", "smagorinsky"]);
  const square = constantOf("smagorinsky", options, 0.1) ** 2;
  return {
    name: "smagorinsky",
    bind(ocean) {
      const tools = toolsOf(ocean);
      return {
        addTo: viscousStress(tools, () => strainRate(tools, square * tools.area)),
        dampingPerCourantRate: 2 * square * tools.sharpness,
      };
    },
  };
}

/** The viscosity ν = (C Δ/π)³ |∇ζ| of Leith (1968). The `constant` C is 1 by default. */
export function leith(options: { constant?: number | undefined } = {}): Term {
  requireKnownOptions(options, ["constant"], ["closures", "leith"]);
  const cube = (constantOf("leith", options, 1) / Math.PI) ** 3;
  return {
    name: "leith",
    bind(ocean) {
      const tools = toolsOf(ocean);
      const { stresses, magnitude, first, second } = tools;
      const viscosityOf = (flow: Flow) =>
        magnitude(
          first,
          cube * tools.area ** 1.5,
          stresses.derive(first, "vorticityX", flow),
          stresses.derive(second, "vorticityY", flow),
        );
      return {
        addTo: viscousStress(tools, viscosityOf),
        dampingPerCourantRate: 2 * cube * tools.sharpness,
      };
    },
  };
}

/** The stress κ ζ (−D_S, D_T) of Zanna and Bolton (2020). The `coefficient` κ [m²] is −0.19 Δ² by default. */
export function zannaBolton(options: { coefficient?: number | undefined } = {}): Term {
  const key = ["closures", "zannaBolton"];
  requireKnownOptions(options, ["coefficient"], key);
  requireNumber(options.coefficient ?? 0, "finite", [...key, "coefficient"]);
  return {
    name: "zanna bolton",
    bind(ocean) {
      const { stresses, product, strain, area, tension, shear, first, second } = toolsOf(ocean);
      const { coefficient = -0.19 * area } = options;
      return {
        // Each product has ζ on q's points, so that the two do equal and opposite work.
        addTo(rate, flow) {
          strain(flow);
          const vorticity = stresses.derive(first, "vorticity", flow);
          product(shear, -coefficient, shear, vorticity);
          const b = product(first, coefficient, vorticity, stresses.toPoints(second, tension));
          stresses.addStress(rate, stresses.toBetween(second, shear), b);
        },
        dampingPerCourantRate: (Math.abs(coefficient) * stresses.largestEigenvalue) / 2,
      };
    },
  };
}

/** The strength of `backscatter`. */
export interface BackscatterOptions {
  /** C of the biharmonic viscosity. Default: 0.08. */
  constant?: number | undefined;
  /** The share of the dissipated energy that comes back. Default: 0.99. */
  fraction?: number | undefined;
}

/**
 * The backscatter of Jansen and Held (2014): ∂q/∂t = −∇²(ν₄ ∇²ζ) + ν ∇²ζ, with ν₄ = C² Δ⁴ √(D_T² + D_S²).
 * ν is the one negative number for the whole sea that returns a share of the energy which ν₄ takes.
 */
export function backscatter(options: BackscatterOptions = {}): Term {
  const key = ["closures", "backscatter"];
  requireKnownOptions(options, ["constant", "fraction"], key);
  const square = constantOf("backscatter", options, 0.08) ** 2;
  const fraction = requireNumber(options.fraction ?? 0.99, "nonNegative", [...key, "fraction"]);
  return {
    name: "backscatter",
    bind(ocean) {
      const { states } = ocean;
      const tools = toolsOf(ocean);
      const { stresses, product, strain, area, second } = tools;
      const [dissipation, diffusion] = [states.create(), states.create()];
      return {
        addTo(rate, flow) {
          states.clear(dissipation);
          states.clear(diffusion);
          strain(flow);
          const viscosity = strainRate(tools, square * area ** 2);
          product(second, 1, viscosity, stresses.derive(second, "vorticityLaplacian", flow));
          stresses.addLaplacian(dissipation, -1, second);
          stresses.addLaplacian(diffusion, 1, stresses.derive(second, "vorticity", flow));
          const [taken, perViscosity] = [dissipation, diffusion].map((part) =>
            stresses.powerOf(part, flow),
          );
          const returning = perViscosity === 0 ? 0 : (-fraction * taken) / perViscosity;
          states.combine(rate, [1, 1, returning], [rate, dissipation, diffusion]);
        },
        dampingPerCourantRate: 2 * square * tools.sharpness ** 2,
      };
    },
  };
}
