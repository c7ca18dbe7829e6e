// Where points lie after they have moved. A place is a fractional column in [0, nx] and a fractional
// row in [−½, ny − ½].
import {
  abs,
  add,
  div,
  get,
  larger,
  mul,
  put,
  smaller,
  splat,
  square,
  sub,
  VECTOR,
} from "../../core/kernels/simd";
import { blend, DOUBLE, Globe, ofRow } from "./sphere-globe";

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
export function placeVectors(globe: Globe, j: i32, columns: usize, rows: usize, out: usize): void {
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
export function placeAngles(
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
