// Statistics of samples that come one at a time (Welford 1962). The caller counts the samples, from 1.
import { symmetricEigenpairs } from "./eigen.ts";

/** The mean of each of some values, and the sum of its squared departures. */
export class RunningMoments {
  readonly mean: Float64Array;
  readonly squares: Float64Array;

  /** `missing` is what NaN counts as. */
  constructor(
    size: number,
    readonly missing = Number.NaN,
  ) {
    [this.mean, this.squares] = [new Float64Array(size), new Float64Array(size)];
  }

  add(values: ArrayLike<number>, count: number): void {
    const { mean, squares, missing } = this;
    for (let n = 0; n < mean.length; n++) {
      const departure = (Number.isNaN(values[n]) ? missing : values[n]) - mean[n];
      mean[n] += departure / count;
      squares[n] += departure * departure * (1 - 1 / count);
    }
  }
}

/** The mean of each of some values, and the sums of the products of their departures, row by row. */
export class RunningCovariance {
  readonly mean: Float64Array;
  readonly products: Float64Array;

  constructor(size: number) {
    [this.mean, this.products] = [new Float64Array(size), new Float64Array(size * size)];
  }

  add(values: Float64Array, count: number): void {
    const { mean, products } = this;
    const departures = values.map((value, n) => value - mean[n]);
    departures.forEach((departure, row) => {
      mean[row] += departure / count;
      const weight = departure * (1 - 1 / count);
      for (let n = 0; n < mean.length; n++)
        products[row * mean.length + n] += weight * departures[n];
    });
  }

  /**
   * The leading empirical orthogonal functions after some samples, and their shares of the variance.
   * Each value counts by its weight, and is NaN in the patterns if it has none. A pattern goes with one
   * standard deviation of its amplitude, and its peak is positive.
   */
  leadingModes(modes: number, weights: Float64Array, count: number) {
    const size = this.mean.length;
    const used = Array.from(weights.keys()).filter((n) => weights[n] > 0);
    const roots = used.map((n) => Math.sqrt(weights[n]));
    const matrix = used.map((row, i) =>
      used.map((column, j) => {
        const [lower, upper] = [Math.min(row, column), Math.max(row, column)];
        return (roots[i] * roots[j] * this.products[lower * size + upper]) / count;
      }),
    );
    const total = matrix.reduce((sum, row, i) => sum + row[i], 0);
    const leading = total > 0 ? symmetricEigenpairs(matrix).reverse().slice(0, modes) : [];
    const patterns = new Float64Array(modes * size).fill(Number.NaN);
    const shares = new Float64Array(modes).fill(Number.NaN);
    leading.forEach(({ value, vector }, mode) => {
      const pattern = vector.map((entry, i) => (entry * Math.sqrt(Math.max(value, 0))) / roots[i]);
      const sign = Math.max(...pattern) >= -Math.min(...pattern) ? 1 : -1;
      for (const [i, n] of used.entries()) patterns[mode * size + n] = sign * pattern[i];
      shares[mode] = Math.max(value, 0) / total;
    });
    return { patterns, shares };
  }
}
