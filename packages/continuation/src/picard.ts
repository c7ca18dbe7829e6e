// Picard's iteration: each step solves with the operator frozen at the last state, and takes a share of the correction.

import { formatNumber, InputError, type Work } from "@rossby/core";
import { addTo, largest, twoNorm } from "@rossby/core/internal";
import { type SparseFactors, type SparseMatrix, sparseLU } from "@rossby/linalg";
import { NewtonError, type NewtonStep, type SteadyState } from "./newton.ts";
import type { SteadyProblem } from "./problem.ts";

export interface PicardOptions {
  /** The matrix A(x) with which F(x) = A(x) x + b. */
  frozen(x: Float64Array): SparseMatrix;
  /** The share of each correction that is taken. Default: 0.7. */
  relaxation?: number | undefined;
  /** Of the last correction, beside the solution. Default: 1e-8. */
  tolerance?: number | undefined;
}

const MOST_STEPS = 500;

/** Converges linearly, but from further away than Newton's method. Throws a `NewtonError` if it does not. */
export function* picardSteps(
  problem: SteadyProblem,
  start: ArrayLike<number>,
  { frozen, relaxation = 0.7, tolerance = 1e-8 }: PicardOptions,
): Work<SteadyState, NewtonStep> {
  if (!(relaxation > 0 && relaxation <= 1))
    throw new InputError("must be above 0 and at most 1.", { key: ["steady", "relaxation"] });
  const history: NewtonStep[] = [];
  const x = Float64Array.from(start);
  const sizeOf = (values: Float64Array) => problem.norm?.(values) ?? largest(values);
  let residual = problem.residual(x);
  let factors: SparseFactors | undefined;
  while (history.length < MOST_STEPS && Number.isFinite(twoNorm(residual))) {
    const matrix = frozen(x);
    factors = factors?.refactor(matrix) ?? sparseLU(matrix);
    const change = factors.solve(residual);
    residual = problem.residual(addTo(x, -relaxation, change));
    const correction = sizeOf(change) / (sizeOf(x) || 1);
    const step = { correction, damping: relaxation, residual: twoNorm(residual) };
    history.push(step);
    yield step;
    if (correction <= tolerance) return { x, error: correction, history };
  }
  throw new NewtonError(
    `Picard's method failed: after ${history.length} steps its correction was ${formatNumber(history.at(-1)?.correction ?? Number.NaN, 2)} of the solution. Lower steady.relaxation, or use Newton's.`,
    history,
  );
}
