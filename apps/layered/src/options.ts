import type { AdvectionScheme } from "@rossby/advection";
import type { FieldInput, GridSize, Layers, Planet, Precision, Region } from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { Term } from "./terms/term.ts";

/** One field for each layer, as q [1/s] or as ψ [m²/s]. */
export interface InitialState {
  q?: readonly FieldInput[] | undefined;
  psi?: readonly FieldInput[] | undefined;
}

export interface LayeredOptions {
  grid: GridSize;
  planet: Planet;
  layers: Layers;
  /** Positive or true on land. Default: the whole box is sea. */
  land?: FieldInput | undefined;
  /** Where on Earth the box lies, for the coordinates of output and maps. */
  region?: Region | undefined;
  /** Wind, friction and any others. Default: none. */
  terms?: readonly Term[] | undefined;
  /** Default: rest. */
  initial?: InitialState | undefined;
  /** Default: `upwind5()`. */
  scheme?: AdvectionScheme | undefined;
  /** Default: `sspRk3`. */
  stepper?: Stepper | undefined;
  /** The largest (|u|/dx + |v|/dy) dt of an adaptive step. Default: as large as is stable. */
  cfl?: number | undefined;
  /** Default: `float64`. */
  precision?: Precision | undefined;
  /** Default: as many as the machine has and the grid can use. It never changes a result. */
  threads?: number | undefined;
  /** What the user should know about how the inputs were prepared. It joins the model's notices. */
  notices?: readonly string[] | undefined;
}
