/** The running mean of some values and the sum of their squared departures (Welford 1962). NaN counts as zero. */
export class Moments {
  readonly mean: Float64Array;
  readonly squares: Float64Array;

  constructor(size: number) {
    this.mean = new Float64Array(size);
    this.squares = new Float64Array(size);
  }

  /** Adds the sample with some number, counted from 1. */
  add(values: ArrayLike<number>, count: number): void {
    const { mean, squares } = this;
    for (let n = 0; n < mean.length; n++) {
      const departure = (values[n] || 0) - mean[n];
      mean[n] += departure / count;
      squares[n] += departure * departure * (1 - 1 / count);
    }
  }
}

/** The units of a product of two quantities with the same units, in UDUNITS form. */
export const squared = (units: string): string =>
  units.replace(/([a-z]+)(-?\d*)/gi, (_, unit, power) => `${unit}${2 * Number(power || 1)}`);
