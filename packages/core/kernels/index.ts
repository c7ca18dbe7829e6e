// Whole-field algebra. A task is one band of rows of one layer.
import { bandEnd, bandEndOf, columnOf, detailOf, ITEM, itemsOf, Layout, offsetOf } from "./layout";
import { Real } from "./precision";
import { fillRuns } from "./rows";
import {
  abs,
  add,
  get,
  getSplat,
  larger,
  largestLane,
  mul,
  put,
  REAL,
  splat,
  sub,
  sumOfLanes,
  VECTOR,
} from "./simd";

export { multiplyColumns, multiplyRows, sumWeighted } from "./lines";

@unmanaged
class Combination {
  layout: Layout;
  layers: i32;
  rows: i32;
  out: usize;
  /** How many of the four inputs are in use: 2, 3 or 4. */
  count: i32;
  a: usize;
  b: usize;
  c: usize;
  d: usize;
  wa: f64;
  wb: f64;
  wc: f64;
  wd: f64;
}

/** out = wa·a + (wb·b + wc·c + wd·d): the increments are summed before they meet the state. */
export function combine(sum: Combination, task: i32): void {
  const layout = sum.layout;
  const band = task / sum.layers;
  const begin = offsetOf(layout, 0, band * layout.band, task % sum.layers);
  const end = offsetOf(layout, 0, bandEndOf(layout, band, sum.rows), task % sum.layers);
  const out = sum.out;
  const a = sum.a;
  const b = sum.b;
  const wa = splat(sum.wa);
  const wb = splat(sum.wb);
  if (sum.count === 2) {
    for (let x = begin; x < end; x += VECTOR) {
      put(out + x, add(mul(wa, get(a + x)), mul(wb, get(b + x))));
    }
    return;
  }
  const c = sum.c;
  const wc = splat(sum.wc);
  if (sum.count === 3) {
    for (let x = begin; x < end; x += VECTOR) {
      put(out + x, add(mul(wa, get(a + x)), add(mul(wb, get(b + x)), mul(wc, get(c + x)))));
    }
    return;
  }
  const d = sum.d;
  const wd = splat(sum.wd);
  for (let x = begin; x < end; x += VECTOR) {
    const increment = add(add(mul(wb, get(b + x)), mul(wc, get(c + x))), mul(wd, get(d + x)));
    put(out + x, add(mul(wa, get(a + x)), increment));
  }
}

@unmanaged
class Clearing {
  layout: Layout;
  layers: i32;
  rows: i32;
  field: usize;
  /** Row list of the runs of points on land. */
  land: usize;
}

export function clear(job: Clearing, task: i32): void {
  const layout = job.layout;
  const band = task / job.layers;
  const begin = job.field + offsetOf(layout, 0, band * layout.band, task % job.layers);
  const end = job.field + offsetOf(layout, 0, bandEndOf(layout, band, job.rows), task % job.layers);
  for (let at = begin; at < end; at += VECTOR) put(at, splat(0));
}

export function clearLand(job: Clearing, task: i32): void {
  const layout = job.layout;
  const band = task / job.layers;
  for (let j = band * layout.band; j < bandEndOf(layout, band, job.rows); j++) {
    fillRuns(job.field + offsetOf(layout, 0, j, task % job.layers), job.land, j, 0);
  }
}

@unmanaged
class Wrapping {
  layout: Layout;
  layers: i32;
  rows: i32;
  field: usize;
  /** The columns, and the rows if `inY` is 1, to fill at each end. */
  margin: i32;
  inY: i32;
  /** If `ramped` is 1, what the field gains over a period, as f64 [layer][x, y]. */
  ramped: i32;
  ramps: usize;
}

/** A task is one layer. */
export function wrap(job: Wrapping, task: i32): void {
  const layout = job.layout;
  const first = job.field + offsetOf(layout, 0, 0, task);
  const ramp = job.ramps + <usize>task * 16;
  const east = <Real>(job.ramped ? load<f64>(ramp) : 0);
  const period = <usize>layout.nx * REAL;
  const margin = <usize>job.margin * REAL;
  for (let j = 0; j < job.rows; j++) {
    const row = first + <usize>j * layout.row;
    for (let x: usize = 0; x < margin; x += REAL) {
      store<Real>(row + period + x, load<Real>(row + x) + east);
      store<Real>(row - REAL - x, load<Real>(row + period - REAL - x) - east);
    }
  }
  const north = splat(job.ramped ? load<f64>(ramp, 8) : 0);
  const height = <usize>layout.ny * layout.row;
  for (let j = 0; j < job.margin * job.inY; j++) {
    const above = first - margin + <usize>j * layout.row;
    const below = first - margin - <usize>(j + 1) * layout.row;
    for (let x: usize = 0; x < period + 2 * margin; x += VECTOR) {
      put(above + height + x, add(get(above + x), north));
      put(below + x, sub(get(below + height + x), north));
    }
  }
}

@unmanaged
class Survey {
  layout: Layout;
  layers: i32;
  rows: i32;
  field: usize;
  /** Row list of the runs of wet cells. */
  sea: usize;
  /** One f64 for each task: its maximum, or NaN if it met a value that is not finite. */
  results: usize;
}

/** `total` sums the values that `largest` has seen, so that a NaN among them is not lost. */
function report(survey: Survey, task: i32, largest: v128, total: v128): void {
  const result = isFinite(sumOfLanes(total)) ? largestLane(largest) : NaN;
  store<f64>(survey.results + <usize>task * 8, result);
}

/** max |q| */
export function largestMagnitude(survey: Survey, task: i32): void {
  const layout = survey.layout;
  const band = task / survey.layers;
  const begin = survey.field + offsetOf(layout, 0, band * layout.band, task % survey.layers);
  const rowAfter = bandEndOf(layout, band, survey.rows);
  const end = survey.field + offsetOf(layout, 0, rowAfter, task % survey.layers);
  let largest = splat(0);
  let total = splat(0);
  for (let at = begin; at < end; at += 2 * VECTOR) {
    const left = abs(get(at));
    const right = abs(get(at + VECTOR));
    largest = larger(largest, larger(left, right));
    total = add(total, add(left, right));
  }
  report(survey, task, largest, total);
}

/** max (|u| dy + |v| dx) over the west and south faces of wet cells, from ψ on vertices [m²/s]. */
export function largestTransport(survey: Survey, task: i32): void {
  const layout = survey.layout;
  const band = task / survey.layers;
  const row = layout.row;
  let largest = splat(0);
  let total = splat(0);
  for (let j = band * layout.band; j < bandEnd(layout, band); j++) {
    const first = survey.field + offsetOf(layout, 0, j, task % survey.layers);
    for (let run = itemsOf(survey.sea, j); run < itemsOf(survey.sea, j + 1); run += ITEM) {
      let at = first + <usize>columnOf(run) * REAL;
      const end = first + <usize>detailOf(run) * REAL;
      for (; at + VECTOR <= end; at += VECTOR) {
        const psi = get(at);
        const transport = add(abs(sub(get(at + row), psi)), abs(sub(get(at + REAL), psi)));
        largest = larger(largest, transport);
        total = add(total, transport);
      }
      for (; at < end; at += REAL) {
        const psi = getSplat(at);
        const west = sub(getSplat(at + row), psi);
        const south = sub(getSplat(at + REAL), psi);
        largest = larger(largest, add(abs(west), abs(south)));
      }
    }
  }
  report(survey, task, largest, total);
}
