import {
  type Field,
  type Grid,
  InputError,
  requireKnownOptions,
  requireNumber,
} from "@rossby/core";
import { kernels } from "../kernels.generated.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { State } from "../state.ts";
import type { Term } from "./term.ts";
import { bindVorticity } from "./vorticity.ts";
import { storeWallFaces } from "./wall-faces.ts";

/** The vorticity ζ where q lives, and Laplacians of it that honour the walls. */
function bindDiffusion(ocean: Ocean) {
  const { space, states, coast } = ocean;
  const { layout, layers, grid } = space;
  const library = space.workspace.load(kernels);
  const { compute } = bindVorticity(ocean);
  const vorticity = space.create(states.position);
  const wallFaces = storeWallFaces(ocean);
  const [inverseDx2, inverseDy2] = [1 / grid.dx ** 2, 1 / grid.dy ** 2];
  const job = library.record("Diffusion", {
    layout,
    layers,
    vorticity,
    inverseDx2,
    inverseDy2,
    ...wallFaces.members,
  });
  const diffuse = (out: Field, accumulate: number, factor: number, field: Field) =>
    library.run("diffuse", job.set({ out, accumulate, factor, field }), space.bands * layers);

  return {
    /** The largest eigenvalue of −∇² [1/m²]. */
    largestEigenvalue: 4 * (inverseDx2 + inverseDy2),
    vorticityOf(flow: Flow): Field {
      compute(vorticity, flow);
      space.wrap(vorticity);
      job.set({ psi: flow.psi });
      return vorticity;
    },
    /** Only free slip allows a factor other than 1. */
    setLaplacian(out: Field, field: Field, factor = 1): void {
      diffuse(out, 0, factor, field);
      coast?.setLaplacian(out, field);
      space.wrap(out);
    },
    /** Adds factor · ∇²f to q, and factor · ∮ ∂f/∂n dl to the circulations. */
    addLaplacian({ q, circulation }: State, factor: number, field: Field): void {
      diffuse(q, 1, factor, field);
      if (!coast) wallFaces.drain(circulation);
      for (let layer = 0; layer < layers; layer++)
        coast?.addFlux(circulation, factor, field, layer);
    },
  };
}

/** Laplacian viscosity in every layer: ∂q/∂t = ν ∇²ζ, with ν in m²/s. */
export function viscosity(coefficient: number): Term {
  requireNumber(coefficient, "nonNegative", ["friction", "viscosity"]);
  return {
    name: "viscosity",
    damping: { layers: "all", rate: (square) => coefficient * square },
    bind(ocean) {
      const { vorticityOf, addLaplacian, largestEigenvalue } = bindDiffusion(ocean);
      return {
        addTo: (rate, flow) => addLaplacian(rate, coefficient, vorticityOf(flow)),
        dampingRate: coefficient * largestEigenvalue,
        reach: 2,
        fused: { viscosity: coefficient },
      };
    },
  };
}

/** Biharmonic viscosity in every layer: ∂q/∂t = −ν₄ ∇⁴ζ = −ν₄ ∇⁶ψ, with ν₄ in m⁴/s. */
export function biharmonicViscosity(coefficient: number): Term {
  requireNumber(coefficient, "nonNegative", ["friction", "biharmonic"]);
  return {
    name: "biharmonic viscosity",
    damping: { layers: "all", rate: (square) => coefficient * square ** 2 },
    bind(ocean) {
      const { vorticityOf, setLaplacian, addLaplacian, largestEigenvalue } = bindDiffusion(ocean);
      const laplacian = ocean.space.create(ocean.states.position);
      return {
        addTo(rate, flow) {
          setLaplacian(laplacian, vorticityOf(flow));
          addLaplacian(rate, -coefficient, laplacian);
        },
        dampingRate: coefficient * largestEigenvalue ** 2,
        reach: 3,
        fused: { biharmonic: coefficient },
      };
    },
  };
}

/** The order and the strength of `hyperviscosity`. */
export interface HyperviscosityOptions {
  /** n, from 1 to 8. */
  order: number;
  /** νₙ [m²ⁿ/s] */
  coefficient?: number | undefined;
  /** Instead of that, the time [s] in which it damps a wave two cells long. */
  timescale?: number | undefined;
}

/** The rate of damping [1/s] of a wave with some K², given that of the wave two cells long. */
function hyperviscousRate(
  options: HyperviscosityOptions,
): (square: number, shortest: number) => number {
  const key = ["friction", "hyperviscosity"];
  const { order, coefficient, timescale } = options;
  requireKnownOptions(options, ["order", "coefficient", "timescale"], key);
  if (requireNumber(order, "count", [...key, "order"]) > 8)
    throw new InputError("must be at most 8.", { key: [...key, "order"] });
  if (coefficient !== undefined && timescale === undefined) {
    requireNumber(coefficient, "nonNegative", [...key, "coefficient"]);
    return (square) => coefficient * square ** order;
  }
  if (coefficient !== undefined || timescale === undefined)
    throw new InputError("needs either a coefficient or a timescale.", { key });
  requireNumber(timescale, "positive", [...key, "timescale"]);
  return (square, shortest) => (square / shortest) ** order / timescale;
}

const finest = ({ dx, dy }: Grid) => Math.min(dx, dy);

/** ∂q/∂t = −νₙ (−∇²)ⁿ ζ in every layer. Above n = 2, walls must be free-slip. */
export function hyperviscosity(options: HyperviscosityOptions): Term {
  const rateOf = hyperviscousRate(options);
  const { order } = options;
  return {
    name: "hyperviscosity",
    damping: {
      layers: "all",
      rate: (square, grid) => rateOf(square, (Math.PI / finest(grid)) ** 2),
    },
    bind(ocean) {
      const { space, states, walls } = ocean;
      const shortest = (2 / finest(space.grid)) ** 2;
      if (order <= 2)
        return [viscosity, biharmonicViscosity][order - 1](rateOf(1, shortest)).bind(ocean);
      if (walls !== "free-slip" && !ocean.waves)
        throw new InputError("must be free-slip with hyperviscosity above order 2.", {
          key: ["friction", "walls"],
        });
      const { vorticityOf, setLaplacian, addLaplacian, largestEigenvalue } = bindDiffusion(ocean);
      const powers = [space.create(states.position), space.create(states.position)];
      const dampingRate = rateOf(largestEigenvalue, shortest);
      return {
        // Each Laplacian is scaled to order one, which keeps 32-bit values in range.
        addTo(rate, flow) {
          let field = vorticityOf(flow);
          for (let n = 1; n < order; n++) {
            setLaplacian(powers[n % 2], field, -1 / largestEigenvalue);
            field = powers[n % 2];
          }
          addLaplacian(rate, dampingRate / largestEigenvalue, field);
        },
        dampingRate,
        reach: order + 1,
      };
    },
  };
}
