// The wind of a streamfunction on the sphere.
import {
  add,
  div,
  get,
  larger,
  largestLane,
  mul,
  put,
  splat,
  square,
  sub,
  VECTOR,
} from "../../core/kernels/simd";
import { blend, DOUBLE, Globe, ofRow, rowAfter } from "./sphere-globe";

@unmanaged
class SphereWind {
  globe: Globe;
  psi: usize;
  u: usize;
  v: usize;
  /** For each task, the largest sum of the squares of the wind's gradients. */
  shears: usize;
}

/** u = −ψ_θ / r and v = ψ_λ / (r cos θ) by centred differences, and their gradients from ψ's Hessian. */
export function windOfSphere(job: SphereWind, task: i32): void {
  const globe = job.globe;
  const row = globe.row;
  const width = <usize>globe.nx * DOUBLE;
  const dy = (Math.PI * globe.radius) / globe.ny;
  const perY = splat(1 / (2 * dy));
  const perYY = splat(1 / (dy * dy));
  let largest = splat(0);
  for (let j = task * globe.band; j < rowAfter(globe, task); j++) {
    const cosine = load<f64>(globe.cosTheta + <usize>j * DOUBLE);
    const dx = (2 * Math.PI * globe.radius * cosine) / globe.nx;
    const perX = splat(1 / (2 * dx));
    const perXX = splat(1 / (dx * dx));
    const perXY = splat(1 / (4 * dx * dy));
    const metric = div(ofRow(globe.sinTheta, j), splat(cosine * globe.radius));
    const start = <usize>j * row;
    const psi = job.psi + start;
    const eastward = job.u + start;
    const northward = job.v + start;
    for (let x: usize = 0; x < width; x += VECTOR) {
      const at = psi + x;
      const twice = add(get(at), get(at));
      const west = get(at - DOUBLE);
      const east = get(at + DOUBLE);
      const u = mul(perY, sub(get(at - row), get(at + row)));
      const v = mul(perX, sub(east, west));
      put(eastward + x, u);
      put(northward + x, v);
      const above = sub(get(at + row + DOUBLE), get(at + row - DOUBLE));
      const below = sub(get(at - row + DOUBLE), get(at - row - DOUBLE));
      const xx = blend(perXX, sub(add(west, east), twice), metric, u);
      const xy = blend(perXY, sub(above, below), metric, v);
      const yy = mul(perYY, sub(add(get(at - row), get(at + row)), twice));
      largest = larger(largest, add(add(square(xx), square(yy)), mul(add(xy, xy), xy)));
    }
  }
  store<f64>(job.shears + <usize>task * DOUBLE, largestLane(largest));
}
