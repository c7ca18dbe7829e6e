import type { Field, FieldSpace, Position } from "@rossby/core";
import type { WallRule } from "./walls.ts";

/**
 * Sets `tendency` to −∇·(u (q + gradient · y)) in every wet cell, or at every interior vertex, with
 * u = −ψ_y and v = ψ_x. ψ lives on vertices and must be constant along each shore. What it leaves on
 * land has no meaning. On a periodic grid, q and ψ must have been wrapped.
 *
 * A scheme on vertices reads q on the coast too. It adds to `islands`, as [layer][island], the rate at
 * which ∫ q dA flows into the water that each island's own vertices stand for.
 */
export type Advect = (
  tendency: Field,
  q: Field,
  psi: Field,
  gradient: number,
  islands?: Float64Array,
) => void;

/** A way of advecting a field. */
export interface AdvectionScheme {
  readonly name: string;
  /** Where q lives. Default: `cell`. */
  readonly position?: Position;
  /** Whether it damps nothing, as leapfrog requires. Default: false. */
  readonly neutral?: boolean;
  /** On vertices: whether it sets the tendency on the coast too, so that q is stepped there. Default: false. */
  readonly wallNodes?: boolean;
  /** On vertices: the order of the Laplacian that links q and ψ. Default: 2. */
  readonly laplacianOrder?: 2 | 4;
  /** The size of its fastest rate, in units of |u|/dx + |v|/dy. It limits the time step. */
  readonly spectralRadius: number;
  /** Its fastest rate of damping at any point, in the same units. It sets the default Courant number. */
  readonly stiffness?: number;
  /** If it is a linear upwind scheme: its widest stencil, and how that narrows. Its adjoint is made from these. @internal */
  readonly upwind?: { points: 3 | 5; wallRule: WallRule } | undefined;
  bind(space: FieldSpace): Advect;
}
