// Semi-Lagrangian transport on a sphere, two points at a time and in 64 bits only. A place is a
// fractional column in [0, nx] and a fractional row in [−½, ny − ½]. Each pass works through a whole
// row, which keeps the chains of dependent operations short.
import {
  abs,
  add,
  div,
  get,
  getSplat,
  larger,
  largestLane,
  mul,
  put,
  smaller,
  splat,
  square,
  sub,
  VECTOR,
} from "../../core/kernels/simd";

const DOUBLE: usize = 8;

@unmanaged
class Globe {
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

@unmanaged
class SphereWind {
  globe: Globe;
  psi: usize;
  u: usize;
  v: usize;
  /** For each task, the largest sum of the squares of the wind's gradients. */
  shears: usize;
}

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
  /** Where each point comes from. */
  columns: usize;
  rows: usize;
}

@unmanaged
class SphereSampling {
  globe: Globe;
  field: usize;
  out: usize;
  columns: usize;
  rows: usize;
}

/** @inline */
function bandEnd(globe: Globe, task: i32): i32 {
  return min((task + 1) * globe.band, globe.ny);
}

function ofRow(table: usize, j: i32): v128 {
  return getSplat(table + <usize>j * DOUBLE);
}

/** a x + b y */
function blend(a: v128, x: v128, b: v128, y: v128): v128 {
  return add(mul(a, x), mul(b, y));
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
  for (let j = task * globe.band; j < bandEnd(globe, task); j++) {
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

/** The wind at the middle of the step, in the form in which it is interpolated. */
export function formCarrier(job: Trajectories, task: i32): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const present = splat((1 + job.lead) / globe.radius);
  const past = splat(-job.lead / globe.radius);
  for (let j = task * globe.band; j < bandEnd(globe, task); j++) {
    const cosTheta = ofRow(globe.cosTheta, j);
    const sinTheta = ofRow(globe.sinTheta, j);
    for (let x: usize = 0; x < width; x += VECTOR) {
      const at = <usize>j * globe.row + x;
      const u = blend(present, get(job.u + at), past, get(job.earlierU + at));
      const v = blend(present, get(job.v + at), past, get(job.earlierV + at));
      if (job.angular) {
        put(job.carrierX + at, div(u, cosTheta));
        put(job.carrierY + at, v);
      } else {
        const outward = mul(splat(-1), mul(v, sinTheta));
        const cosLambda = get(globe.cosLambda + x);
        const sinLambda = get(globe.sinLambda + x);
        put(job.carrierX + at, sub(mul(outward, cosLambda), mul(u, sinLambda)));
        put(job.carrierY + at, blend(outward, sinLambda, u, cosLambda));
        put(job.carrierZ + at, mul(v, cosTheta));
      }
    }
  }
}

/** atan2(y, x). Most angles are below 1/16, where seven terms of the series reach round-off. */
function angleOf(y: v128, x: v128): v128 {
  if (!i64x2.all_true(f64x2.lt(mul(splat(16), abs(y)), x))) {
    const first = Math.atan2(f64x2.extract_lane(y, 0), f64x2.extract_lane(x, 0));
    const second = Math.atan2(f64x2.extract_lane(y, 1), f64x2.extract_lane(x, 1));
    return f64x2.replace_lane(f64x2.splat(first), 1, second);
  }
  const t = div(y, x);
  const s = square(t);
  const s2 = square(s);
  const low = sub(mul(s, splat(1.0 / 5)), splat(1.0 / 3));
  const middle = sub(mul(s, splat(1.0 / 9)), splat(1.0 / 7));
  const high = sub(mul(s, splat(1.0 / 13)), splat(1.0 / 11));
  return add(t, mul(mul(t, s), add(low, mul(s2, add(middle, mul(s2, high))))));
}

/** A value in [0, period]. NaN becomes 0, so that no address is formed from it. */
function wrapped(value: v128, period: v128, perPeriod: v128): v128 {
  const rest = sub(value, mul(period, f64x2.floor(mul(value, perPeriod))));
  return smaller(period, larger(splat(0), rest));
}

/**
 * The places of a row's points, given as vectors of any length: `out` from the axis along each
 * point's own meridian, `east`, and `up` along the axis.
 */
function placeVectors(
  globe: Globe,
  j: i32,
  columns: usize,
  rows: usize,
  out: usize,
  east: usize,
  up: usize,
): void {
  const width = <usize>globe.nx * DOUBLE;
  const nx = splat(globe.nx);
  const perNx = splat(1.0 / globe.nx);
  const perLambda = splat(globe.nx / (2 * Math.PI));
  const numbers = globe.columns;
  for (let x: usize = 0; x < width; x += VECTOR) {
    const turn = angleOf(get(east + x), get(out + x));
    put(columns + x, wrapped(add(get(numbers + x), mul(perLambda, turn)), nx, perNx));
  }
  const cosTheta = ofRow(globe.cosTheta, j);
  const sinTheta = ofRow(globe.sinTheta, j);
  const perTheta = splat(globe.ny / Math.PI);
  const here = splat(j);
  const last = splat(globe.ny - 0.5);
  for (let x: usize = 0; x < width; x += VECTOR) {
    const fromAxis = f64x2.sqrt(add(square(get(out + x)), square(get(east + x))));
    const north = sub(mul(get(up + x), cosTheta), mul(fromAxis, sinTheta));
    const rise = angleOf(north, blend(fromAxis, cosTheta, get(up + x), sinTheta));
    put(rows + x, smaller(last, larger(splat(-0.5), add(here, mul(perTheta, rise)))));
  }
}

/**
 * The places of a row's points after `time` at the angular rates in `east` and `north`. Past a pole,
 * θ is reflected and λ shifted by π, and `signs` gets −1.
 */
function placeAngles(
  globe: Globe,
  j: i32,
  columns: usize,
  rows: usize,
  east: usize,
  north: usize,
  signs: usize,
  time: f64,
): void {
  const nx = splat(globe.nx);
  const ny = splat(globe.ny);
  const circle = splat(2 * globe.ny);
  const perLambda = splat((time * globe.nx) / (2 * Math.PI));
  const perTheta = splat((time * globe.ny) / Math.PI);
  for (let x: usize = 0; x < <usize>globe.nx * DOUBLE; x += VECTOR) {
    const travelled = add(splat(j + 0.5), mul(perTheta, get(north + x)));
    const fromPole = wrapped(travelled, circle, splat(0.5 / globe.ny));
    const beyond = f64x2.gt(fromPole, ny);
    const column = add(get(globe.columns + x), mul(perLambda, get(east + x)));
    const shift = v128.and(beyond, splat(globe.nx / 2));
    put(columns + x, wrapped(add(column, shift), nx, splat(1.0 / globe.nx)));
    put(rows + x, sub(v128.bitselect(sub(circle, fromPole), fromPole, beyond), splat(0.5)));
    put(signs + x, v128.bitselect(splat(-1), splat(1), beyond));
  }
}

/** The offsets in bytes of two whole places, in the low halves of the two lanes. */
function offsetsOf(column: v128, row: v128, stride: v128): v128 {
  // Adding 1.5 · 2⁵² leaves a whole number in the low bits of a double.
  return add(blend(column, splat(8), row, stride), splat(6755399441055744));
}

/** `first` and `second` each hold a value and its eastern neighbour. Returns a w + b e for both. */
function alongRow(first: v128, second: v128, a: v128, b: v128): v128 {
  return blend(
    a,
    v128.shuffle<f64>(first, second, 0, 2),
    b,
    v128.shuffle<f64>(first, second, 1, 3),
  );
}

/** Bilinear interpolation of a field to a row of places. */
function sampleLinearly(globe: Globe, out: usize, field: usize, columns: usize, rows: usize): void {
  const row = globe.row;
  const stride = splat(<f64>row);
  for (let x: usize = 0, width = <usize>globe.nx * DOUBLE; x < width; x += VECTOR) {
    const column = f64x2.floor(get(columns + x));
    const line = f64x2.floor(get(rows + x));
    const offsets = offsetsOf(column, line, stride);
    const first = field + <usize>i32x4.extract_lane(offsets, 0);
    const second = field + <usize>i32x4.extract_lane(offsets, 2);
    const p = sub(get(columns + x), column);
    const rest = sub(splat(1), p);
    const south = alongRow(get(first), get(second), rest, p);
    const north = alongRow(get(first + row), get(second + row), rest, p);
    put(out + x, add(south, mul(sub(get(rows + x), line), sub(north, south))));
  }
}

/** x_s = x − ½Δt Vⁿ(x) and x_d = x − Δt V^(n+½)(x_s), with vectors in three dimensions. */
function traceVectors(job: Trajectories, j: i32, scratch: usize): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const start = <usize>j * globe.row;
  const columns = job.columns + start;
  const rows = job.rows + start;
  const out = scratch;
  const east = out + globe.row;
  const up = east + globe.row;
  const cosTheta = ofRow(globe.cosTheta, j);
  const sinTheta = ofRow(globe.sinTheta, j);

  const halfBack = splat(-job.step / (2 * globe.radius));
  for (let x: usize = 0; x < width; x += VECTOR) {
    const north = mul(halfBack, get(job.v + start + x));
    put(out + x, sub(cosTheta, mul(north, sinTheta)));
    put(east + x, mul(halfBack, get(job.u + start + x)));
    put(up + x, add(sinTheta, mul(north, cosTheta)));
  }
  placeVectors(globe, j, columns, rows, out, east, up);
  sampleLinearly(globe, out, job.carrierX, columns, rows);
  sampleLinearly(globe, east, job.carrierY, columns, rows);
  sampleLinearly(globe, up, job.carrierZ, columns, rows);

  const back = splat(-job.step);
  for (let x: usize = 0; x < width; x += VECTOR) {
    const cosLambda = get(globe.cosLambda + x);
    const sinLambda = get(globe.sinLambda + x);
    const dx = mul(back, get(out + x));
    const dy = mul(back, get(east + x));
    put(out + x, add(cosTheta, blend(dx, cosLambda, dy, sinLambda)));
    put(east + x, sub(mul(dy, cosLambda), mul(dx, sinLambda)));
    put(up + x, add(sinTheta, mul(back, get(up + x))));
  }
  placeVectors(globe, j, columns, rows, out, east, up);
}

/** The same in λ and θ. Across a pole dθ/dt changes sign, and dλ/dt does not. */
function traceAngles(job: Trajectories, j: i32, scratch: usize): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const start = <usize>j * globe.row;
  const columns = job.columns + start;
  const rows = job.rows + start;
  const east = scratch;
  const north = east + globe.row;
  const signs = north + globe.row;
  const cosTheta = ofRow(globe.cosTheta, j);
  for (let x: usize = 0; x < width; x += VECTOR)
    put(east + x, div(get(job.u + start + x), cosTheta));
  placeAngles(globe, j, columns, rows, east, job.v + start, signs, -job.step / (2 * globe.radius));
  sampleLinearly(globe, east, job.carrierX, columns, rows);
  sampleLinearly(globe, north, job.carrierY, columns, rows);
  for (let x: usize = 0; x < width; x += VECTOR)
    put(north + x, mul(get(signs + x), get(north + x)));
  placeAngles(globe, j, columns, rows, east, north, signs, -job.step);
}

export function traceBack(job: Trajectories, task: i32, scratch: usize): void {
  for (let j = task * job.globe.band; j < bandEnd(job.globe, task); j++) {
    if (job.angular) traceAngles(job, j, scratch);
    else traceVectors(job, j, scratch);
  }
}

/** Σ w[k] · value[k] over four columns, for two points. */
function fourColumns(first: usize, second: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const west = alongRow(get(first), get(second), a, b);
  return add(west, alongRow(get(first + VECTOR), get(second + VECTOR), c, d));
}

/** Lagrange's weight at p on the node −1 or 2, given the distance of p from the other. */
function outerWeight(p: v128, far: v128): v128 {
  return mul(mul(mul(p, sub(p, splat(1))), splat(1.0 / 6)), far);
}

/** The same for the node 0 or 1. */
function innerWeight(p: v128, far: v128): v128 {
  return mul(mul(mul(add(splat(1), p), sub(splat(2), p)), splat(0.5)), far);
}

/** Bicubic Lagrange interpolation of a field to the places of a band of rows. */
export function sampleCubically(job: SphereSampling, task: i32): void {
  const globe = job.globe;
  const row = globe.row;
  const stride = splat(<f64>row);
  const corner = job.field - row - DOUBLE;
  const columns = job.columns;
  const rows = job.rows;
  const out = job.out;
  const one = splat(1);
  const two = splat(2);
  for (let j = task * globe.band; j < bandEnd(globe, task); j++) {
    for (let at = <usize>j * row, end = at + <usize>globe.nx * DOUBLE; at < end; at += VECTOR) {
      const column = f64x2.floor(get(columns + at));
      const line = f64x2.floor(get(rows + at));
      const offsets = offsetsOf(column, line, stride);
      const first = corner + <usize>i32x4.extract_lane(offsets, 0);
      const second = corner + <usize>i32x4.extract_lane(offsets, 2);
      const p = sub(get(columns + at), column);
      const a = outerWeight(p, sub(two, p));
      const b = innerWeight(p, sub(one, p));
      const c = innerWeight(p, p);
      const d = outerWeight(p, add(one, p));
      const q = sub(get(rows + at), line);
      const south = blend(
        outerWeight(q, sub(two, q)),
        fourColumns(first, second, a, b, c, d),
        innerWeight(q, sub(one, q)),
        fourColumns(first + row, second + row, a, b, c, d),
      );
      const north = blend(
        innerWeight(q, q),
        fourColumns(first + 2 * row, second + 2 * row, a, b, c, d),
        outerWeight(q, add(one, q)),
        fourColumns(first + 3 * row, second + 3 * row, a, b, c, d),
      );
      put(out + at, add(south, north));
    }
  }
}
