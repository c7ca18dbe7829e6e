import { InputError, requireNumber, type Workspace } from "@rossby/core";
import { kernels } from "./kernels.generated.ts";

/** Symmetric positive definite matrices of one size. */
export interface SymmetricBatch {
  size: number;
  /** Default: 1. */
  count?: number;
  /** The first column in which a row is not zero. Work is saved before it. Default: 0. */
  firstColumn?(row: number, matrix: number): number;
  /** Sets out[column] from the `first` column up to the diagonal. Matrices come one after another. */
  fillRow(out: Float64Array, row: number, first: number, matrix: number): void;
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

/** Packs the lower triangles, which the identity pads to whole blocks of rows. */
function pack(workspace: Workspace, { size, count = 1, fillRow, firstColumn }: SymmetricBatch) {
  const padded = roundUp(size);
  const matrices = workspace.doubles((count * padded * (padded + BLOCK)) / 2);
  const envelopes = workspace.integers(new Int32Array((count * padded) / BLOCK).fill(padded));
  for (let matrix = 0, start = 0; matrix < count; matrix++) {
    for (let i = 0; i < padded; start += roundUp(++i)) {
      const first = i < size ? (firstColumn?.(i, matrix) ?? 0) : i;
      const block = Math.floor((matrix * padded + i) / BLOCK);
      envelopes.values[block] = Math.min(envelopes.values[block], first - (first % BLOCK));
      if (i < size) fillRow(matrices.values.subarray(start, start + i + 1), i, first, matrix);
      else matrices.values[start + i] = 1;
    }
  }
  return { matrices, envelopes };
}

/** Factors dense or banded matrices in 64 bits, one to a thread, storing half of each. */
export function factorCholesky(workspace: Workspace, batch: SymmetricBatch): CholeskyFactors {
  const { size, count = 1 } = batch;
  const padded = roundUp(requireNumber(size, "count", ["size"]));
  const library = workspace.load(kernels, "float64");
  const vectors = workspace.doubles(count * padded);
  const failures = workspace.integers(count);
  const record = library.record("Batch", {
    size: padded,
    ...pack(workspace, batch),
    vectors,
    failures,
  });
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
