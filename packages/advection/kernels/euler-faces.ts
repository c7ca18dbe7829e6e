// The faces of CABARET for a gas. The scalar scheme carries each of the invariants
// R = (u + A p^μ, u − A p^μ, v, ln(p/ρ^γ)) at its speed Λ = (u + c, u − c, u, u).
import { Real } from "../../core/kernels/precision";
import {
  add,
  div,
  get,
  getSplat,
  larger,
  mul,
  neg,
  put,
  REAL,
  smaller,
  splat,
  sub,
  VECTOR,
} from "../../core/kernels/simd";
import { choose, exponential, logarithm, mean, positive, twice } from "./elementary";
import {
  ENTROPY,
  FROZEN,
  GAIN,
  GasStep,
  MIDDLE,
  NORMAL,
  OFFERS,
  POWER,
  PRESSURE,
  SOUND,
  TANGENTIAL,
} from "./gas";

/**
 * Offers 2R* − R_near to the far face, and 2R* − R_far to the near one. The limiter keeps both within
 * the range of the three, shifted by τg = 2 (R* − R⁰) + τ Λ (R_far − R_near)/h in two dimensions.
 */
function offer(
  out: usize,
  line: usize,
  limiter: bool,
  shifted: bool,
  near: v128,
  middle: v128,
  far: v128,
  gain: v128,
  courant: v128,
): void {
  let forward = sub(twice(middle), near);
  let backward = sub(twice(middle), far);
  if (limiter) {
    const shift = shifted ? add(twice(gain), mul(courant, sub(far, near))) : splat(0);
    const lowest = add(shift, smaller(middle, smaller(near, far)));
    const highest = add(shift, larger(middle, larger(near, far)));
    forward = smaller(larger(forward, lowest), highest);
    backward = smaller(larger(backward, lowest), highest);
  }
  put(out, forward);
  put(out + 4 * line, backward);
}

/** What the cells of row j offer along an axis, given their old `near` and `far` faces. */
export function offerRow(
  job: GasStep,
  axis: usize,
  j: i32,
  middle: usize,
  near: usize,
  far: usize,
): void {
  const line = job.line;
  const limiter = job.limiter !== 0;
  const shifted = job.planar !== 0;
  const step = splat(job.step);
  const inverseWidths = job.zonal.inverseWidths;
  const inverseHeight = getSplat(job.meridional.inverseWidths + <usize>j * REAL);
  const out = middle + (OFFERS + 8 * axis) * line;
  const normal = middle + (MIDDLE + axis) * line;
  const tangential = middle + (MIDDLE + 1 - axis) * line;
  const power = middle + (MIDDLE + 2) * line;
  const entropy = power + line;
  const gain = (GAIN - MIDDLE) * line;
  for (let x: usize = 0, end = <usize>job.nx * REAL; x < end; x += VECTOR) {
    const ratio = mul(step, axis === 0 ? get(inverseWidths + x) : inverseHeight);
    const a = get(middle + FROZEN * line + x);
    const u = get(normal + x);
    const uNear = get(near + NORMAL * line + x);
    const uFar = get(far + NORMAL * line + x);
    const uGain = get(normal + gain + x);
    const w = mul(a, get(power + x));
    const wNear = mul(a, get(near + POWER * line + x));
    const wFar = mul(a, get(far + POWER * line + x));
    const wGain = mul(a, get(power + gain + x));
    const flow = mul(ratio, u);
    const sound = mul(ratio, get(middle + SOUND * line + x));
    offer(
      out + x,
      line,
      limiter,
      shifted,
      add(uNear, wNear),
      add(u, w),
      add(uFar, wFar),
      add(uGain, wGain),
      add(flow, sound),
    );
    offer(
      out + line + x,
      line,
      limiter,
      shifted,
      sub(uNear, wNear),
      sub(u, w),
      sub(uFar, wFar),
      sub(uGain, wGain),
      sub(flow, sound),
    );
    offer(
      out + 2 * line + x,
      line,
      limiter,
      shifted,
      get(near + TANGENTIAL * line + x),
      get(tangential + x),
      get(far + TANGENTIAL * line + x),
      get(tangential + gain + x),
      flow,
    );
    offer(
      out + 3 * line + x,
      line,
      limiter,
      shifted,
      get(near + ENTROPY * line + x),
      get(entropy + x),
      get(far + ENTROPY * line + x),
      get(entropy + gain + x),
      flow,
    );
  }
}

/** The upwind one of two offers, and their mean where nothing flows. */
function carried(flow: v128, fromLeft: usize, fromRight: usize): v128 {
  const left = get(fromLeft);
  const right = get(fromRight);
  return choose(positive(flow), left, choose(positive(neg(flow)), right, mean(left, right)));
}

/** The upwind sonic rule: where an invariant's speed changes sign, the upwind cell gives its own value, not its offer. */
function sounded(
  fromLeft: v128,
  speedL: v128,
  speedR: v128,
  offerL: usize,
  offerR: usize,
  ownL: v128,
  ownR: v128,
): v128 {
  const sonic = positive(neg(mul(speedL, speedR)));
  return choose(sonic, choose(fromLeft, ownL, ownR), choose(fromLeft, get(offerL), get(offerR)));
}

/** Gives some faces the velocity, p^μ and entropy that the cells on their `left` and `right` offer. */
export function meetRow(
  job: GasStep,
  axis: usize,
  faces: usize,
  count: i32,
  left: usize,
  right: usize,
): void {
  const line = job.line;
  const normal = (MIDDLE + axis) * line;
  const power = (MIDDLE + 2) * line;
  const fromL = left + (OFFERS + 8 * axis) * line;
  const fromR = right + (OFFERS + 8 * axis + 4) * line;
  for (let x: usize = 0, end = <usize>count * REAL; x < end; x += VECTOR) {
    const uL = get(left + normal + x);
    const uR = get(right + normal + x);
    const cL = get(left + SOUND * line + x);
    const cR = get(right + SOUND * line + x);
    const aL = get(left + FROZEN * line + x);
    const aR = get(right + FROZEN * line + x);
    const wL = mul(aL, get(left + power + x));
    const wR = mul(aR, get(right + power + x));
    const flow = add(uL, uR);
    const firstFromLeft = v128.ge<Real>(flow, neg(add(cL, cR)));
    const secondFromLeft = v128.gt<Real>(flow, add(cL, cR));
    const r1 = sounded(
      firstFromLeft,
      add(uL, cL),
      add(uR, cR),
      fromL + x,
      fromR + x,
      add(uL, wL),
      add(uR, wR),
    );
    const r2 = sounded(
      secondFromLeft,
      sub(uL, cL),
      sub(uR, cR),
      fromL + line + x,
      fromR + line + x,
      sub(uL, wL),
      sub(uR, wR),
    );
    const a1 = choose(firstFromLeft, aL, aR);
    const a2 = choose(secondFromLeft, aL, aR);
    const inverse = div(splat(1), add(a1, a2));
    put(faces + NORMAL * line + x, mul(add(mul(a2, r1), mul(a1, r2)), inverse));
    put(faces + POWER * line + x, mul(sub(r1, r2), inverse));
    put(faces + TANGENTIAL * line + x, carried(flow, fromL + 2 * line + x, fromR + 2 * line + x));
    put(faces + ENTROPY * line + x, carried(flow, fromL + 3 * line + x, fromR + 3 * line + x));
  }
}

/** p = (p^μ)^(1/μ) and ρ = (p e^(−entropy))^(1/γ) */
export function completeFaces(job: GasStep, faces: usize, count: i32): void {
  const pressure = faces + PRESSURE * job.line;
  const power = faces + POWER * job.line;
  const entropy = faces + ENTROPY * job.line;
  const end = <usize>count * REAL;
  const inverseMu = splat((2 * job.gamma) / (job.gamma - 1));
  const inverseGamma = splat(1 / job.gamma);
  for (let x: usize = 0; x < end; x += VECTOR)
    put(pressure + x, mul(inverseMu, logarithm(get(power + x))));
  for (let x: usize = 0; x < end; x += VECTOR) {
    const logOfPressure = get(pressure + x);
    put(faces + x, exponential(mul(inverseGamma, sub(logOfPressure, get(entropy + x)))));
    put(pressure + x, exponential(logOfPressure));
  }
}
