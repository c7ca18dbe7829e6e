import type { Field, Parts } from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { Limits } from "@rossby/integrators/internal";
import type { Host } from "../companion.ts";
import type { Flow, Ocean } from "../ocean.ts";
import type { LayeredOptions } from "../options.ts";
import type { Diagnostics } from "../output/diagnostics.ts";
import type { State } from "../state.ts";
import type { BoundTerm } from "../terms/term.ts";

/** A scheme with its stepper, at work on one ocean. It holds the state. */
export interface Dynamics {
  readonly limits: Limits;
  readonly fluxes: Host["fluxes"];
  readonly dealiasing?: Host["dealiasing"];
  /** The model's terms, in their order. Each adds to a rate on the grid. */
  readonly terms: readonly BoundTerm[];
  /** max (|u|/dx + |v|/dy) [1/s] of the flow that the next step begins with. */
  readonly courantRate: number;
  /** The state, and all else that it carries from one step to the next. */
  readonly parts: Parts;
  /** If its steps are elastic, the factor by which the last one was longer than asked. */
  readonly stretch?: number | undefined;
  /** If it keeps two time levels, ψ of the older one. */
  readonly earlierPsi?: Field;
  /** The present flow, on the grid. */
  flowAt(time: number): Flow;
  step(
    time: number,
    step: number,
    atStage: (flow: Flow) => void,
    atFilter: (flow: Flow, staged: boolean) => void,
  ): void;
  /** Works out anew what follows from the parts, after they have been restored. */
  resume(): void;
  /** Sets `rate` to the advection of the present flow. What it leaves on land has no meaning. */
  advect(rate: State, flow: Flow): void;
  /** ψ of any state or rate on the grid, on cells or on vertices, in a new field. */
  streamfunctionOf(state: State): Field;
  /** The diagnostics and the probes that it knows better than the grid does. */
  diagnose?(): Partial<Diagnostics>;
  probe?(x: number, y: number): { psi: number[]; q: number[] };
}

/** A scheme that keeps its state in a form of its own, and shows it at the cell centres. */
export interface OwnScheme {
  readonly name: string;
  readonly position: "cell";
  /** Whether it damps nothing. Default: false. */
  readonly neutral?: boolean;
  /** The model's grid cuts each given cell into this many parts each way. Default: 1. @internal */
  readonly refinement?: number;
  /** If it is the spectral scheme. @internal */
  readonly dealiasing?: Host["dealiasing"];
  /** @internal */
  dynamics(
    ocean: Ocean,
    options: Pick<LayeredOptions, "initial" | "terms"> & { stepper: Stepper },
  ): Dynamics;
}
