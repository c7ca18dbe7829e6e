import type { Field, FieldSpace, Layers, Planet, VerticalModes } from "@rossby/core";

/** What does not change during a run. */
export interface Ocean {
  /** Holds the grid and the basin, and makes fields. */
  readonly space: FieldSpace;
  readonly planet: Planet;
  readonly layers: Layers;
  readonly modes: VerticalModes;
}

/** The state at one stage of a step. Read it; do not write to it. */
export interface Flow {
  /** The PV anomaly ∇²ψ − Sψ, on cells [1/s]. */
  readonly q: Field;
  /** On vertices [m²/s]. */
  readonly psi: Field;
  /** [s] */
  readonly time: number;
}
