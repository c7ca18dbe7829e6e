// What only Rossby's own packages share. It may change in any release.

export { type CholeskyFactors, factorCholesky } from "./cholesky.ts";
export { extrapolating } from "./iterative/iteration.ts";
export { bindProduct, bindTranspose, type DenseMatrix, denseMatrix } from "./product.ts";
