// The limiters of wave propagation, in the order of LIMITERS in src/waves/limiters.ts.
import { add, div, LANES, larger, smaller, splat } from "../../core/kernels/simd";
import { mean, positivePart, twice } from "./elementary";

const NONE = 0;
const MINMOD = 1;
const SUPERBEE = 2;
const VAN_LEER = 3;
const MC = 4;

/** Keeps a wave of no strength from dividing by zero. */
const TINY: f64 = LANES === 2 ? 1e-200 : 1e-30;

/** φ(θ), for θ = overlap / size. Any other `limiter` gives 0, and so first order. */
export function limited(limiter: i32, overlap: v128, size: v128): v128 {
  const one = splat(1);
  if (limiter === NONE) return one;
  const theta = positivePart(div(overlap, add(size, splat(TINY))));
  if (limiter === MC) return smaller(smaller(mean(one, theta), twice(theta)), splat(2));
  if (limiter === MINMOD) return smaller(theta, one);
  if (limiter === SUPERBEE) return larger(smaller(twice(theta), one), smaller(theta, splat(2)));
  if (limiter === VAN_LEER) return div(twice(theta), add(one, theta));
  return splat(0);
}
