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
  neg,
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
  field: usize;
  out: usize;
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

/** The wind at the middle of the step, over the radius, in the form in which it is interpolated. */
export function formCarrier(job: Trajectories, task: i32): void {
  const globe = job.globe;
  const width = <usize>globe.nx * DOUBLE;
  const present = splat((1 + job.lead) / globe.radius);
  const past = splat(-job.lead / globe.radius);
  const cosines = globe.cosLambda;
  const sines = globe.sinLambda;
  for (let j = task * globe.band; j < bandEnd(globe, task); j++) {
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

/** Below this tangent, the two series that follow reach round-off. Most points move by much less. */
const SMALL: f64 = 1.0 / 16;

/** c0 + c1 s + … + c5 s⁵ */
function quintic(s: v128, c0: f64, c1: f64, c2: f64, c3: f64, c4: f64, c5: f64): v128 {
  const s2 = square(s);
  const low = add(splat(c0), mul(s, splat(c1)));
  const middle = add(splat(c2), mul(s, splat(c3)));
  const high = add(splat(c4), mul(s, splat(c5)));
  return add(low, mul(s2, add(middle, mul(s2, high))));
}

function smallAngle(tangent: v128): v128 {
  return mul(tangent, quintic(square(tangent), 1, -1.0 / 3, 1.0 / 5, -1.0 / 7, 1.0 / 9, -1.0 / 11));
}

/** √(1 + t²) */
function smallSecant(tangent: v128): v128 {
  return quintic(square(tangent), 1, 1.0 / 2, -1.0 / 8, 1.0 / 16, -5.0 / 128, 7.0 / 256);
}

/** Whether atan2(y, x) is small. It is not if either is NaN. */
function isSmall(y: v128, x: v128): v128 {
  return f64x2.lt(abs(y), mul(splat(SMALL), x));
}

function anyAngle(y: v128, x: v128): v128 {
  const first = Math.atan2(f64x2.extract_lane(y, 0), f64x2.extract_lane(x, 0));
  const second = Math.atan2(f64x2.extract_lane(y, 1), f64x2.extract_lane(x, 1));
  return f64x2.replace_lane(f64x2.splat(first), 1, second);
}

/** A value in [0, period]. NaN becomes 0, so that no address is formed from it. */
function wrapped(value: v128, period: v128, perPeriod: v128): v128 {
  const rest = sub(value, mul(period, f64x2.floor(mul(value, perPeriod))));
  return smaller(period, larger(splat(0), rest));
}

/**
 * Places the points of a row that have moved far. They are given as vectors of any length, in three
 * rows from `out` on: away from the axis along each point's own meridian, east, and up the axis.
 */
function placeFarVectors(globe: Globe, j: i32, columns: usize, rows: usize, out: usize): void {
  const east = out + globe.row;
  const up = east + globe.row;
  const cosTheta = ofRow(globe.cosTheta, j);
  const sinTheta = ofRow(globe.sinTheta, j);
  for (let x: usize = 0; x < <usize>globe.nx * DOUBLE; x += VECTOR) {
    const fromAxis = f64x2.sqrt(add(square(get(out + x)), square(get(east + x))));
    const north = sub(mul(get(up + x), cosTheta), mul(fromAxis, sinTheta));
    const ahead = blend(fromAxis, cosTheta, get(up + x), sinTheta);
    if (!i64x2.all_true(v128.and(isSmall(get(east + x), get(out + x)), isSmall(north, ahead)))) {
      const turn = mul(splat(globe.nx / (2 * Math.PI)), anyAngle(get(east + x), get(out + x)));
      put(
        columns + x,
        wrapped(add(get(globe.columns + x), turn), splat(globe.nx), splat(1.0 / globe.nx)),
      );
      const row = add(splat(j), mul(splat(globe.ny / Math.PI), anyAngle(north, ahead)));
      put(rows + x, smaller(splat(globe.ny - 0.5), larger(splat(-0.5), row)));
    }
  }
}

/** Places all the points of such a row. It first takes them all to have moved little, which needs no branch. */
function placeVectors(globe: Globe, j: i32, columns: usize, rows: usize, out: usize): void {
  const width = <usize>globe.nx * DOUBLE;
  const east = out + globe.row;
  const up = east + globe.row;
  const numbers = globe.columns;
  const perLambda = splat(globe.nx / (2 * Math.PI));
  for (let x: usize = 0; x < width; x += VECTOR) {
    const outward = get(out + x);
    const eastward = get(east + x);
    const tangent = div(eastward, outward);
    put(columns + x, add(get(numbers + x), mul(perLambda, smallAngle(tangent))));
    // The distance from the axis, or NaN if the turn is not small.
    put(
      rows + x,
      v128.or(
        mul(outward, smallSecant(tangent)),
        f64x2.ge(abs(eastward), mul(splat(SMALL), outward)),
      ),
    );
  }
  const cosTheta = ofRow(globe.cosTheta, j);
  const sinTheta = ofRow(globe.sinTheta, j);
  const perTheta = splat(globe.ny / Math.PI);
  const here = splat(j);
  let near = i64x2.splat(-1);
  for (let x: usize = 0; x < width; x += VECTOR) {
    const fromAxis = get(rows + x);
    const height = get(up + x);
    const north = sub(mul(height, cosTheta), mul(fromAxis, sinTheta));
    const ahead = blend(fromAxis, cosTheta, height, sinTheta);
    near = v128.and(near, isSmall(north, ahead));
    put(rows + x, add(here, mul(perTheta, smallAngle(div(north, ahead)))));
  }
  // A small turn is under a hundredth of the circle, so only the ends of the row can have left it.
  const nx = splat(globe.nx);
  const perNx = splat(1.0 / globe.nx);
  for (let x: usize = 0; x < width / 100 + VECTOR; x += VECTOR) {
    const last = columns + width - VECTOR - x;
    put(columns + x, wrapped(get(columns + x), nx, perNx));
    put(last, wrapped(get(last), nx, perNx));
  }
  if (!i64x2.all_true(near)) placeFarVectors(globe, j, columns, rows, out);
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

/**
 * Splits a row of places into three rows from `cells` on: the offsets in bytes of their south-western
 * neighbours, each in the low half of a number, and the fractions of the way east and north.
 */
function splitPlaces(globe: Globe, cells: usize, columns: usize, rows: usize): void {
  const row = globe.row;
  const stride = splat(<f64>row);
  for (let x: usize = 0, width = <usize>globe.nx * DOUBLE; x < width; x += VECTOR) {
    const across = get(columns + x);
    const up = get(rows + x);
    const column = f64x2.floor(across);
    const line = f64x2.floor(up);
    // Adding 1.5 · 2⁵² leaves a whole number in the low bits of a double.
    put(cells + x, add(blend(column, splat(8), line, stride), splat(6755399441055744)));
    put(cells + row + x, sub(across, column));
    put(cells + 2 * row + x, sub(up, line));
  }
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

/** Bilinear interpolation for two points, from their south-western neighbours. */
function bilinear(first: usize, second: usize, row: usize, p: v128, rest: v128, q: v128): v128 {
  const south = alongRow(get(first), get(second), rest, p);
  const north = alongRow(get(first + row), get(second + row), rest, p);
  return add(south, mul(q, sub(north, south)));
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

/** Σ w[k] · value[k] over four columns, for two points. */
function fourColumns(first: usize, second: usize, a: v128, b: v128, c: v128, d: v128): v128 {
  const west = alongRow(get(first), get(second), a, b);
  return add(west, alongRow(get(first + VECTOR), get(second + VECTOR), c, d));
}

/**
 * Bicubic Lagrange interpolation of a field to a row of places. With o = −p (1 − p)/6, the
 * weights on the nodes −1, 0, 1 and 2 are o (2 − p), (1 − 3o)(1 − p), (1 − 3o) p and o (1 + p).
 */
function sampleCubically(globe: Globe, out: usize, field: usize, cells: usize): void {
  const row = globe.row;
  const corner = field - row - DOUBLE;
  const one = splat(1);
  const half = splat(0.5);
  const third = splat(1.0 / 3);
  for (let x: usize = 0, width = <usize>globe.nx * DOUBLE; x < width; x += VECTOR) {
    const first = corner + load<usize>(cells + x);
    const second = corner + load<usize>(cells + x + DOUBLE);
    const p = get(cells + row + x);
    const outer = mul(half, sub(square(p), p));
    const c = mul(sub(one, outer), p);
    const d = mul(mul(outer, third), add(one, p));
    const a = sub(outer, d);
    const b = sub(sub(one, outer), c);
    const q = get(cells + 2 * row + x);
    const south = fourColumns(first + row, second + row, a, b, c, d);
    const inside = add(
      south,
      mul(q, sub(fourColumns(first + 2 * row, second + 2 * row, a, b, c, d), south)),
    );
    // This store keeps V8 from loading all sixteen values at once, for which it lacks the registers.
    put(out + x, inside);
    const below = fourColumns(first, second, a, b, c, d);
    const above = fourColumns(first + 3 * row, second + 3 * row, a, b, c, d);
    const outside = add(below, mul(mul(third, add(one, q)), sub(above, below)));
    put(out + x, add(inside, mul(mul(half, sub(square(q), q)), sub(outside, inside))));
  }
}

/** Traces a band of rows back, and takes the field's values at their departure points. */
export function carryOnSphere(job: Trajectories, task: i32, scratch: usize): void {
  const globe = job.globe;
  const columns = scratch;
  const rows = columns + globe.row;
  const work = rows + globe.row;
  for (let j = task * globe.band; j < bandEnd(globe, task); j++) {
    if (job.angular) traceAngles(job, j, columns, rows, work);
    else traceVectors(job, j, columns, rows, work);
    splitPlaces(globe, work, columns, rows);
    sampleCubically(globe, job.out + <usize>j * globe.row, job.field, work);
  }
}
