// Traces points back along the wind, and carries a field from there.
import { add, div, get, mul, neg, put, splat, sub, VECTOR } from "../../core/kernels/simd";
import { blend, DOUBLE, Globe, ofRow, rowAfter } from "./sphere-globe";
import { bilinear, sampleCubically, splitPlaces } from "./sphere-interpolation";
import { placeAngles, placeVectors } from "./sphere-places";

@unmanaged
class Trajectories {
  globe: Globe;
  /** Whether the carrier is dλ/dt and dθ/dt, and not three Cartesian components over the radius. */
  angular: i32;
  step: f64;
  u: usize;
  v: usize;
  earlierU: usize;
  earlierV: usize;
  /** The carrier is the wind plus `lead` times its change since the earlier one. */
  lead: f64;
  carrierX: usize;
  carrierY: usize;
  carrierZ: usize;
  field: usize;
  out: usize;
}

/** The wind at the middle of the step, over the radius, in the form in which it is interpolated. */
export function formCarrier(job: Trajectories, task: i32): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const present = splat((1 + job.lead) / globe.radius);
  const past = splat(-job.lead / globe.radius);
  const cosines = globe.cosLambda;
  const sines = globe.sinLambda;
  for (let j = task * globe.band; j < rowAfter(globe, task); j++) {
    const cosTheta = ofRow(globe.cosTheta, j);
    const sinTheta = ofRow(globe.sinTheta, j);
    const start = <usize>j * globe.row;
    const u = job.u + start;
    const v = job.v + start;
    const earlierU = job.earlierU + start;
    const earlierV = job.earlierV + start;
    const first = job.carrierX + start;
    const second = job.carrierY + start;
    const third = job.carrierZ + start;
    for (let x: usize = 0; job.angular && x < width; x += VECTOR) {
      put(first + x, div(blend(present, get(u + x), past, get(earlierU + x)), cosTheta));
      put(second + x, blend(present, get(v + x), past, get(earlierV + x)));
    }
    for (let x: usize = 0, end: usize = job.angular ? 0 : width; x < end; x += VECTOR) {
      const east = blend(present, get(u + x), past, get(earlierU + x));
      const north = blend(present, get(v + x), past, get(earlierV + x));
      const outward = neg(mul(north, sinTheta));
      const cosLambda = get(cosines + x);
      const sinLambda = get(sines + x);
      put(first + x, sub(mul(outward, cosLambda), mul(east, sinLambda)));
      put(second + x, blend(outward, sinLambda, east, cosLambda));
      put(third + x, mul(north, cosTheta));
    }
  }
}

/** Interpolates the carrier to a row of places, into three rows from `out` on. */
function sampleCarrier(job: Trajectories, out: usize, columns: usize, rows: usize): void {
  const row = job.globe.row;
  const carrierX = job.carrierX;
  const carrierY = job.carrierY;
  const carrierZ = job.carrierZ;
  splitPlaces(job.globe, out, columns, rows);
  for (let x: usize = 0, width = <usize>job.globe.nx * DOUBLE; x < width; x += VECTOR) {
    const first = load<usize>(out + x);
    const second = load<usize>(out + x + DOUBLE);
    const p = get(out + row + x);
    const rest = sub(splat(1), p);
    const q = get(out + 2 * row + x);
    put(out + x, bilinear(carrierX + first, carrierX + second, row, p, rest, q));
    put(out + row + x, bilinear(carrierY + first, carrierY + second, row, p, rest, q));
    put(out + 2 * row + x, bilinear(carrierZ + first, carrierZ + second, row, p, rest, q));
  }
}

/** x_s = x − ½Δt Vⁿ(x) and x_d = x − Δt V^(n+½)(x_s), with vectors in three dimensions. */
function traceVectors(
  job: Trajectories,
  j: i32,
  columns: usize,
  rows: usize,
  scratch: usize,
): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const start = <usize>j * globe.row;
  const out = scratch;
  const east = out + globe.row;
  const up = east + globe.row;
  const cosTheta = ofRow(globe.cosTheta, j);
  const sinTheta = ofRow(globe.sinTheta, j);

  const u = job.u + start;
  const v = job.v + start;
  const halfBack = splat(-job.step / (2 * globe.radius));
  for (let x: usize = 0; x < width; x += VECTOR) {
    const north = mul(halfBack, get(v + x));
    put(out + x, sub(cosTheta, mul(north, sinTheta)));
    put(east + x, mul(halfBack, get(u + x)));
    put(up + x, add(sinTheta, mul(north, cosTheta)));
  }
  placeVectors(globe, j, columns, rows, out);
  sampleCarrier(job, out, columns, rows);

  const back = splat(-job.step);
  const cosines = globe.cosLambda;
  const sines = globe.sinLambda;
  for (let x: usize = 0; x < width; x += VECTOR) {
    const cosLambda = get(cosines + x);
    const sinLambda = get(sines + x);
    const dx = mul(back, get(out + x));
    const dy = mul(back, get(east + x));
    put(out + x, add(cosTheta, blend(dx, cosLambda, dy, sinLambda)));
    put(east + x, sub(mul(dy, cosLambda), mul(dx, sinLambda)));
    put(up + x, add(sinTheta, mul(back, get(up + x))));
  }
  placeVectors(globe, j, columns, rows, out);
}

/** The same in λ and θ. Across a pole dθ/dt changes sign, and dλ/dt does not. */
function traceAngles(job: Trajectories, j: i32, columns: usize, rows: usize, scratch: usize): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const start = <usize>j * globe.row;
  const east = scratch;
  const north = east + globe.row;
  const signs = north + 2 * globe.row;
  const cosTheta = ofRow(globe.cosTheta, j);
  for (let x: usize = 0; x < width; x += VECTOR)
    put(east + x, div(get(job.u + start + x), cosTheta));
  placeAngles(globe, j, columns, rows, east, job.v + start, signs, -job.step / (2 * globe.radius));
  sampleCarrier(job, east, columns, rows);
  for (let x: usize = 0; x < width; x += VECTOR)
    put(north + x, mul(get(signs + x), get(north + x)));
  placeAngles(globe, j, columns, rows, east, north, signs, -job.step);
}

/** Traces a band of rows back, and takes the field's values at their departure points. */
export function carryOnSphere(job: Trajectories, task: i32, scratch: usize): void {
  const globe = job.globe;
  const columns = scratch;
  const rows = columns + globe.row;
  const work = rows + globe.row;
  for (let j = task * globe.band; j < rowAfter(globe, task); j++) {
    if (job.angular) traceAngles(job, j, columns, rows, work);
    else traceVectors(job, j, columns, rows, work);
    splitPlaces(globe, work, columns, rows);
    sampleCubically(globe, job.out + <usize>j * globe.row, job.field, work);
  }
}
