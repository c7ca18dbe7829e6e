// Arithmetic on vectors of two f64 or four f32 lanes. Addresses and strides are in bytes.
import { Real } from "./precision";

export const REAL: usize = sizeof<Real>();
export const VECTOR: usize = 16;
export const LANES: i32 = <i32>(VECTOR / REAL);

export function get(address: usize): v128 {
  return v128.load(address);
}

/** The vectors that begin one and two numbers further on. The processor adds such offsets for nothing. */
export function getNext(address: usize): v128 {
  return v128.load(address, REAL);
}

export function getSecond(address: usize): v128 {
  return v128.load(address, 2 * REAL);
}

export function put(address: usize, value: v128): void {
  v128.store(address, value);
}

/** One stored number in every lane. */
export function getSplat(address: usize): v128 {
  return v128.load_splat<Real>(address);
}

export function splat(value: f64): v128 {
  return v128.splat<Real>(<Real>value);
}

export function add(a: v128, b: v128): v128 {
  return v128.add<Real>(a, b);
}

export function sub(a: v128, b: v128): v128 {
  return v128.sub<Real>(a, b);
}

export function mul(a: v128, b: v128): v128 {
  return v128.mul<Real>(a, b);
}

export function div(a: v128, b: v128): v128 {
  return v128.div<Real>(a, b);
}

export function neg(a: v128): v128 {
  return v128.neg<Real>(a);
}

export function abs(a: v128): v128 {
  return v128.abs<Real>(a);
}

export function root(a: v128): v128 {
  return v128.sqrt<Real>(a);
}

export function square(a: v128): v128 {
  return mul(a, a);
}

/** The larger of two, in one instruction. A NaN in `b` is ignored. */
export function larger(a: v128, b: v128): v128 {
  return v128.pmax<Real>(a, b);
}

export function smaller(a: v128, b: v128): v128 {
  return v128.pmin<Real>(a, b);
}

/** All bits set in the lanes where a < b, for `choose`. */
export function below(a: v128, b: v128): v128 {
  return v128.lt<Real>(a, b);
}

export function choose(condition: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, condition);
}

export function firstLane(a: v128): Real {
  return v128.extract_lane<Real>(a, 0);
}

export function sumOfLanes(a: v128): f64 {
  if (LANES === 2) return f64x2.extract_lane(a, 0) + f64x2.extract_lane(a, 1);
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return <f64>(f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1));
}

export function largestLane(a: v128): f64 {
  if (LANES === 2) return max(f64x2.extract_lane(a, 0), f64x2.extract_lane(a, 1));
  const pairs = f32x4.max(a, v128.shuffle<f32>(a, a, 2, 3, 0, 1));
  return <f64>max(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1));
}

/** Stores the columns of a LANES × LANES block, given its rows. With two lanes, c and d are not used. */
export function putTransposed(to: usize, stride: usize, a: v128, b: v128, c: v128, d: v128): void {
  if (LANES === 2) {
    put(to, v128.shuffle<f64>(a, b, 0, 2));
    put(to + stride, v128.shuffle<f64>(a, b, 1, 3));
    return;
  }
  const abLow = v128.shuffle<f32>(a, b, 0, 4, 1, 5);
  const abHigh = v128.shuffle<f32>(a, b, 2, 6, 3, 7);
  const cdLow = v128.shuffle<f32>(c, d, 0, 4, 1, 5);
  const cdHigh = v128.shuffle<f32>(c, d, 2, 6, 3, 7);
  put(to, v128.shuffle<f64>(abLow, cdLow, 0, 2));
  put(to + stride, v128.shuffle<f64>(abLow, cdLow, 1, 3));
  put(to + 2 * stride, v128.shuffle<f64>(abHigh, cdHigh, 0, 2));
  put(to + 3 * stride, v128.shuffle<f64>(abHigh, cdHigh, 1, 3));
}

/** Copies a LANES × LANES block, turning its rows into columns. @inline */
export function transpose(to: usize, toStride: usize, from: usize, fromStride: usize): void {
  const a = get(from);
  const b = get(from + fromStride);
  const c = LANES === 4 ? get(from + 2 * fromStride) : a;
  const d = LANES === 4 ? get(from + 3 * fromStride) : a;
  putTransposed(to, toStride, a, b, c, d);
}
