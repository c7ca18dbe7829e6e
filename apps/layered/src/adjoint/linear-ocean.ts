// What differentiation needs of a scheme. The weights λ of an adjoint are per unit of thickness,
// δJ = Σ H λ δx, because the inversion is symmetric in that inner product.
import type { Linearisation } from "@rossby/adjoint/internal";
import { InputError } from "@rossby/core";
import type { BoundTerm, Term } from "../terms/term.ts";

/** Values at the points of all layers, x varying fastest, as a model's `read` gives them. */
export interface FlowValues {
  psi: Float64Array;
  q: Float64Array;
}

/** q and the islands' circulations, as [layer][island]. */
export interface StateValues {
  q: Float64Array;
  circulation: Float64Array;
}

export interface LinearOcean<Vector, Base> extends Linearisation<Vector, Base> {
  /** The model's present flow. */
  present(): FlowValues;
  /** The flow of a change to the state. */
  observe(change: Vector): FlowValues;
  /** Its transpose: adds the weights of a flow to those of the state. */
  inject(sum: Vector, weights: Partial<FlowValues>): void;
  write(out: Vector, values: StateValues): void;
  read(vector: Vector): StateValues;
  /** Adds a change to the model's saved state. */
  shift(saved: Record<string, Float64Array>, change: Vector): void;
  /** Summed over the calls of `adjoint`: the weight of a steady source of PV, and for each term that of a factor on it. */
  readonly source: Vector;
  readonly factors: Float64Array;
}

/** Whether a term depends on the flow. It must then be linear. */
export function isFriction({ name }: Term, { reach }: BoundTerm): boolean {
  if (reach !== undefined) return reach > 0;
  throw new InputError(`The term "${name}" has no adjoint.`, {
    hint: "Gradients take wind, heating, given forcing, linear drag and viscosities.",
  });
}
