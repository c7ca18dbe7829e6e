export type { Complex, ComplexVector } from "./eigen/complex.ts";
export { type ComplexEigenpair, eigenpairs, eigenvalues } from "./eigen/eigen.ts";
export type { Rows, SquareMatrix } from "./eigen/square.ts";
export { conjugateGradients } from "./iterative/conjugate-gradients.ts";
export { type GmresOptions, gmres } from "./iterative/gmres.ts";
export {
  type IncompleteOptions,
  incompleteCholesky,
  incompleteLU,
} from "./iterative/incomplete.ts";
export {
  arraySpace,
  bestEffort,
  type Convergence,
  ConvergenceError,
  type IterationOptions,
  type IterativeSolver,
  type LinearMap,
  type VectorSpace,
} from "./iterative/iteration.ts";
export {
  type IterativeSolution,
  type IterativeSolveOptions,
  solveIteratively,
} from "./iterative/solve.ts";
export {
  SparseBuilder,
  sparseBlocks,
  sparseDiagonal,
  sparseFromDense,
  sparseFromTriplets,
  sparseIdentity,
  sparsePattern,
} from "./sparse/assembly.ts";
export { SingularMatrixError } from "./sparse/checks.ts";
export {
  type SolveOptions,
  type SparseFactors,
  solve,
  sparseCholesky,
  sparseLU,
} from "./sparse/direct/factors.ts";
export { leastSquares } from "./sparse/direct/least-squares.ts";
export { type CompressedRows, SparseMatrix } from "./sparse/matrix.ts";
export { formatMatrixMarket, parseMatrixMarket } from "./sparse/matrix-market.ts";
