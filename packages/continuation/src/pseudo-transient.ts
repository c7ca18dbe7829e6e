// Pseudo-transient continuation: backward Euler steps that grow until they are Newton's. It falls off the folds at which a ramp ends.

import type { Work } from "@rossby/core";
import { dot } from "@rossby/core/internal";
import type { LinearMap, SparseMatrix } from "@rossby/linalg";
import type { SplitResidual } from "./action.ts";
import { NewtonError, type NewtonStep } from "./newton.ts";
import { type KrylovOptions, type KrylovProblem, newtonKrylovSteps } from "./newton-krylov.ts";

/** M dx/dt = F(x), with a preconditioner of ∂F/∂x − shift M. */
export interface TransientProblem extends SplitResidual {
  readonly mass: SparseMatrix;
  preconditioner(
    x: Float64Array,
    action: LinearMap<Float64Array>,
    shift: number,
  ): LinearMap<Float64Array>;
}

export interface TransientOptions extends KrylovOptions {
  /** The root mean square of F at which it has settled. */
  tolerance: number;
  /** The lengths of steps in time, and how many it may try. */
  steps: { first: number; shortest: number; longest: number; most: number };
}

/** Each step lowers its own residual to this share of the problem's. */
const ROUGHLY = 0.1;

/** F(x) − M (x − before) / step */
function backwardEuler(
  problem: TransientProblem,
  before: Float64Array,
  step: number,
): KrylovProblem {
  const { split, mass } = problem;
  const lessInertia = (rates: Float64Array | undefined, x: Float64Array) =>
    mass
      .multiply(x.map((value, n) => value - before[n]))
      .map((inertia, n) => (rates?.[n] ?? 0) - inertia / step);
  return {
    residual: (x) => lessInertia(problem.residual(x), x),
    split: split && { ...split, rest: (x) => lessInertia(split.rest?.(x), x) },
    preconditioner: (x, action) => problem.preconditioner(x, action, 1 / step),
  };
}

/** Follows a system in time, roughly, until it has settled or the steps have run out. */
export function* pseudoTransientSteps(
  problem: TransientProblem,
  start: Float64Array,
  { steps, ...options }: TransientOptions,
): Work<{ x: Float64Array; settled: boolean; elapsed: number }, NewtonStep> {
  let [x, step, elapsed] = [start, steps.first, 0];
  for (let count = 0; count < steps.most && step >= steps.shortest; count++) {
    const rates = problem.residual(x);
    const left = Math.sqrt(dot(rates, rates) / x.length);
    if (left <= options.tolerance) return { x, settled: true, elapsed };
    try {
      const limits = { tolerance: ROUGHLY * left, maxSteps: 10, leastDamping: 0.05 };
      const found = yield* newtonKrylovSteps(backwardEuler(problem, x, step), x, {
        ...options,
        ...limits,
      });
      [x, elapsed] = [found.x, elapsed + step];
      const growth = found.history.length <= 3 ? 2.5 : found.history.length <= 6 ? 1.5 : 1;
      step = Math.min(step * growth, steps.longest);
    } catch (error) {
      if (!(error instanceof NewtonError)) throw error;
      step /= 3;
    }
  }
  return { x, settled: false, elapsed };
}
