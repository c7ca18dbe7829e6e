// Essentially non-oscillatory schemes on vertices, with fourth-order velocities.
import { InputError, requireKnownOptions } from "@rossby/core";
import { bindEno, type EnoMethod } from "./eno-sweeps.ts";
import type { AdvectionScheme } from "./scheme.ts";

/** How an ENO scheme chooses its stencils. */
export interface EnoOptions {
  /** The nodes of a stencil, from 2 to 6. Default: 5, or 4 in flux form. */
  order?: number | undefined;
  /** Whether a stencil stays central unless another is twice as smooth. Default: true, or false in flux form. */
  bias?: boolean | undefined;
}

/** The options of `enoFlux`. */
export interface EnoFluxOptions extends EnoOptions {
  /** `llf` (the default) is local Lax-Friedrichs. `none` is plain upwinding, which is unstable near walls. */
  splitting?: "llf" | "none" | undefined;
}

/** Lax-Friedrichs' damping on one-sided stencils, found by trial. A step that outruns it makes spikes. */
const STIFFNESS = 6.25;

function schemeOf(method: EnoMethod, spectralRadius: number): AdvectionScheme {
  const { name, order, bias } = method;
  if (!(Number.isInteger(order) && order >= 2 && order <= 6))
    throw new InputError(`must be from 2 to 6, not ${order}.`, { key: ["scheme", "order"] });
  if (typeof bias !== "boolean")
    throw new InputError(`must be true or false, not ${bias}.`, { key: ["scheme", "bias"] });
  return { name, position: "vertex", spectralRadius, bind: (space) => bindEno(space, method) };
}

/**
 * Advective ENO with global Lax-Friedrichs (Walsteijn 1994), for turbulence with no viscosity:
 * u q_x = ½ (u + α) D⁻q + ½ (u − α) D⁺q, with α = 1.1 max |u|. q on a wall is advected along it.
 */
export function eno(options: EnoOptions = {}): AdvectionScheme {
  requireKnownOptions(options, ["order", "bias"], ["scheme"]);
  const { order = 5, bias = true } = options;
  return {
    ...schemeOf({ name: "eno", form: "advective", order, bias }, 3.1),
    wallNodes: true,
    stiffness: STIFFNESS,
  };
}

/** Flux-form ENO (Walsteijn 1994). It moves PV by fluxes, but makes spikes at stagnation points. */
export function enoFlux(options: EnoFluxOptions = {}): AdvectionScheme {
  requireKnownOptions(options, ["order", "bias", "splitting"], ["scheme"]);
  const { order = 4, bias = false, splitting = "llf" } = options;
  if (splitting !== "llf" && splitting !== "none")
    throw new InputError(`must be llf or none, not ${splitting}.`, {
      key: ["scheme", "splitting"],
    });
  const form = splitting === "llf" ? "splitFlux" : "upwindFlux";
  return { ...schemeOf({ name: "eno-flux", form, order, bias }, 3.1), stiffness: STIFFNESS };
}

/**
 * Hamilton-Jacobi ENO-4 (Kacimi, Aliziane and Khouider 2012), with the fourth-order Laplacian. The
 * flow is mirrored in the walls, so it is of fourth order where they have no vorticity.
 */
export const eno4 = (): AdvectionScheme => ({
  ...schemeOf({ name: "eno4", form: "hamiltonJacobi", order: 4, bias: false }, 3),
  laplacianOrder: 4,
});
