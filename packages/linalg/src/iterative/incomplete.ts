// Incomplete factors by level of fill (Meijerink and van der Vorst 1977; Watts 1981).
import { InputError, requireKnownOptions } from "@rossby/core";
import {
  requireFiniteEntries,
  requireLength,
  requirePositiveDiagonal,
  requireSize,
  requireSquare,
  requireSymmetric,
} from "../sparse/checks.ts";
import { SparseMatrix } from "../sparse/matrix.ts";
import { PriorityQueue } from "../sparse/queue.ts";
import type { LinearMap } from "./iteration.ts";

/** How much fill an incomplete factorisation keeps. */
export interface IncompleteOptions {
  /** The level of fill that is kept. Default: 0, the pattern of the matrix and its diagonal. */
  fill?: number | undefined;
}

/** Zeros where the factors have entries. Fill has the summed levels of its two causes, plus 1. */
function patternOfFactors(matrix: SparseMatrix, options: IncompleteOptions): SparseMatrix {
  requireKnownOptions(options, ["fill"]);
  const fill = requireSize(options.fill ?? 0, "fill");
  const { rows } = matrix;
  const [rowStarts, diagonals] = [new Int32Array(rows + 1), new Int32Array(rows)];
  const [indices, levels]: number[][] = [[], []];
  const levelOf = new Int32Array(rows).fill(-1);
  const pending = new PriorityQueue(rows);
  function include(column: number, level: number): void {
    if (levelOf[column] < 0) pending.raise(column, -column);
    if (levelOf[column] < 0 || level < levelOf[column]) levelOf[column] = level;
  }
  for (let row = 0; row < rows; row++) {
    include(row, 0);
    for (let n = matrix.rowStarts[row]; n < matrix.rowStarts[row + 1]; n++)
      include(matrix.indices[n], 0);
    while (pending.size > 0) {
      const column = pending.pop();
      const level = levelOf[column];
      if (column === row) diagonals[row] = indices.length;
      indices.push(column);
      levels.push(level);
      levelOf[column] = -1;
      if (column >= row || level === fill) continue;
      for (let n = diagonals[column] + 1; n < rowStarts[column + 1]; n++)
        if (level + levels[n] < fill) include(indices[n], level + levels[n] + 1);
    }
    rowStarts[row + 1] = indices.length;
  }
  const values = new Float64Array(indices.length);
  return new SparseMatrix({
    rows,
    columns: rows,
    rowStarts,
    indices: Int32Array.from(indices),
    values,
  });
}

/** L, without its unit diagonal, and U in one matrix. */
class IncompleteFactors {
  readonly #diagonals: Int32Array;

  constructor(readonly factors: SparseMatrix) {
    this.#diagonals = new Int32Array(factors.rows).map((_, row) => factors.positionOf(row, row));
  }

  /** Factors A + shift · diag(A). Returns the first row whose pivot is not `good`, or −1. */
  factor(
    matrix: SparseMatrix,
    shift: number,
    good: (pivot: number, entry: number) => boolean,
  ): number {
    const { rows, rowStarts, indices, values } = this.factors;
    const diagonals = this.#diagonals;
    const places = new Int32Array(rows).fill(-1);
    values.fill(0);
    for (let row = 0; row < rows; row++) {
      const first = rowStarts[row];
      for (let n = first; n < rowStarts[row + 1]; n++) places[indices[n]] = n;
      for (let n = matrix.rowStarts[row]; n < matrix.rowStarts[row + 1]; n++)
        values[places[matrix.indices[n]]] = matrix.values[n];
      const entry = values[diagonals[row]];
      values[diagonals[row]] += shift * entry;
      for (let n = first; n < diagonals[row]; n++) {
        const above = indices[n];
        values[n] /= values[diagonals[above]];
        for (let k = diagonals[above] + 1; k < rowStarts[above + 1]; k++)
          if (places[indices[k]] >= first) values[places[indices[k]]] -= values[n] * values[k];
      }
      if (!good(values[diagonals[row]], entry)) return row;
    }
    return -1;
  }

  readonly solve: LinearMap<Float64Array> = (out, b) => {
    const { rows, rowStarts, indices, values } = this.factors;
    const diagonals = this.#diagonals;
    requireLength(b, rows, "vector");
    requireLength(out, rows, "out");
    for (let row = 0; row < rows; row++) {
      let sum = b[row];
      for (let n = rowStarts[row]; n < diagonals[row]; n++) sum -= values[n] * out[indices[n]];
      out[row] = sum;
    }
    for (let row = rows - 1; row >= 0; row--) {
      let sum = out[row];
      for (let n = rowStarts[row + 1] - 1; n > diagonals[row]; n--)
        sum -= values[n] * out[indices[n]];
      out[row] = sum / values[diagonals[row]];
    }
  };
}

/** A preconditioner for GMRES. It does not pivot, so rows with a zero diagonal should come last. */
export function incompleteLU(
  matrix: SparseMatrix,
  options: IncompleteOptions = {},
): LinearMap<Float64Array> {
  requireSquare(matrix);
  requireFiniteEntries(matrix);
  const factors = new IncompleteFactors(patternOfFactors(matrix, options));
  const row = factors.factor(
    matrix,
    0,
    (pivot, entry) => Number.isFinite(pivot) && Math.abs(pivot) > Number.EPSILON * Math.abs(entry),
  );
  if (row < 0) return factors.solve;
  throw new InputError(`The incomplete factors have no pivot in row ${row}.`, {
    hint: "Allow more fill, put rows with a zero diagonal last, or use sparseLU.",
  });
}

/**
 * A preconditioner for conjugate gradients, in the form L D Lᵀ. The diagonal is raised until all
 * pivots are positive (Manteuffel 1980).
 */
export function incompleteCholesky(
  matrix: SparseMatrix,
  options: IncompleteOptions = {},
): LinearMap<Float64Array> {
  requireSquare(matrix);
  requireFiniteEntries(matrix);
  requireSymmetric(matrix);
  requirePositiveDiagonal(matrix);
  const factors = new IncompleteFactors(patternOfFactors(matrix.plus(matrix.transpose()), options));
  for (let shift = 0; ; shift = Math.max(1e-3, 2 * shift)) {
    const row = factors.factor(matrix, shift, (pivot, entry) => pivot > 1e-8 * entry);
    if (row < 0) return factors.solve;
    // By now a positive definite matrix would be diagonally dominant.
    if (shift > matrix.rows)
      throw new InputError(
        `The matrix is not positive definite: its pivot in row ${row} is not positive.`,
      );
  }
}
