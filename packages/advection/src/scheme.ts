import type { Field, FieldSpace } from "@rossby/core";

/**
 * Sets `tendency` to −∇·(u (q + gradient · y)) in every wet cell, with u = −ψ_y and v = ψ_x.
 * q lives on cells and ψ on vertices; ψ must be constant along each coast. What it leaves in dry
 * cells has no meaning.
 */
export type Advect = (tendency: Field, q: Field, psi: Field, gradient: number) => void;

/** A way of advecting a field. */
export interface AdvectionScheme {
  readonly name: string;
  /** The size of its fastest rate, in units of |u|/dx + |v|/dy. It limits the time step. */
  readonly spectralRadius: number;
  bind(space: FieldSpace): Advect;
}
