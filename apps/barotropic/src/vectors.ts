import type { NodalPair } from "@rossby/fem";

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

/** Over the length of the first. */
export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let n = 0; n < a.length; n++) sum += a[n] * b[n];
  return sum;
}

/** The largest |value|, or NaN if there is one. */
export function largest(values: Float64Array): number {
  let most = 0;
  for (let n = 0; n < values.length; n++) most = Math.max(most, Math.abs(values[n]));
  return most;
}

/** u and v in a vector that starts with them. */
export const componentsOf = (x: Float64Array, nodes: number): NodalPair => [
  x.subarray(0, nodes),
  x.subarray(nodes, 2 * nodes),
];
