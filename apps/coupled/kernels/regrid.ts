// The northward half of a regridding: each row of the result is a weighted sum of some rows.
import { mixRows } from "../../../packages/core/kernels/rows";
import { REAL } from "../../../packages/core/kernels/simd";

@unmanaged
export class RowCombination {
  from: usize;
  to: usize;
  /** The bytes from one row to the next, and those to set, on both sides. */
  row: usize;
  width: usize;
  rows: i32;
  rowsPerTask: i32;
  /** For each row of the result, as i32: its first row of `from`, their count, and its first weight. */
  spans: usize;
  weights: usize;
}

export function combineRows(job: RowCombination, task: i32): void {
  for (let j = task * job.rowsPerTask; j < min((task + 1) * job.rowsPerTask, job.rows); j++) {
    const span = job.spans + <usize>j * 12;
    const first = job.from + <usize>load<i32>(span) * job.row;
    const weights = job.weights + <usize>load<i32>(span, 8) * REAL;
    mixRows(job.to + <usize>j * job.row, job.width, first, job.row, weights, load<i32>(span, 4));
  }
}
