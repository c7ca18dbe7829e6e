// Unknowns that walls leave free. Each full unknown is a multiple of one free unknown, or is given: x = T y + x₀.
import { SparseBuilder, type SparseMatrix } from "@rossby/linalg";

/** A matrix times a factor, at some place in a larger one. */
export interface MatrixBlock {
  matrix: SparseMatrix;
  row?: number;
  column?: number;
  factor?: number;
}

export class Reduction {
  /** The number of free unknowns. */
  readonly size: number;

  constructor(
    /** For each full unknown, its free one or −1. */
    readonly index: Int32Array,
    readonly factors: Float64Array = new Float64Array(index.length).fill(1),
  ) {
    this.size = index.reduce((most, free) => Math.max(most, free), -1) + 1;
  }

  /** Adds T y to x. */
  expand(
    y: ArrayLike<number>,
    x: Float64Array = new Float64Array(this.index.length),
  ): Float64Array {
    const { index, factors } = this;
    for (let n = 0; n < index.length; n++) if (index[n] >= 0) x[n] += factors[n] * y[index[n]];
    return x;
  }

  /** Tᵀ b */
  reduce(b: ArrayLike<number>, out: Float64Array = new Float64Array(this.size)): Float64Array {
    const { index, factors } = this;
    out.fill(0);
    for (let n = 0; n < index.length; n++) if (index[n] >= 0) out[index[n]] += factors[n] * b[n];
    return out;
  }

  /** The y whose T y is nearest to x. */
  restrict(x: ArrayLike<number>): Float64Array {
    const norms = this.reduce(this.factors);
    return this.reduce(x).map((value, n) => value / norms[n]);
  }

  /** Tᵀ A T, where A is the sum of some blocks. `like` is an earlier result for blocks of the same patterns, which saves time. */
  matrix(blocks: readonly MatrixBlock[], like?: SparseMatrix): SparseMatrix {
    const { index, factors } = this;
    const target = like?.withValues() ?? new SparseBuilder(this.size);
    for (const { matrix, row: top = 0, column: left = 0, factor = 1 } of blocks) {
      const { rowStarts, indices, values } = matrix;
      for (let row = top; row < top + matrix.rows; row++) {
        if (index[row] < 0) continue;
        for (let n = rowStarts[row - top]; n < rowStarts[row - top + 1]; n++) {
          const column = left + indices[n];
          if (index[column] >= 0)
            target.add(
              index[row],
              index[column],
              factor * factors[row] * factors[column] * values[n],
            );
        }
      }
    }
    return target instanceof SparseBuilder ? target.build() : target;
  }
}
