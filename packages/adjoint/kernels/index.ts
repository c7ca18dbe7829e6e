// A sparse matrix of 64-bit numbers whose rows repeat, shifted by one, along runs.

@unmanaged
class StencilProduct {
  /** Each run is four i32 (its first row, its length, and its first and last entries) and its f64 weight. */
  runs: usize;
  /** The first run of each task, and lastly their count. */
  tasks: usize;
  /** Each entry is its column less its row, as an i32, and 4 bytes on its f64 value. */
  entries: usize;
  out: usize;
  input: usize;
  /** If not 0, each task's Σ weight · against · (A input) goes to `sums`. */
  against: usize;
  sums: usize;
  /** 1 to add to `out`, and 0 to set it. */
  accumulate: i32;
}

const RUN: usize = 24;
const ENTRY: usize = 16;

/** Stores two rows, and returns their part of the inner product. `against` may be 0. */
function settle(out: usize, accumulate: i32, against: usize, at: usize, sum: v128): v128 {
  v128.store(out + at, accumulate ? f64x2.add(v128.load(out + at), sum) : sum);
  return against ? f64x2.mul(v128.load(against + at), sum) : f64x2.splat(0);
}

/** Where an entry's column lies, for the row at `row`. @inline */
function columnOf(entry: usize, row: usize): usize {
  return row + <usize>(load<i32>(entry) << 3);
}

/** Rows go eight at a time, then two, then one. @inline */
function applyRun(job: StencilProduct, run: usize, accumulate: i32, against: usize): f64 {
  const first = job.entries + <usize>load<i32>(run, 8) * ENTRY;
  const last = job.entries + <usize>load<i32>(run, 12) * ENTRY;
  const input = job.input;
  const out = job.out;
  let at = <usize>load<i32>(run) * 8;
  const end = at + <usize>load<i32>(run, 4) * 8;
  let product = f64x2.splat(0);
  for (; at + 64 <= end; at += 64) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = first; entry < last; entry += ENTRY) {
      const from = columnOf(entry, input + at);
      const value = v128.load64_splat(entry, 8);
      a = f64x2.add(a, f64x2.mul(value, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(value, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(value, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(value, v128.load(from, 48)));
    }
    a = f64x2.add(
      settle(out, accumulate, against, at, a),
      settle(out, accumulate, against, at + 16, b),
    );
    c = f64x2.add(
      settle(out, accumulate, against, at + 32, c),
      settle(out, accumulate, against, at + 48, d),
    );
    if (against) product = f64x2.add(product, f64x2.add(a, c));
  }
  for (; at + 16 <= end; at += 16) {
    let sum = f64x2.splat(0);
    for (let entry = first; entry < last; entry += ENTRY)
      sum = f64x2.add(
        sum,
        f64x2.mul(v128.load64_splat(entry, 8), v128.load(columnOf(entry, input + at))),
      );
    product = f64x2.add(product, settle(out, accumulate, against, at, sum));
  }
  let total = f64x2.extract_lane(product, 0) + f64x2.extract_lane(product, 1);
  if (at < end) {
    let sum: f64 = 0;
    for (let entry = first; entry < last; entry += ENTRY)
      sum += load<f64>(entry, 8) * load<f64>(columnOf(entry, input + at));
    store<f64>(out + at, accumulate ? load<f64>(out + at) + sum : sum);
    if (against) total += load<f64>(against + at) * sum;
  }
  return total * load<f64>(run, 16);
}

export function applyStencils(job: StencilProduct, task: i32): void {
  const end = job.runs + <usize>load<i32>(job.tasks + <usize>task * 4, 4) * RUN;
  let total: f64 = 0;
  for (
    let run = job.runs + <usize>load<i32>(job.tasks + <usize>task * 4) * RUN;
    run < end;
    run += RUN
  ) {
    // Each use gets its own copy of the loops.
    if (job.against) total += applyRun(job, run, job.accumulate, job.against);
    else if (job.accumulate) applyRun(job, run, 1, 0);
    else applyRun(job, run, 0, 0);
  }
  store<f64>(job.sums + <usize>task * 8, total);
}
