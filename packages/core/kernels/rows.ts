// Operations on one row, for other kernels to build on.
import { columnOf, detailOf, ITEM, itemsOf } from "./layout";
import { Real } from "./precision";
import { add, get, getSplat, mul, put, REAL, splat, sumOfLanes, VECTOR } from "./simd";

/** out = Σ weights[k] · (the row at first + k · stride), over k < count. */
export function mixRows(
  out: usize,
  width: usize,
  first: usize,
  stride: usize,
  weights: usize,
  count: i32,
): void {
  const w0 = getSplat(weights);
  const w1 = getSplat(weights + REAL);
  const w2 = getSplat(weights + 2 * REAL);
  const second = first + stride;
  const third = second + stride;
  if (count === 1) {
    for (let x: usize = 0; x < width; x += VECTOR) put(out + x, mul(w0, get(first + x)));
  } else if (count === 2) {
    for (let x: usize = 0; x < width; x += VECTOR) {
      put(out + x, add(mul(w0, get(first + x)), mul(w1, get(second + x))));
    }
  } else {
    for (let x: usize = 0; x < width; x += VECTOR) {
      const pair = add(mul(w0, get(first + x)), mul(w1, get(second + x)));
      put(out + x, add(pair, mul(w2, get(third + x))));
    }
  }
  for (let k: usize = 3; k < <usize>count; k++) {
    addRow(out, width, getSplat(weights + k * REAL), first + k * stride);
  }
}

/**
 * out[m] = Σ matrix[m][k] · in[k], for `count` rows of each that lie `outStride` and `stride` apart.
 * Three, the usual number of layers, take one pass.
 */
export function transformRows(
  out: usize,
  outStride: usize,
  width: usize,
  first: usize,
  stride: usize,
  matrix: usize,
  count: i32,
): void {
  if (count !== 3) {
    for (let m: usize = 0; m < <usize>count; m++)
      mixRows(out + m * outStride, width, first, stride, matrix + m * <usize>count * REAL, count);
    return;
  }
  const w00 = getSplat(matrix);
  const w01 = getSplat(matrix + REAL);
  const w02 = getSplat(matrix + 2 * REAL);
  const w10 = getSplat(matrix + 3 * REAL);
  const w11 = getSplat(matrix + 4 * REAL);
  const w12 = getSplat(matrix + 5 * REAL);
  const w20 = getSplat(matrix + 6 * REAL);
  const w21 = getSplat(matrix + 7 * REAL);
  const w22 = getSplat(matrix + 8 * REAL);
  for (const end = first + width; first < end; first += VECTOR, out += VECTOR) {
    const a = get(first);
    const b = get(first + stride);
    const c = get(first + 2 * stride);
    put(out, add(add(mul(w00, a), mul(w01, b)), mul(w02, c)));
    put(out + outStride, add(add(mul(w10, a), mul(w11, b)), mul(w12, c)));
    put(out + 2 * outStride, add(add(mul(w20, a), mul(w21, b)), mul(w22, c)));
  }
}

/** out += weight · row. */
export function addRow(out: usize, width: usize, weight: v128, row: usize): void {
  for (let x: usize = 0; x < width; x += VECTOR) {
    put(out + x, add(get(out + x), mul(weight, get(row + x))));
  }
}

/** Σ a · b over the bytes from `begin` to `end`, which need not be whole vectors. */
export function dotRows(a: usize, b: usize, begin: usize, end: usize): f64 {
  let lanes = splat(0);
  let x = begin;
  for (; x + VECTOR <= end; x += VECTOR) lanes = add(lanes, mul(get(a + x), get(b + x)));
  let sum = sumOfLanes(lanes);
  for (; x < end; x += REAL) sum += <f64>(load<Real>(a + x) * load<Real>(b + x));
  return sum;
}

/** Gives a value to the columns [column, detail) of a row list's item. @inline */
export function fillRun(row: usize, run: usize, value: Real): void {
  const values = v128.splat<Real>(value);
  const end = row + <usize>detailOf(run) * REAL;
  let at = row + <usize>columnOf(run) * REAL;
  for (; at + VECTOR <= end; at += VECTOR) put(at, values);
  for (; at < end; at += REAL) store<Real>(at, value);
}

/** Gives a value to the runs of columns [column, detail) that a row list has for row j. */
export function fillRuns(row: usize, runs: usize, j: i32, value: Real): void {
  for (let run = itemsOf(runs, j), last = itemsOf(runs, j + 1); run < last; run += ITEM)
    fillRun(row, run, value);
}
