import type { Field } from "@rossby/core";
import type { Flow, Ocean } from "../ocean.ts";

/** A term at work in one model. */
export interface BoundTerm {
  /** Adds its part of ∂q/∂t [1/s²] on cells. What it adds on land is discarded. */
  addTo(tendency: Field, flow: Flow): void;
  /** Its fastest rate of decay [1/s], which limits an adaptive step. */
  readonly dampingRate?: number;
  /** Shortens a proposed adaptive step [s], which may be infinite, to one that suits the term. */
  limitStep?(time: number, step: number): number;
}

/** One part of the right-hand side of the PV equation. One value can serve many models. */
export interface Term {
  readonly name: string;
  bind(ocean: Ocean): BoundTerm;
}
