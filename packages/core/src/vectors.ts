// Arithmetic on plain arrays.

/** Σ a b, over the length of the first. */
export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

/** √(Σ x²) */
export const twoNorm = (x: Float64Array): number => Math.sqrt(dot(x, x));

/** The largest |value|, or NaN if there is one. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let n = 0; n < values.length; n++) most = Math.max(most, Math.abs(values[n]));
  return most;
}

/** The least and the greatest of some values. */
export function boundsOf(values: Iterable<number>): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return [low, high];
}

/** a + factor · b, as a new array. */
export const plus = (a: Float64Array, factor: number, b: Float64Array): Float64Array =>
  a.map((value, n) => value + factor * b[n]);

/** sum += factor · term, over the term's length. */
export function addTo(sum: Float64Array, factor: number, term: Float64Array): Float64Array {
  for (let n = 0; n < term.length; n++) sum[n] += factor * term[n];
  return sum;
}

/** out = a · first + b · second, over the length of `out`. */
export function blend(
  out: Float64Array,
  a: number,
  first: Float64Array,
  b: number,
  second: Float64Array,
): Float64Array {
  for (let n = 0; n < out.length; n++) out[n] = a * first[n] + b * second[n];
  return out;
}
