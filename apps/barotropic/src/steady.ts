// Steady states, by Newton's method or by Picard's.
import {
  type Family,
  type NewtonStep,
  ramping,
  type SteadyProblem,
  type SteadyState,
} from "@rossby/continuation";
import { picardSteps } from "@rossby/continuation/internal";
import { InputError, requireKnownOptions, requireNumber, type Work } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import type { Equations } from "./equations.ts";
import { once } from "./operators.ts";

/** The method that finds a steady flow. */
export interface SteadyOptions {
  /** Default: `newton`, which ramps the advection up from nothing if it must. */
  method?: "newton" | "picard" | undefined;
  /** The share of each of Picard's corrections that is taken. Default: 0.7. */
  relaxation?: number | undefined;
  /** Of the last correction, beside the largest speed. Default: 1e-8. */
  tolerance?: number | undefined;
}

/** The equations as a steady problem in some unknowns. */
export interface Posed {
  problem: SteadyProblem;
  solve(options?: SteadyOptions): Work<SteadyState, NewtonStep>;
  /** The state [u, v, p] that they stand for. */
  expand(y: Float64Array): Float64Array;
}

/** Starts from the flow without advection, which is one solve away. */
function* newtonFromStokes(
  equations: Equations,
  family: Family,
  tolerance: number,
): Work<SteadyState, NewtonStep> {
  const linear = yield* ramping(family, new Float64Array(equations.unknowns().size), {
    from: 0,
    to: 0,
    tolerance,
  });
  if (equations.strength === 0) return linear;
  const state = yield* ramping(family, linear.x, { from: 0, to: 1, tolerance });
  return { ...state, history: [...linear.history, ...state.history] };
}

/** The wind and the boundaries are as at time 0. */
export function pose(equations: Equations): Posed {
  const expand = (y: Float64Array) =>
    equations
      .unknowns()
      .expand(y, equations.boundaries.impose(new Float64Array(equations.size), 0));
  const mass = once(() =>
    equations.unknowns().matrix(equations.diagonalBlocks(equations.operators.mass())),
  );
  const problemAt = (strength: number): SteadyProblem => ({
    get mass() {
      return mass();
    },
    residual(y) {
      const x = expand(y);
      return equations.residual(x, equations.force(x, 0, strength));
    },
    jacobian: (y) => equations.jacobian(expand(y), { strength }),
    norm: (y) => largest(y.subarray(0, equations.velocityUnknowns().size)),
  });
  const problem = problemAt(equations.strength);
  return {
    ...{ problem, expand },
    solve(options = {}) {
      requireKnownOptions(options, ["method", "relaxation", "tolerance"], ["steady"]);
      const { method = "newton", tolerance = 1e-8 } = options;
      requireNumber(tolerance, "positive", ["steady", "tolerance"]);
      if (method === "picard")
        return picardSteps(problem, new Float64Array(equations.unknowns().size), {
          frozen: (y) => equations.jacobian(expand(y), { picard: true }),
          relaxation: options.relaxation,
          tolerance,
        });
      if (method !== "newton")
        throw new InputError("must be newton or picard.", { key: ["steady", "method"] });
      return newtonFromStokes(equations, problemAt, tolerance);
    },
  };
}
