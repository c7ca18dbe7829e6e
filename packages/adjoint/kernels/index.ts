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

/** Stores two rows, and returns their part of the inner product. */
function settle(job: StencilProduct, at: usize, sum: v128): v128 {
  v128.store(job.out + at, job.accumulate ? f64x2.add(v128.load(job.out + at), sum) : sum);
  return job.against ? f64x2.mul(v128.load(job.against + at), sum) : f64x2.splat(0);
}

function applyRun(job: StencilProduct, run: usize): f64 {
  const first = job.entries + <usize>load<i32>(run, 8) * ENTRY;
  const last = job.entries + <usize>load<i32>(run, 12) * ENTRY;
  const input = job.input;
  let at = <usize>load<i32>(run) * 8;
  const end = at + <usize>load<i32>(run, 4) * 8;
  let product = f64x2.splat(0);
  for (; at + 64 <= end; at += 64) {
    let a = f64x2.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let entry = first; entry < last; entry += ENTRY) {
      const from = input + at + <usize>(load<i32>(entry) << 3);
      const value = v128.load64_splat(entry, 8);
      a = f64x2.add(a, f64x2.mul(value, v128.load(from)));
      b = f64x2.add(b, f64x2.mul(value, v128.load(from, 16)));
      c = f64x2.add(c, f64x2.mul(value, v128.load(from, 32)));
      d = f64x2.add(d, f64x2.mul(value, v128.load(from, 48)));
    }
    product = f64x2.add(product, f64x2.add(settle(job, at, a), settle(job, at + 16, b)));
    product = f64x2.add(product, f64x2.add(settle(job, at + 32, c), settle(job, at + 48, d)));
  }
  let total = f64x2.extract_lane(product, 0) + f64x2.extract_lane(product, 1);
  for (; at < end; at += 8) {
    let sum: f64 = 0;
    for (let entry = first; entry < last; entry += ENTRY)
      sum += load<f64>(entry, 8) * load<f64>(input + at + <usize>(load<i32>(entry) << 3));
    store<f64>(job.out + at, job.accumulate ? load<f64>(job.out + at) + sum : sum);
    if (job.against) total += load<f64>(job.against + at) * sum;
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
  )
    total += applyRun(job, run);
  store<f64>(job.sums + <usize>task * 8, total);
}
