import type { AdvectionScheme } from "@rossby/advection";
import type { Catalogue, ModelState, Parts } from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { DealiasingOptions } from "@rossby/spectral";
import type { Flow, Ocean } from "./ocean.ts";
import type { Diagnostics } from "./output/diagnostics.ts";
import type { State } from "./state.ts";

/** One named part of the state's rate of change. */
export interface Process {
  readonly name: string;
  /** Sets `rate` to this part, with zero on land, for the model's present flow. */
  evaluate(rate: State, flow: Flow): void;
}

/** What a companion knows of the model that it follows. */
export interface Host {
  readonly ocean: Ocean;
  /** The scheme of q, if it is advected by fluxes between cells, and its stepper, if another field can repeat that. @internal */
  readonly fluxes: { scheme: AdvectionScheme; stepper: Stepper | undefined } | undefined;
  /** With the spectral scheme. @internal */
  readonly dealiasing: DealiasingOptions | undefined;
  /** The advection of q + βy + f0 h/H, with all that the scheme dissipates. */
  readonly advection: Process;
  readonly terms: readonly Process[];
  /** The flow at time 0. */
  readonly flow: Flow;
  /** The model's own diagnostics of its present flow. */
  diagnose(): Diagnostics;
}

/** A companion at work in one model. A flow's fields are valid only during the call that gets them. */
export interface BoundCompanion {
  /** What it adds to the model's catalogue. */
  readonly catalogue: Partial<Catalogue>;
  readonly notices?: readonly string[];
  /** All that it carries from one step to the next. */
  readonly parts: Parts;
  /** Takes over from the model in restoring `parts`, if a saved state need not have them all. */
  restore?(state: ModelState, flow: Flow): void;
  /** It is not told of the steps that end at or before this time [s]. Default: 0. */
  readonly from?: number;
  /** Called as a step of some length [s] begins. */
  beforeStep?(flow: Flow, step: number): void;
  /** If the host has `fluxes`: called with each later flow at which its stepper takes a tendency. @internal */
  atStage?(flow: Flow): void;
  /**
   * If the host has `dealiasing`: called with the flow at the end of a step, before it is filtered, and
   * with whether the stepper took tendencies at later stages than the first.
   * @internal
   */
  atFilter?(flow: Flow, staged: boolean): void;
  /** The step is the one that was taken, which relaxation stretches a little. */
  afterStep(flow: Flow, step: number): void;
  /** A copy of one of its own variables, or nothing if the name is not its own. */
  read?(name: string, flow: Flow): Float64Array | undefined;
  diagnose?(flow: Flow): Record<string, number>;
  probe?(x: number, y: number): Record<string, number | number[]>;
}

/** Something that follows the flow without changing it: a tracer, floats, statistics. */
export interface Companion {
  readonly name: string;
  bind(host: Host): BoundCompanion;
}
