// The ocean as M dx/dt = F(x), with the unknowns and the equations scaled as in Bernsen et al. (2010).

import type { KrylovProblem, Split, SteadyProblem } from "@rossby/continuation";
import { jacobianAction } from "@rossby/continuation/internal";
import {
  arraySpace,
  bestEffort,
  gmres,
  type LinearMap,
  type SparseMatrix,
  sparseDiagonal,
} from "@rossby/linalg";
import { Gauges } from "../barotropic.ts";
import { Equations } from "../equations.ts";
import type { Physics } from "../physics.ts";
import { mixingPattern } from "./patterns.ts";
import { type InnerCounters, tailoredPreconditioner } from "./preconditioner.ts";

/** Of u and v, η, T and S, and of their rates of change, in SI units. */
const STATE_SCALES = [1e-2, 0.1, 10, 1];
const RATE_SCALES = [1e-8, 1e-4, 1e-6, 1e-7];

const LINEAR_SOLVE = { tolerance: 1e-8, maxIterations: 100, restart: 100, flexible: true };

export class OceanProblem implements SteadyProblem, KrylovProblem {
  readonly equations: Equations;
  readonly #gauges: Gauges;
  readonly #state: Float64Array;
  #mass: SparseMatrix | undefined;

  constructor(
    readonly physics: Physics,
    readonly counters: InnerCounters = { dynamicsSolves: 0, innerIterations: 0 },
  ) {
    this.equations = new Equations(physics);
    this.#gauges = new Gauges(physics);
    this.#state = new Float64Array(this.equations.size);
  }

  /** out = values · scale^power, part by part. */
  #rescale(out: Float64Array, values: Float64Array, scales: number[], power: 1 | -1): Float64Array {
    const { velocity, height, tracers } = this.equations.partsOf(values);
    let at = 0;
    for (const [part, { length }] of [velocity, height, ...tracers].entries()) {
      const factor = scales[part] ** power;
      for (const end = at + length; at < end; at++) out[at] = factor * values[at];
    }
    return out;
  }

  /** The state in SI units of some unknowns. */
  stateOf(x: Float64Array, out: Float64Array = new Float64Array(x.length)): Float64Array {
    return this.#rescale(out, x, STATE_SCALES, 1);
  }

  #rates(x: Float64Array, { smooth = false, mixing = false }): Float64Array {
    const { equations } = this;
    const out = new Float64Array(x.length);
    const [rates, state] = [
      equations.partsOf(out),
      equations.partsOf(this.stateOf(x, this.#state)),
    ];
    if (smooth) {
      equations.addSmoothTerms(rates, state);
      rates.height.set(this.#gauges.meansOf(state.height).map((mean) => mean * GAUGE_RATE));
    }
    if (mixing && state.tracers.length > 0)
      equations.addVerticalMixing(
        rates.tracers,
        state.tracers,
        equations.buoyancyOf(state.tracers),
      );
    return this.#rescale(out, out, RATE_SCALES, -1);
  }

  residual(x: Float64Array): Float64Array {
    return this.#rates(x, { smooth: true, mixing: true });
  }

  get split(): Required<Split> | undefined {
    const { sector, targets } = this.physics;
    if (targets.length === 0) return undefined;
    return {
      stiff: (x) => this.#rates(x, { mixing: true }),
      rest: (x) => this.#rates(x, { smooth: true }),
      pattern: mixingPattern(sector, this.equations.size),
      nudge: 1e-8,
    };
  }

  /** Continuity is a constraint under a lid, and so are the gauges. */
  get mass(): SparseMatrix {
    if (this.#mass) return this.#mass;
    const diagonal = this.stateOf(new Float64Array(this.equations.size).fill(1));
    const { height } = this.equations.partsOf(this.#rescale(diagonal, diagonal, RATE_SCALES, -1));
    height.fill(0, 0, this.physics.free ? this.#gauges.count : height.length);
    this.#mass = sparseDiagonal(diagonal);
    return this.#mass;
  }

  preconditioner(
    x: Float64Array,
    action: LinearMap<Float64Array>,
    shift = 0,
  ): LinearMap<Float64Array> {
    const { equations, counters } = this;
    const gauges = this.#gauges;
    const [unknowns, right] = [new Float64Array(x.length), new Float64Array(x.length)];
    const inverse = tailoredPreconditioner({
      equations,
      gauges,
      shift,
      counters,
      state: equations.partsOf(this.stateOf(x)),
      action: (out, change) => {
        action(out, this.#rescale(unknowns, change, STATE_SCALES, -1));
        this.#rescale(out, out, RATE_SCALES, 1);
      },
    });
    return (out, b) => {
      const { height } = equations.partsOf(this.#rescale(right, b, RATE_SCALES, 1));
      for (let n = 0; n < gauges.count; n++) height[n] /= GAUGE_RATE;
      inverse(out, right);
      this.#rescale(out, out, STATE_SCALES, -1);
    };
  }

  linearise(x: Float64Array, shift = 0): (b: Float64Array) => Float64Array {
    const product = jacobianAction(this, x.slice(), { central: true });
    const action: LinearMap<Float64Array> = (out, v) => {
      product(out, v);
      if (shift === 0) return;
      const { values } = this.mass;
      for (let n = 0; n < out.length; n++) out[n] -= shift * values[n] * v[n];
    };
    const preconditioner = this.preconditioner(x, action, shift);
    const solve = gmres(arraySpace(x.length), action, { ...LINEAR_SOLVE, preconditioner });
    return (b) => {
      const y = new Float64Array(b.length);
      // Near a singular point rounding keeps the residual up. The caller judges what it gets.
      bestEffort(solve)(y, b);
      return y;
    };
  }
}

/** Turns a gauge's mean height into a rate of the usual size [1/s]. */
const GAUGE_RATE = RATE_SCALES[1] / STATE_SCALES[1];
