import type { Field, Grid, KeyPath } from "@rossby/core";
import type { StepLimit } from "@rossby/integrators";
import type { Flow, Ocean } from "../ocean.ts";
import type { State } from "../state.ts";

/** A field on cells, zero on land, whose mean around each vertex times `weight` adds to a layer's ∂q/∂t. */
export interface CellSource {
  layer: number;
  weight: number;
  cells: Field;
}

/** A term in a form that `arakawaLeapfrog` applies within its one pass, in place of `addTo`. */
export interface Fused {
  readonly viscosity?: number;
  readonly biharmonic?: number;
  readonly bottomDrag?: number;
  readonly sources?: readonly CellSource[];
  /** Adds what the sources do to the circulations and the means. */
  addToShores?(rate: State): void;
}

/** A term at work in one model. */
export interface BoundTerm extends StepLimit {
  /**
   * Adds its part of the state's rate of change: ∂q/∂t [1/s²] and, for a force, its integral around
   * each island [m²/s²]. What it adds to q on land is discarded.
   */
  addTo(rate: State, flow: Flow): void;
  /** The upward flow [m/s] that it drives through an interface, at the cell centres. */
  crossFlow?(interfaceIndex: number, time: number): Float64Array;
  /**
   * For a steady problem. A term that is linear in ψ, and whose PV only moves between neighbours, gives
   * how many steps from a vertex it reads ψ. One that does not depend on the flow gives 0.
   */
  readonly reach?: number | undefined;
  /** The key of a field of its that varies in time. */
  readonly varying?: KeyPath | undefined;
  /** @internal */
  readonly fused?: Fused | undefined;
  /** What it has assumed. */
  readonly notices?: readonly string[];
}

export const damps = ({ dampingRate, dampingPerCourantRate }: BoundTerm): boolean =>
  Boolean(dampingRate || dampingPerCourantRate);

/** Friction that multiplies each wave of ζ by a factor: ∂q/∂t = −rate(K²) ζ. */
export interface Damping {
  readonly layers: "all" | "bottom";
  /** [1/s], from the square of the wavenumber [1/m²]. */
  rate(squaredWavenumber: number, grid: Grid): number;
}

/** One part of the right-hand side of the PV equation. One value can serve many models. */
export interface Term {
  readonly name: string;
  /** If that is all that it is, the spectral scheme applies this and does not call `bind`. */
  readonly damping?: Damping | undefined;
  bind(ocean: Ocean): BoundTerm;
}
