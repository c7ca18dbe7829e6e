import { InputError, requireNumber } from "@rossby/core";
import { dot } from "@rossby/core/internal";
import type { LinearFunction, Stepper, System } from "./stepper.ts";
import { sspRk3 } from "./tableaux.ts";

/** The equations that `integrate` solves, with their start and their steps. */
export interface InitialValueProblem {
  /** Sets `out` to du/dt, without the linear part. */
  tendency: System<Float64Array>["tendency"];
  /** The diagonal of a linear part A, which adds A u to du/dt. `etdrk4` integrates it exactly. */
  linear?: ArrayLike<number>;
  /** ⟨a, b⟩ of the invariant ½⟨u, u⟩ that a relaxed stepper keeps. Default: Σ a b. */
  product?(a: Float64Array, b: Float64Array): number;
  /** u at time 0. */
  initial: ArrayLike<number>;
  end: number;
  steps: number;
  /** Default: `sspRk3`. */
  stepper?: Stepper;
}

function diagonalFunction(diagonal: ArrayLike<number>): LinearFunction<Float64Array> {
  const factors = new Float64Array(diagonal.length);
  return {
    set: (f) => factors.set(Float64Array.from(diagonal, f)),
    addTo(out, vector) {
      for (let n = 0; n < out.length; n++) out[n] += factors[n] * vector[n];
    },
  };
}

function systemOf(problem: InitialValueProblem): System<Float64Array> {
  const { tendency, linear, product = dot, initial, stepper } = problem;
  if (linear && linear.length !== initial.length)
    throw new InputError(`needs ${initial.length} values, not ${linear.length}.`, {
      key: ["linear"],
    });
  const explicit = stepper?.exponential ? undefined : linear;
  return {
    create: () => new Float64Array(initial.length),
    tendency(out, state, time) {
      tendency(out, state, time);
      for (let n = 0; explicit && n < out.length; n++) out[n] += explicit[n] * state[n];
    },
    combine(out, weights, vectors) {
      for (let n = 0; n < out.length; n++) {
        let sum = 0;
        for (let k = vectors.length - 1; k >= 0; k--) sum += weights[k] * vectors[k][n];
        out[n] = sum;
      }
    },
    linearFunction: linear && !explicit ? () => diagonalFunction(linear) : undefined,
    innerProduct: () => ({ of: product, epsilon: Number.EPSILON }),
  };
}

/**
 * Solves ordinary differential equations on plain arrays, and returns u at `end`. The steps are equal,
 * except that each makes up for the stretch of a relaxed one before it.
 */
export function integrate(problem: InitialValueProblem): Float64Array {
  const { initial, end, steps, stepper = sspRk3 } = problem;
  const step = requireNumber(end, "finite", ["end"]) / requireNumber(steps, "count", ["steps"]);
  const system = systemOf(problem);
  const stepping = stepper.bind(system);
  const state = Float64Array.from(initial);
  const slope = system.create();
  for (let n = 0, lead = 0; n < steps; n++) {
    system.tendency(slope, state, n * step + lead);
    stepping.advance(state, slope, n * step + lead, step - lead);
    lead = ((stepping.stretch ?? 1) - 1) * (step - lead);
  }
  return state;
}
