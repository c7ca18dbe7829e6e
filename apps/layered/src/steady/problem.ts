import { arakawa } from "@rossby/advection";
import {
  type NewtonStep,
  ramping,
  type SteadyProblem,
  type SteadyState,
} from "@rossby/continuation";
import { residueFamily } from "@rossby/continuation/internal";
import { type FieldSource, finish, type Grid, InputError, type Work } from "@rossby/core";
import { analyticSource, largest } from "@rossby/core/internal";
import type { SparseMatrix } from "@rossby/linalg";
import { equationOf } from "../dynamics/equation.ts";
import { wetPoints } from "../lattice.ts";
import { createOcean } from "../ocean.ts";
import { checkOptions, type InitialState, type LayeredOptions } from "../options.ts";
import { type Diagnostics, diagnose } from "../output/diagnostics.ts";
import { Bench } from "./bench.ts";
import { requireSteadyOptions } from "./refusals.ts";
import type { Structure } from "./structure.ts";
import type { Tendency } from "./tendency.ts";

/** Those of `layeredModel`. The scheme is `arakawa()`, and `initial` is where `solve` begins. */
export type SteadyOptions = LayeredOptions;

/** A mean heating whose part in ∂q/∂t is below this share of the forcing is round-off. */
const SLIGHT = 1e-9;

/**
 * The layered ocean as M dx/dt = F(x), for the methods of `@rossby/continuation`. The unknowns x are ψ [m²/s]
 * at the interior vertices and on the shores, and F is the tendency that `layeredModel` steps. The layers keep
 * the volumes that they have at rest.
 */
export class SteadyOcean implements SteadyProblem {
  readonly mass: SparseMatrix;
  /** What the user should know about its steady states. */
  readonly notices: readonly string[] = [];
  readonly #options: LayeredOptions;
  readonly #bench = Bench.shared;
  readonly #structure: Structure;
  /** The part of d(Mx)/dt that only moves interfaces as a whole. */
  readonly #drift: Float64Array | undefined;
  #latest: { x: Float64Array; jacobian: SparseMatrix } | undefined;

  constructor(options: SteadyOptions) {
    checkOptions(options);
    requireSteadyOptions(options);
    this.#options = { ...options, scheme: options.scheme ?? arakawa() };
    const tendency = this.#bench.tendencyOf(this.#options);
    this.#structure = tendency.structure;
    this.mass = tendency.structure.mass;
    const drift = tendency.drift();
    this.#drift = drift && this.mass.multiply(drift);
    if (this.#drift && largest(this.#drift) > SLIGHT * largest(tendency.rates(this.rest())))
      this.notices = [
        "The heating has a mean over a sea, so its interfaces sink or rise for ever. The flow is steady, and is shown with the volumes of rest.",
      ];
  }

  get #tendency(): Tendency {
    return this.#bench.tendencyOf(this.#options, this.#structure);
  }

  #requireFit(x: Float64Array): void {
    if (x.length !== this.mass.rows)
      throw new InputError(`This ocean has ${this.mass.rows} unknowns, not ${x.length}.`);
  }

  /** The unknowns of an ocean at rest. */
  rest(): Float64Array {
    return new Float64Array(this.mass.rows);
  }

  residual(x: Float64Array): Float64Array {
    this.#requireFit(x);
    const [rates, drift] = [this.#tendency.rates(x), this.#drift];
    const volumes = this.#structure.volumes.multiply(x);
    for (let n = 0; n < rates.length; n++) rates[n] += volumes[n] - (drift ? drift[n] : 0);
    return rates;
  }

  /** The search for eigenvalues asks several times at one state, so the last is kept. */
  jacobian(x: Float64Array): SparseMatrix {
    this.#requireFit(x);
    if (this.#latest?.x.every((value, n) => value === x[n])) return this.#latest.jacobian;
    const tendency = this.#tendency;
    const { background = [], space } = tendency.ocean;
    const held = background.map(({ onCells }) => largest(onCells) * space.grid.ly);
    const step = Math.max(largest(x), ...held) || 1;
    const jacobian = this.#structure.jacobian(
      tendency.reach,
      (at) => tendency.rates(at, false),
      x,
      step,
    );
    this.#latest = { x: x.slice(), jacobian };
    return jacobian;
  }

  #start(): Float64Array {
    if (!Object.values(this.#options.initial ?? {}).some((part) => part !== undefined))
      return this.rest();
    const options = { ...this.#options, terms: [], scheme: arakawa(), threads: 1 };
    return this.#structure.unknowns.gather(equationOf(createOcean(options), options).psi.read());
  }

  /** `solve`, step by step. */
  solving(start = this.#start()): Work<SteadyState, NewtonStep> {
    return ramping(residueFamily(this, start), start, { from: 0, to: 1 });
  }

  /**
   * A steady state, from some unknowns, from `initial` or from rest. If Newton's method does not reach one at
   * once, it is followed as the start's imbalance is let in, which from rest is a ramp of the forcing.
   */
  solve(start?: Float64Array): SteadyState {
    return finish(this.solving(start));
  }

  /** ψ [m²/s] of each layer at every vertex, for a state or a mode. x varies fastest, and land has its shore's value. */
  psi(x: Float64Array): Float64Array[] {
    this.#requireFit(x);
    const { unknowns } = this.#structure;
    return Array.from({ length: unknowns.layers }, (_, layer) => unknowns.spread(x, layer));
  }

  /** The `initial` with which `layeredModel` starts from a state, on the same grid and with `arakawa()`. */
  initial(x: Float64Array): InitialState {
    return {
      psi: this.psi(x).map((values): FieldSource => analyticSource(false, () => () => values)),
    };
  }

  diagnose(x: Float64Array): Diagnostics {
    this.#requireFit(x);
    const tendency = this.#tendency;
    return diagnose(tendency.ocean, tendency.flowOf(x));
  }

  /** The grid, and 1 for each of its vertices that touches water. @internal */
  get vertices(): { grid: Grid; wet: Uint8Array } {
    const { space } = this.#tendency.ocean;
    return { grid: space.grid, wet: wetPoints(space, "vertex") };
  }
}

/** Poses a layered ocean as a steady problem. That is quick, so a family may call it for each value of its parameter. */
export const steadyOcean = (options: SteadyOptions): SteadyOcean => new SteadyOcean(options);
