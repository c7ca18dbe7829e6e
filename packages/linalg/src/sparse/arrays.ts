/** 0, 1, …, length − 1 */
export function range(length: number): Int32Array {
  const numbers = new Int32Array(length);
  for (let n = 0; n < length; n++) numbers[n] = n;
  return numbers;
}

/** The place of each number in a permutation. */
export function inverseOf(order: Int32Array): Int32Array {
  const places = new Int32Array(order.length);
  for (let n = 0; n < order.length; n++) places[order[n]] = n;
  return places;
}

/** Where each of `count` buckets starts when the keys are sorted, and where the last ends. */
export function bucketStarts(keys: ArrayLike<number>, count: number): Int32Array {
  const starts = new Int32Array(count + 1);
  for (let n = 0; n < keys.length; n++) starts[keys[n] + 1]++;
  for (let key = 0; key < count; key++) starts[key + 1] += starts[key];
  return starts;
}

/** The positions that hold key k are members[starts[k]] to members[starts[k + 1] − 1], in order. */
export function groupBy(keys: ArrayLike<number>, count: number) {
  const starts = bucketStarts(keys, count);
  const next = starts.slice();
  const members = new Int32Array(keys.length);
  for (let n = 0; n < keys.length; n++) members[next[keys[n]]++] = n;
  return { starts, members };
}

export function sumOf(counts: Int32Array): number {
  let sum = 0;
  for (let n = 0; n < counts.length; n++) sum += counts[n];
  return sum;
}

/** A copy with more room. */
export function enlarged<Values extends Int32Array | Float64Array>(values: Values, length: number) {
  const larger = new (values.constructor as new (length: number) => Values)(length);
  larger.set(values);
  return larger;
}

/** Whether two lists hold the same numbers. */
export function equal(a: Int32Array, b: Int32Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let n = 0; n < a.length; n++) if (a[n] !== b[n]) return false;
  return true;
}
