// The middle passes of a Helmholtz solve. For each wavenumber in x they solve
//   d u[j] − u[j−1] − u[j+1] = r[j],  u[0] = u[ny] = 0,
// by y[j] = c[j] (r[j] + y[j−1]) and u[j] = y[j] + c[j] u[j+1], with c[j] = 1 / (d − c[j−1]).
// A task is one strip of wavenumbers of one mode.
import { add, get, mul, put, splat, sub, VECTOR } from "../../core/kernels/simd";
import { chargeRow, probeRow } from "./coast";
import { Helmholtz, STRIP, spectrumRow } from "./helmholtz";

/** The c[j] of one strip. They soon settle to a limit, and only the rows until then are kept. */
@unmanaged
class Pivots {
  /** Row 1 comes first. */
  rows: usize;
  count: i32;
}

/** @inline */
function pivotsOf(problem: Helmholtz, strip: i32): Pivots {
  return changetype<Pivots>(load<usize>(problem.pivots + <usize>strip * 4));
}

/** @inline */
function pivotRow(pivots: Pivots, j: i32): usize {
  return pivots.rows + <usize>(min(j, pivots.count) - 1) * STRIP;
}

/** Stores and returns y[j] = c[j] (r[j] + y[j−1]), for the vector at byte k of a row. */
function eliminated(y: usize, r: usize, c: usize, k: usize, previous: v128): v128 {
  const value = mul(get(c + k), add(get(r + k), previous));
  put(y + k, value);
  return value;
}

/** Replaces y[j] by u[j] = y[j] + c[j] u[j+1], and returns it. */
function substituted(y: usize, c: usize, k: usize, next: v128): v128 {
  const value = add(get(y + k), mul(get(c + k), next));
  put(y + k, value);
  return value;
}

/** Solves for rows 1 to ny − 1 of `u`, which may be `r`. The row before stays in registers. */
function sweep(u: usize, r: usize, pivots: Pivots, ny: i32): void {
  let v0 = splat(0);
  let v1 = splat(0);
  let v2 = splat(0);
  let v3 = splat(0);
  let v4 = splat(0);
  let v5 = splat(0);
  let v6 = splat(0);
  let v7 = splat(0);
  for (let j = 1; j < ny; j++) {
    const c = pivotRow(pivots, j);
    const source = r + <usize>j * STRIP;
    const row = u + <usize>j * STRIP;
    v0 = eliminated(row, source, c, 0, v0);
    v1 = eliminated(row, source, c, 16, v1);
    v2 = eliminated(row, source, c, 32, v2);
    v3 = eliminated(row, source, c, 48, v3);
    v4 = eliminated(row, source, c, 64, v4);
    v5 = eliminated(row, source, c, 80, v5);
    v6 = eliminated(row, source, c, 96, v6);
    v7 = eliminated(row, source, c, 112, v7);
  }
  for (let j = ny - 2; j > 0; j--) {
    const c = pivotRow(pivots, j);
    const row = u + <usize>j * STRIP;
    v0 = substituted(row, c, 0, v0);
    v1 = substituted(row, c, 16, v1);
    v2 = substituted(row, c, 32, v2);
    v3 = substituted(row, c, 48, v3);
    v4 = substituted(row, c, 64, v4);
    v5 = substituted(row, c, 80, v5);
    v6 = substituted(row, c, 96, v6);
    v7 = substituted(row, c, 112, v7);
  }
}

/**
 * The same in place for the fourth-order Laplacian, whose matrix has five bands and is L D Lᵀ. A row
 * of `factors` has c = 1/D and the entry l just below L's diagonal; the entry below that is c/12.
 */
function sweepWide(u: usize, factors: usize, ny: i32): void {
  const twelfth = splat(1.0 / 12);
  for (let j = 1; j < ny; j++) {
    const row = u + <usize>j * STRIP;
    const c = factors + <usize>(j - 1) * 2 * STRIP;
    for (let k: usize = 0; k < STRIP; k += VECTOR) {
      const rest = get(row + k);
      const scaled = mul(get(c + k), rest);
      put(row + k, scaled);
      if (j + 1 < ny)
        put(row + k + STRIP, sub(get(row + k + STRIP), mul(get(c + k + STRIP), rest)));
      if (j + 2 < ny) put(row + k + 2 * STRIP, sub(get(row + k + 2 * STRIP), mul(twelfth, scaled)));
    }
  }
  for (let j = ny - 2; j > 0; j--) {
    const row = u + <usize>j * STRIP;
    const c = factors + <usize>(j - 1) * 2 * STRIP;
    for (let k: usize = 0; k < STRIP; k += VECTOR) {
      let known = mul(get(c + k + STRIP), get(row + k + STRIP));
      if (j + 2 < ny) known = add(known, mul(mul(twelfth, get(c + k)), get(row + k + 2 * STRIP)));
      put(row + k, sub(get(row + k), known));
    }
  }
}

/** The strip of a task, counted through all the modes. Tasks that share weights come together. @inline */
function stripOf(problem: Helmholtz, task: i32): i32 {
  return (task % problem.modes) * problem.strips + task / problem.modes;
}

/** Solves in the open box, and keeps only what the strip adds to the solution at the coast. */
export function probeCoast(problem: Helmholtz, task: i32, scratch: usize): void {
  const ny = problem.layout.ny;
  const strip = stripOf(problem, task);
  sweep(scratch, spectrumRow(problem, strip, 0), pivotsOf(problem, strip), ny);
  for (let j = 1; j < ny; j++) probeRow(problem, strip, j, scratch + <usize>j * STRIP);
}

/** Adds the charges at the coast to the source, and solves in place. */
export function solveColumns(problem: Helmholtz, task: i32): void {
  const ny = problem.layout.ny;
  const strip = stripOf(problem, task);
  const rows = spectrumRow(problem, strip, 0);
  for (let j = 1; j < ny && problem.coastCount > 0; j++)
    chargeRow(problem, strip, j, rows + <usize>j * STRIP);
  if (problem.factors === 0) sweep(rows, rows, pivotsOf(problem, strip), ny);
  else sweepWide(rows, problem.factors + <usize>(strip * (ny - 1)) * 2 * STRIP, ny);
}
