// Choices and elementary functions of vectors, accurate to a few units in the last place.
import { Real } from "../../core/kernels/precision";
import {
  add,
  div,
  get,
  LANES,
  larger,
  mul,
  smaller,
  splat,
  square,
  sub,
} from "../../core/kernels/simd";

/** All bits are set in the lanes that are above zero. */
export function positive(a: v128): v128 {
  return v128.gt<Real>(a, splat(0));
}

export function isWet(mask: usize): v128 {
  return positive(get(mask));
}

export function choose(condition: v128, yes: v128, no: v128): v128 {
  return v128.bitselect(yes, no, condition);
}

/** `value` where the condition holds, and zero elsewhere, even for a NaN. */
export function where(condition: v128, value: v128): v128 {
  return v128.and(condition, value);
}

/** Bit n is set if a condition holds in lane n. */
export function laneBits(condition: v128): i32 {
  return LANES === 2 ? i64x2.bitmask(condition) : i32x4.bitmask(condition);
}

export function positivePart(a: v128): v128 {
  return larger(a, splat(0));
}

export function negativePart(a: v128): v128 {
  return smaller(a, splat(0));
}

export function twice(a: v128): v128 {
  return add(a, a);
}

export function mean(a: v128, b: v128): v128 {
  return mul(splat(0.5), add(a, b));
}

export function root(a: v128): v128 {
  return v128.sqrt<Real>(a);
}

/** a + x b, one step of Horner's rule. */
function horner(a: f64, x: v128, b: v128): v128 {
  return add(splat(a), mul(x, b));
}

/** ln 2 in two parts. The first has so few digits that its multiples are exact. */
const LN2_HIGH = 0.693359375;
const LN2_LOW = -2.1219444005469057e-4;

/** Added to a number, this leaves the nearest whole number in the last bits. */
const ROUNDER: f64 = LANES === 2 ? 6755399441055744.0 : 12582912.0;

/** eˣ = 2ᵏ eʳ with |r| ≤ ½ ln 2, and eʳ by Padé's approximant. It must not overflow or underflow. */
export function exponential(x: v128): v128 {
  const rounded = add(mul(x, splat(Math.LOG2E)), splat(ROUNDER));
  const k = sub(rounded, splat(ROUNDER));
  const r = sub(sub(x, mul(k, splat(LN2_HIGH))), mul(k, splat(LN2_LOW)));
  const z = square(r);
  const even =
    LANES === 2
      ? horner(1, z, horner(5.0 / 44, z, horner(1.0 / 792, z, splat(1.0 / 665280))))
      : horner(1, z, splat(0.1));
  const odd =
    LANES === 2
      ? mul(r, horner(0.5, z, horner(1.0 / 66, z, splat(1.0 / 15840))))
      : mul(r, horner(0.5, z, splat(1.0 / 120)));
  const power = add(splat(1), div(twice(odd), sub(even, odd)));
  return LANES === 2
    ? i64x2.add(power, i64x2.shl(rounded, 52))
    : i32x4.add(power, i32x4.shl(rounded, 23));
}

/** The k for which x / 2ᵏ lies between √½ and √2, plus the bias of an exponent, as an integer. */
function biasedExponent(x: v128): v128 {
  return LANES === 2
    ? i64x2.shr_u(i64x2.add(x, i64x2.sub(splat(1), splat(Math.SQRT1_2))), 52)
    : i32x4.shr_u(i32x4.add(x, i32x4.sub(splat(1), splat(Math.SQRT1_2))), 23);
}

/** ln x = k ln 2 + 2 artanh s, for x = 2ᵏ m > 0 and s = (m − 1)/(m + 1). */
export function logarithm(x: v128): v128 {
  const exponent = biasedExponent(x);
  const k = sub(v128.or(exponent, splat(ROUNDER)), splat(ROUNDER + (LANES === 2 ? 1023 : 127)));
  const m =
    LANES === 2
      ? i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), splat(1))
      : i32x4.add(i32x4.sub(x, i32x4.shl(exponent, 23)), splat(1));
  const s = div(sub(m, splat(1)), add(m, splat(1)));
  const z = square(s);
  let series = horner(2.0 / 3, z, horner(2.0 / 5, z, horner(2.0 / 7, z, splat(2.0 / 9))));
  if (LANES === 2) {
    const last = horner(2.0 / 15, z, horner(2.0 / 17, z, splat(2.0 / 19)));
    series = add(series, mul(square(square(z)), horner(2.0 / 11, z, horner(2.0 / 13, z, last))));
  }
  return add(mul(k, splat(Math.LN2)), mul(s, horner(2, z, series)));
}
