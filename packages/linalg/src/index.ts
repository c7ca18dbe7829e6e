export { type CholeskyFactors, factorCholesky, type SymmetricBatch } from "./cholesky.ts";
