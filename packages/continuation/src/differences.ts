// A sparse Jacobian from few residuals: columns that share no row are nudged together (Curtis, Powell and Reid 1974).
import { largest } from "@rossby/core/internal";
import type { SparseMatrix } from "@rossby/linalg";

/** The steps of finite differences. */
export interface DifferenceOptions {
  /** The nudge of each unknown. Default: a small share of its size, or of the largest unknown's if that is far more. */
  step?: ((value: number, column: number) => number) | undefined;
  /** Whether to nudge both ways, which is exact for a quadratic F at any step. Default: true. */
  central?: boolean | undefined;
}

/** Finite-difference Jacobians on one pattern. */
export interface Differences {
  /** The number of groups of columns. Each costs one residual, or two if central. */
  readonly colours: number;
  /** ∂F/∂x on the pattern, as a new matrix. */
  jacobian(
    residual: (x: Float64Array) => Float64Array,
    x: Float64Array,
    options?: DifferenceOptions,
  ): SparseMatrix;
}

/** Gives each column the first colour that none of those which share a row with it has. */
function coloursOf(pattern: SparseMatrix): Int32Array {
  const transpose = pattern.transpose();
  const colours = new Int32Array(pattern.columns).fill(-1);
  const takenFor = new Int32Array(pattern.columns + 1).fill(-1);
  for (let column = 0; column < pattern.columns; column++) {
    for (let n = transpose.rowStarts[column]; n < transpose.rowStarts[column + 1]; n++) {
      const row = transpose.indices[n];
      for (
        let m = pattern.rowStarts[row];
        m < pattern.rowStarts[row + 1] && pattern.indices[m] < column;
        m++
      )
        takenFor[colours[pattern.indices[m]]] = column;
    }
    do colours[column]++;
    while (takenFor[colours[column]] === column);
  }
  return colours;
}

/** Prepares Jacobians by finite differences. Columns that share no row of the pattern cost one residual together. */
export function colouredDifferences(pattern: SparseMatrix): Differences {
  const colourOf = coloursOf(pattern);
  const colours = colourOf.reduce((most, colour) => Math.max(most, colour + 1), 0);
  const entries = Array.from({ length: colours }, (): number[] => []);
  const rowOf = new Int32Array(pattern.indices.length);
  for (let row = 0; row < pattern.rows; row++)
    rowOf.fill(row, pattern.rowStarts[row], pattern.rowStarts[row + 1]);
  for (const [at, column] of pattern.indices.entries()) entries[colourOf[column]].push(at);
  return {
    colours,
    jacobian(residual, x, { step, central = true } = {}) {
      const [share, floor] = [central ? 2 ** -17 : 2 ** -26, (largest(x) || 1) / 16];
      const steps = x.map(
        (value, column) => step?.(value, column) ?? share * Math.max(Math.abs(value), floor),
      );
      const matrix = pattern.withValues();
      const base = central ? undefined : residual(x);
      entries.forEach((own, colour) => {
        const [ahead, behind] = [1, central ? -1 : 0].map((sign) => {
          const nudged = x.slice();
          for (let n = 0; n < x.length; n++)
            if (colourOf[n] === colour) nudged[n] += sign * steps[n];
          return nudged;
        });
        const [after, before] = [residual(ahead), base ?? residual(behind)];
        for (const at of own) {
          const column = pattern.indices[at];
          matrix.values[at] =
            (after[rowOf[at]] - before[rowOf[at]]) / (ahead[column] - behind[column]);
        }
      });
      return matrix;
    },
  };
}
