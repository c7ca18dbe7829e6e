import type { SparseMatrix } from "@rossby/linalg";

/** The system M dx/dt = F(x), whose steady states have F(x) = 0. */
export interface SteadyProblem {
  /** F(x), as a new array. */
  residual(x: Float64Array): Float64Array;
  /** ∂F/∂x. It may overwrite the last call's matrix. Default: differences of F, on the `pattern`. */
  jacobian?(x: Float64Array): SparseMatrix;
  /** Where ∂F/∂x may be other than zero. Default: everywhere, which suits up to a few hundred unknowns. */
  readonly pattern?: SparseMatrix | undefined;
  /** M, which may be singular: a row of zeros is a constraint. Default: the identity. */
  readonly mass?: SparseMatrix | undefined;
  /** Prepares to solve (∂F/∂x − shift M) y = b at x, until the next call. Default: by sparse LU. */
  linearise?(x: Float64Array, shift: number): (b: Float64Array) => Float64Array;
  /** The size of a state, or of a change to one. Default: the largest |x|. */
  norm?(x: Float64Array): number;
}

/** The problem for each value of a parameter. */
export type Family = (parameter: number) => SteadyProblem;

export const massTimes = ({ mass }: SteadyProblem, x: Float64Array): Float64Array =>
  mass?.multiply(x) ?? x;
