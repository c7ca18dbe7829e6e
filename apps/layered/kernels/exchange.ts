// Vertical velocities on cells. A task is one band of rows.
import {
  bandEnd,
  columnOf,
  detailOf,
  ITEM,
  itemsOf,
  Layout,
  offsetOf,
} from "../../../packages/core/kernels/layout";
import { Real } from "../../../packages/core/kernels/precision";
import { fillRuns } from "../../../packages/core/kernels/rows";
import {
  add,
  get,
  getNext,
  mul,
  put,
  REAL,
  splat,
  sub,
  sumOfLanes,
  VECTOR,
} from "../../../packages/core/kernels/simd";

@unmanaged
export class Curl {
  layout: Layout;
  /** The components of a vector on vertices. */
  x: usize;
  y: usize;
  out: usize;
  /** Row list of the runs of dry cells. */
  land: usize;
  /** factor / (2 dx) and factor / (2 dy) */
  zonal: f64;
  meridional: f64;
}

/** A factor times the circulation around each wet cell, over its area. */
export function curlOnCells(job: Curl, task: i32): void {
  const layout = job.layout;
  const row = layout.row;
  const zonal = splat(job.zonal);
  const meridional = splat(job.meridional);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    const offset = offsetOf(layout, 0, j, 0);
    const u = job.x + offset;
    const v = job.y + offset;
    const out = job.out + offset;
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const east = add(getNext(v + x), getNext(v + x + row));
      const north = add(get(u + x + row), getNext(u + x + row));
      const alongX = sub(east, add(get(v + x), get(v + x + row)));
      const alongY = sub(north, add(get(u + x), getNext(u + x)));
      put(out + x, sub(mul(zonal, alongX), mul(meridional, alongY)));
    }
    fillRuns(out, job.land, j, 0);
  }
}

@unmanaged
export class Runs {
  layout: Layout;
  field: usize;
  /** Row list of the runs of wet cells. */
  runs: usize;
  /** One f64 for each run, which takes as many bytes as its item. */
  numbers: usize;
}

/** Sets each run's number to the sum of the field along it. */
export function sumRuns(job: Runs, task: i32): void {
  const layout = job.layout;
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    for (let run = itemsOf(job.runs, j); run < itemsOf(job.runs, j + 1); run += ITEM) {
      let at = job.field + offsetOf(layout, columnOf(run), j, 0);
      const end = job.field + offsetOf(layout, detailOf(run), j, 0);
      let even = splat(0);
      let odd = splat(0);
      for (; at + 2 * VECTOR <= end; at += 2 * VECTOR) {
        even = add(even, get(at));
        odd = add(odd, get(at + VECTOR));
      }
      let sum = sumOfLanes(add(even, odd));
      for (; at < end; at += REAL) sum += <f64>load<Real>(at);
      store<f64>(job.numbers + (run - itemsOf(job.runs, 0)), sum);
    }
  }
}

/** Subtracts each run's number from the field along it. */
export function lowerRuns(job: Runs, task: i32): void {
  const layout = job.layout;
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    for (let run = itemsOf(job.runs, j); run < itemsOf(job.runs, j + 1); run += ITEM) {
      let at = job.field + offsetOf(layout, columnOf(run), j, 0);
      const end = job.field + offsetOf(layout, detailOf(run), j, 0);
      const number = load<f64>(job.numbers + (run - itemsOf(job.runs, 0)));
      const numbers = splat(number);
      for (; at + VECTOR <= end; at += VECTOR) put(at, sub(get(at), numbers));
      for (; at < end; at += REAL) store<Real>(at, load<Real>(at) - <Real>number);
    }
  }
}
