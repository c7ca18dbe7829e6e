import { InputError } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import {
  type SparseFactors,
  type SparseMatrix,
  sparseFromDense,
  sparseIdentity,
  sparseLU,
} from "@rossby/linalg";
import { colouredDifferences } from "./differences.ts";
import type { SteadyProblem } from "./problem.ts";

export type Solve = (b: Float64Array) => Float64Array;

/** A problem with its defaults filled in. */
export interface Solvable {
  residual(x: Float64Array): Float64Array;
  norm(x: Float64Array): number;
  /** Prepares to solve (J − shift M) y = b, with the Jacobian at x. That lasts until the next call. */
  linearise(x: Float64Array, shift?: number): Solve;
}

/** Without a pattern, each unknown costs two residuals and a full column. */
const MOST_DENSE = 1000;

function fullPattern(size: number): SparseMatrix {
  if (size > MOST_DENSE)
    throw new InputError(`A problem of ${size} unknowns needs a jacobian or its pattern.`, {
      hint: "Without either, use newtonKrylov.",
    });
  return sparseFromDense(new Array(size).fill(new Array(size).fill(1)));
}

/** Fills in the defaults of problems of one kind. They share one colouring, one analysis and one memory. */
export function solverOfKind(): (
  problem: SteadyProblem,
) => Solvable & { jacobian(x: Float64Array): SparseMatrix } {
  let factors: SparseFactors | undefined;
  let differences: ReturnType<typeof colouredDifferences> | undefined;
  return (problem) => {
    function residual(x: Float64Array): Float64Array {
      const values = problem.residual(x);
      if (values?.length === x.length)
        return values instanceof Float64Array ? values : Float64Array.from(values);
      throw new InputError(`The residual has ${values?.length} values for ${x.length} unknowns.`);
    }
    function jacobian(x: Float64Array): SparseMatrix {
      if (problem.jacobian) return problem.jacobian(x);
      differences ??= colouredDifferences(problem.pattern ?? fullPattern(x.length));
      return differences.jacobian(residual, x);
    }
    function linearise(x: Float64Array, shift = 0): Solve {
      if (problem.linearise) return problem.linearise(x, shift);
      const matrix =
        shift === 0
          ? jacobian(x)
          : jacobian(x).plus(problem.mass ?? sparseIdentity(x.length), -shift);
      const fresh = factors ? factors.refactor(matrix) : sparseLU(matrix);
      factors = fresh;
      return (b) => fresh.solve(b, { refinements: shift === 0 ? 1 : 0 });
    }
    return { residual, jacobian, linearise, norm: (x) => problem.norm?.(x) ?? largest(x) };
  };
}
