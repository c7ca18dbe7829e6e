// Cholesky factors A = L Lᵀ, always in 64 bits. A task is one matrix of a batch.
//
// The lower triangle is stored by rows, in blocks of four rows of equal length. The factor
// replaces it, with 1/L[i][i] on the diagonal.

@unmanaged
class Batch {
  /** Rows of each matrix: a multiple of four. */
  size: i32;
  matrices: usize;
  /** For each matrix and block, the column before which its rows are zero: a multiple of four. */
  envelopes: usize;
  /** One right-hand side for each matrix, which the solution replaces. */
  vectors: usize;
  /** For each matrix, 1 + the row of a pivot that is not positive, or 0. */
  failures: usize;
}

/** @inline */
function rowOf(matrix: usize, i: i32): usize {
  const block = <usize>(i >> 2);
  return matrix + 32 * (block + 1) * (2 * block + <usize>(i & 3));
}

/** @inline */
function matrixOf(batch: Batch, task: i32): usize {
  return batch.matrices + <usize>task * rowOf(0, batch.size);
}

/** @inline */
function envelopeOf(batch: Batch, task: i32, first: i32): i32 {
  return load<i32>(batch.envelopes + <usize>(task * batch.size + first));
}

/** @inline */
function entry(row: usize, j: i32): f64 {
  return load<f64>(row + <usize>j * 8);
}

/** @inline */
function setEntry(row: usize, j: i32, value: f64): void {
  store<f64>(row + <usize>j * 8, value);
}

function addProduct(sum: v128, address: usize, factor: v128): v128 {
  return f64x2.add(sum, f64x2.mul(v128.load(address), factor));
}

function subtractLanes(address: usize, sum: v128): void {
  store<f64>(address, load<f64>(address) - f64x2.extract_lane(sum, 0) - f64x2.extract_lane(sum, 1));
}

/** For the four rows from `first` on: out[r] −= Σ row_r[k] · vector[k], over k from `begin` to `end`. */
function subtractDots(
  out: usize,
  outStride: usize,
  matrix: usize,
  first: i32,
  vector: usize,
  begin: i32,
  end: i32,
): void {
  const row0 = rowOf(matrix, first);
  const row1 = rowOf(matrix, first + 1);
  const row2 = rowOf(matrix, first + 2);
  const row3 = rowOf(matrix, first + 3);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  for (let k = <usize>begin * 8; k < <usize>end * 8; k += 16) {
    const x = v128.load(vector + k);
    sum0 = addProduct(sum0, row0 + k, x);
    sum1 = addProduct(sum1, row1 + k, x);
    sum2 = addProduct(sum2, row2 + k, x);
    sum3 = addProduct(sum3, row3 + k, x);
  }
  subtractLanes(out, sum0);
  subtractLanes(out + outStride, sum1);
  subtractLanes(out + 2 * outStride, sum2);
  subtractLanes(out + 3 * outStride, sum3);
}

/** x[j] less the products x[k] · row[k] over the columns k < j of j's own block. @inline */
function lessOwnBlock(x: usize, row: usize, j: i32): f64 {
  let rest = entry(x, j);
  for (let k = j & ~3; k < j; k++) rest -= entry(x, k) * entry(row, k);
  return rest;
}

/** L[i][j] = (A[i][j] − Σ_{k<j} L[i][k] L[j][k]) / L[j][j], four rows at a time. */
export function factor(batch: Batch, task: i32): void {
  const matrix = matrixOf(batch, task);
  for (let first = 0; first < batch.size; first += 4) {
    const block = rowOf(matrix, first);
    const stride = rowOf(matrix, first + 1) - block;
    const begin = envelopeOf(batch, task, first);
    for (let j = begin; j < first + 4; j++) {
      const pivotRow = rowOf(matrix, j);
      subtractDots(block + <usize>j * 8, stride, matrix, first, pivotRow, begin, j & ~3);
      for (let i = max(first, j); i < first + 4; i++) {
        const row = rowOf(matrix, i);
        const rest = lessOwnBlock(row, pivotRow, j);
        if (i === j && !(rest > 0)) {
          store<i32>(batch.failures + <usize>task * 4, i + 1);
          return;
        }
        setEntry(row, j, i === j ? 1 / sqrt(rest) : rest * entry(pivotRow, j));
      }
    }
  }
}

/** Solves L y = x in place. */
function substituteForward(batch: Batch, task: i32, x: usize): void {
  const matrix = matrixOf(batch, task);
  for (let first = 0; first < batch.size; first += 4) {
    subtractDots(x + <usize>first * 8, 8, matrix, first, x, envelopeOf(batch, task, first), first);
    for (let i = first; i < first + 4; i++) {
      const row = rowOf(matrix, i);
      setEntry(x, i, lessOwnBlock(x, row, i) * entry(row, i));
    }
  }
}

/** Solves Lᵀ y = x in place. */
function substituteBackward(batch: Batch, task: i32, x: usize): void {
  const matrix = matrixOf(batch, task);
  for (let first = batch.size - 4; first >= 0; first -= 4) {
    for (let i = first + 3; i >= first; i--) {
      const row = rowOf(matrix, i);
      const solved = entry(x, i) * entry(row, i);
      setEntry(x, i, solved);
      for (let k = first; k < i; k++) setEntry(x, k, entry(x, k) - solved * entry(row, k));
    }
    const row0 = rowOf(matrix, first);
    const row1 = rowOf(matrix, first + 1);
    const row2 = rowOf(matrix, first + 2);
    const row3 = rowOf(matrix, first + 3);
    const x0 = f64x2.splat(-entry(x, first));
    const x1 = f64x2.splat(-entry(x, first + 1));
    const x2 = f64x2.splat(-entry(x, first + 2));
    const x3 = f64x2.splat(-entry(x, first + 3));
    for (let k = <usize>envelopeOf(batch, task, first) * 8; k < <usize>first * 8; k += 16) {
      const half = addProduct(addProduct(v128.load(x + k), row0 + k, x0), row1 + k, x1);
      v128.store(x + k, addProduct(addProduct(half, row2 + k, x2), row3 + k, x3));
    }
  }
}

export function solve(batch: Batch, task: i32): void {
  const x = batch.vectors + <usize>(task * batch.size) * 8;
  substituteForward(batch, task, x);
  substituteBackward(batch, task, x);
}
