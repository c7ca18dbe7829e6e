// What follows from the state (h, hu, hv). A task is one band of rows.
import { bandEnd, Layout, offsetOf } from "../../../packages/core/kernels/layout";
import { Real } from "../../../packages/core/kernels/precision";
import {
  abs,
  add,
  div,
  get,
  larger,
  largestLane,
  mul,
  neg,
  put,
  splat,
  sumOfLanes,
  VECTOR,
} from "../../../packages/core/kernels/simd";

@unmanaged
export class Measurement {
  layout: Layout;
  state: usize;
  /** Receives u and v. */
  velocity: usize;
  wet: usize;
  gravity: f64;
  inverseDx: f64;
  inverseDy: f64;
  /** Three f64 for each task: max (|u| + c)/dx or (|v| + c)/dy, max (|u| + |v|)/h, and min h. The last is NaN if a value is not finite. */
  results: usize;
}

export function measureFlow(job: Measurement, task: i32): void {
  const layout = job.layout;
  const layer = layout.layer;
  const state = job.state;
  const velocity = job.velocity;
  const gravity = splat(job.gravity);
  const inverseDx = splat(job.inverseDx);
  const inverseDy = splat(job.inverseDy);
  let rate = splat(0);
  let shear = splat(0);
  let shallowest = splat(-Infinity);
  let total = splat(0);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    for (let at = offsetOf(layout, 0, j, 0), end = at + layout.width; at < end; at += VECTOR) {
      const wet = v128.gt<Real>(get(job.wet + at), splat(0));
      const h = get(state + at);
      const inverse = v128.and(wet, div(splat(1), h));
      const u = mul(get(state + layer + at), inverse);
      const v = mul(get(state + 2 * layer + at), inverse);
      put(velocity + at, u);
      put(velocity + layer + at, v);
      const c = v128.sqrt<Real>(mul(gravity, h));
      const speed = add(abs(u), abs(v));
      rate = larger(rate, larger(mul(add(abs(u), c), inverseDx), mul(add(abs(v), c), inverseDy)));
      shear = larger(shear, mul(speed, inverse));
      shallowest = larger(shallowest, v128.bitselect(neg(h), shallowest, wet));
      total = add(total, add(h, speed));
    }
  }
  const results = job.results + <usize>task * 24;
  store<f64>(results, largestLane(rate));
  store<f64>(results, largestLane(shear), 8);
  store<f64>(results, isFinite(sumOfLanes(total)) ? -largestLane(shallowest) : NaN, 16);
}
