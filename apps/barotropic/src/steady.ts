// Steady states, by Newton's method or by Picard's.
import {
  type Family,
  NewtonError,
  type NewtonStep,
  ramping,
  type SteadyProblem,
  type SteadyState,
} from "@rossby/continuation";
import {
  formatNumber,
  InputError,
  requireKnownOptions,
  requireNumber,
  type Work,
} from "@rossby/core";
import { type SparseFactors, sparseLU } from "@rossby/linalg";
import type { Equations } from "./equations.ts";
import { once } from "./operators.ts";
import { addTo, dot, largest } from "./vectors.ts";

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

const MOST_PICARD_STEPS = 500;

function* picard(
  equations: Equations,
  problem: SteadyProblem,
  expand: Posed["expand"],
  { relaxation = 0.7, tolerance = 1e-8 }: SteadyOptions,
): Work<SteadyState, NewtonStep> {
  if (!(relaxation > 0 && relaxation <= 1))
    throw new InputError("must be above 0 and at most 1.", { key: ["steady", "relaxation"] });
  const history: NewtonStep[] = [];
  const y = new Float64Array(equations.unknowns().size);
  const sizeOf = problem.norm ?? largest;
  let residual = problem.residual(y);
  let factors: SparseFactors | undefined;
  while (history.length < MOST_PICARD_STEPS && Number.isFinite(dot(residual, residual))) {
    const matrix = equations.jacobian(expand(y), { picard: true });
    factors = factors?.refactor(matrix) ?? sparseLU(matrix);
    const change = factors.solve(residual);
    residual = problem.residual(addTo(y, -relaxation, change));
    const correction = sizeOf(change) / (sizeOf(y) || 1);
    yield history[
      history.push({
        correction,
        damping: relaxation,
        residual: Math.sqrt(dot(residual, residual)),
      }) - 1
    ];
    if (correction <= tolerance) return { x: y, error: correction, history };
  }
  throw new NewtonError(
    `Picard's method failed: after ${history.length} steps its correction was ${formatNumber(history.at(-1)?.correction ?? Number.NaN, 2)} of the solution. Lower steady.relaxation, or use Newton's.`,
    history,
  );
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
      if (method === "picard") return picard(equations, problem, expand, options);
      if (method !== "newton")
        throw new InputError("must be newton or picard.", { key: ["steady", "method"] });
      return newtonFromStokes(equations, problemAt, tolerance);
    },
  };
}
