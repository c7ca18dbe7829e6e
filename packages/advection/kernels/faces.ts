// Reconstructions. Name five cells a, b, c, d, e along the flow, with the face between c and d.
// Each scheme gives the excess of its face value over (c + d)/2, from the differences
// ab = b − a, bc = c − b, cd = d − c and de = e − d.
import { abs, add, div, mul, splat, square, sub } from "../../core/kernels/simd";

export const UPWIND3: i32 = 0;
export const UPWIND5: i32 = 1;
export const WENO3_JS: i32 = 2;
export const WENO3_Z: i32 = 3;
export const WENO5_JS: i32 = 4;
export const WENO5_Z: i32 = 5;

/** The three-point scheme that stands in for a scheme near a wall. @inline */
export function narrowed(scheme: i32): i32 {
  if (scheme === UPWIND5) return UPWIND3;
  if (scheme === WENO5_JS) return WENO3_JS;
  return scheme === WENO5_Z ? WENO3_Z : scheme;
}

function times(factor: f64, value: v128): v128 {
  return mul(splat(factor), value);
}

/** q̂ = (−b + 5c + 2d)/6 */
function upwind3(bc: v128, cd: v128): v128 {
  return times(1.0 / 6, sub(bc, cd));
}

/** q̂ = (2a − 13b + 47c + 27d − 3e)/60 */
function upwind5(ab: v128, bc: v128, cd: v128, de: v128): v128 {
  const behind = sub(times(11.0 / 60, bc), times(2.0 / 60, ab));
  return sub(behind, add(times(6.0 / 60, cd), times(3.0 / 60, de)));
}

// WENO's weights are γ/(s + ε)² (Jiang and Shu 1996) or γ (1 + τ/(s + ε)) (Z: Borges et al. 2008).
// All are multiplied by their common denominator, which leaves one division for each face.

/** Candidates (3c − b)/2 and (c + d)/2, with γ = 1/3 and 2/3. */
function weno3(z: bool, bc: v128, cd: v128, epsilon: v128): v128 {
  const s1 = add(square(bc), epsilon);
  const s2 = add(square(cd), epsilon);
  const tau = abs(sub(square(bc), square(cd)));
  const w1 = z ? mul(add(s1, tau), s2) : square(s2);
  const w2 = times(2, z ? mul(add(s2, tau), s1) : square(s1));
  return div(mul(w1, times(0.5, sub(bc, cd))), add(w1, w2));
}

/** Four times the smoothness indicator 13/12 curvature² + ¼ slope². */
function roughness(curvature: v128, slope: v128): v128 {
  return add(times(13.0 / 3, square(curvature)), square(slope));
}

/** Candidates (2a − 7b + 11c)/6, (−b + 5c + 2d)/6 and (2c + 5d − e)/6, with γ = 0.1, 0.6, 0.3. */
function weno5(z: bool, ab: v128, bc: v128, cd: v128, de: v128, epsilon: v128): v128 {
  const atB = sub(bc, ab);
  const atC = sub(cd, bc);
  const atD = sub(de, cd);
  const first = roughness(atB, add(add(bc, bc), atB));
  const last = roughness(atD, sub(add(cd, cd), atD));
  const floor = times(4, epsilon);
  const s1 = add(first, floor);
  const s2 = add(roughness(atC, add(bc, cd)), floor);
  const s3 = add(last, floor);
  const tau = abs(sub(first, last));
  const w1 = z ? mul(add(s1, tau), mul(s2, s3)) : square(mul(s2, s3));
  const w2 = times(6, z ? mul(add(s2, tau), mul(s1, s3)) : square(mul(s1, s3)));
  const w3 = times(3, z ? mul(add(s3, tau), mul(s1, s2)) : square(mul(s1, s2)));
  const sum = sub(mul(w1, sub(add(atB, atB), times(3, atC))), add(mul(w2, atC), mul(w3, atD)));
  return div(sum, times(6, add(add(w1, w2), w3)));
}

/** q̂ − (c + d)/2. The scheme is a constant wherever this is called, so the choice costs nothing. */
export function excess(scheme: i32, ab: v128, bc: v128, cd: v128, de: v128, epsilon: v128): v128 {
  if (scheme === UPWIND3) return upwind3(bc, cd);
  if (scheme === UPWIND5) return upwind5(ab, bc, cd, de);
  if (scheme === WENO3_JS || scheme === WENO3_Z) return weno3(scheme === WENO3_Z, bc, cd, epsilon);
  return weno5(scheme === WENO5_Z, ab, bc, cd, de, epsilon);
}

/**
 * The five-point linear flux for either sign of the transport T, without choosing a side:
 * T · (the six-point centred value) − |T| · (the fifth difference)/60, over cells a to f.
 */
export function upwind5Flux(
  transport: v128,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  e: v128,
  f: v128,
): v128 {
  const centred = add(sub(times(37, add(c, d)), times(8, add(b, e))), add(a, f));
  const fifth = add(sub(times(10, sub(d, c)), times(5, sub(e, b))), sub(f, a));
  return times(1.0 / 60, sub(mul(transport, centred), mul(abs(transport), fifth)));
}
