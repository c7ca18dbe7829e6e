import { InputError, requireNumber, type Workspace } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** Symmetric positive definite matrices of one size. */
export interface SymmetricBatch {
  size: number;
  /** Default: 1. */
  count?: number;
  /** Called for the lower triangle only, one matrix after another. */
  entry(row: number, column: number, matrix: number): number;
}

/** The Cholesky factors of a batch of matrices. */
export interface CholeskyFactors {
  /** One vector for each matrix, in kernel memory. */
  readonly vectors: readonly Float64Array[];
  /** The address of the first vector, and the bytes from one to the next. */
  readonly address: number;
  readonly stride: number;
  /** Replaces each vector b by the solution of A x = b. */
  solve(): void;
}

const BLOCK = 4;
const roundUp = (count: number) => Math.ceil(count / BLOCK) * BLOCK;

/** Factors dense matrices in 64 bits, one to a thread, storing half of each. */
export function factorCholesky(workspace: Workspace, batch: SymmetricBatch): CholeskyFactors {
  const { size, count = 1, entry } = batch;
  const padded = roundUp(requireNumber(size, "count", ["size"]));
  const matrices = workspace.doubles((count * padded * (padded + BLOCK)) / 2);
  for (let matrix = 0, start = 0; matrix < count; matrix++) {
    for (let i = 0; i < padded; start += roundUp(++i)) {
      if (i >= size) matrices.values[start + i] = 1;
      else for (let j = 0; j <= i; j++) matrices.values[start + j] = entry(i, j, matrix);
    }
  }

  const library = workspace.load(kernels, "float64");
  const vectors = workspace.doubles(count * padded);
  const failures = workspace.integers(count);
  const record = library.record("Batch", { size: padded, matrices, vectors, failures });
  library.run("factor", record, count);
  const failed = failures.values.findIndex((row) => row > 0);
  if (failed >= 0) {
    const row = failures.values[failed] - 1;
    throw new InputError(
      `Matrix ${failed} is not positive definite: its pivot in row ${row} is not positive.`,
    );
  }

  return {
    vectors: Array.from({ length: count }, (_, n) =>
      vectors.values.subarray(n * padded, n * padded + size),
    ),
    address: vectors.address,
    stride: 8 * padded,
    solve() {
      // A NaN left in the padding by an earlier solve would spread.
      for (let n = 0; n < count; n++) vectors.values.fill(0, n * padded + size, (n + 1) * padded);
      library.run("solve", record, count);
    },
  };
}
