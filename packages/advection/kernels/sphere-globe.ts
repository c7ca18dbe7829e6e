// The grid of semi-Lagrangian transport on a sphere, whose kernels take two points at a time and are in
// 64 bits only. Each pass works through a whole row, which keeps the chains of dependent operations short.
import { add, getSplat, mul } from "../../core/kernels/simd";

export const DOUBLE: usize = 8;

@unmanaged
export class Globe {
  nx: i32;
  ny: i32;
  /** Bytes from one row to the next. */
  row: usize;
  band: i32;
  radius: f64;
  /** For each column: its number, cos λ and sin λ. */
  columns: usize;
  cosLambda: usize;
  sinLambda: usize;
  /** For each row. */
  cosTheta: usize;
  sinTheta: usize;
}

/** The row after the last one of a task. @inline */
export function rowAfter(globe: Globe, task: i32): i32 {
  return min((task + 1) * globe.band, globe.ny);
}

export function ofRow(table: usize, j: i32): v128 {
  return getSplat(table + <usize>j * DOUBLE);
}

/** a x + b y */
export function blend(a: v128, x: v128, b: v128, y: v128): v128 {
  return add(mul(a, x), mul(b, y));
}
