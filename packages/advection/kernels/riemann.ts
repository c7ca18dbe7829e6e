// Riemann solvers for shallow water. Each turns the two states at a face into a fan of three waves.
// A row of fans is stored as lines, `line` bytes apart, with a value for each face.
import { Real } from "../../core/kernels/precision";
import {
  abs,
  add,
  div,
  get,
  larger,
  mul,
  neg,
  put,
  smaller,
  splat,
  square,
  sub,
} from "../../core/kernels/simd";
import { choose, mean, root, twice } from "./elementary";

/** The lines of one wave: its jumps in h and in the normal and tangential momentum, then these two. */
export const SPEED: usize = 3;
/** What stands for |speed| in the first-order flux. */
export const VISCOSITY: usize = 4;
export const WAVE: usize = 5;
/** After the waves come Roe's means of the normal and the tangential velocity, and of √(gh). */
export const MEANS: usize = 3 * WAVE;
export const FAN: usize = MEANS + 3;

/** The solvers, in the order of KERNEL_SOLVERS in src/waves/riemann.ts. */
export const ROE = 0;
export const HLLE = 1;

function putWave(wave: usize, line: usize, depth: v128, normal: v128, tangential: v128): void {
  put(wave, depth);
  put(wave + line, normal);
  put(wave + 2 * line, tangential);
}

function putSpeed(wave: usize, line: usize, speed: v128, viscosity: v128): void {
  put(wave + SPEED * line, speed);
  put(wave + VISCOSITY * line, viscosity);
}

/** |s|, but more in a rarefaction that spans zero speed (Harten and Hyman 1983). */
function entropyFixed(speed: v128, onLeft: v128, onRight: v128): v128 {
  const spread = larger(sub(speed, onLeft), sub(onRight, speed));
  const transonic = v128.lt<Real>(abs(speed), spread);
  if (!v128.any_true(transonic)) return abs(speed);
  return choose(transonic, div(add(square(speed), square(spread)), twice(spread)), abs(speed));
}

/** a (1, u + c, v), a wave of Roe's for either sign of c. */
function putGravityWave(
  wave: usize,
  line: usize,
  a: v128,
  speed: v128,
  v: v128,
  onLeft: v128,
  onRight: v128,
): void {
  putWave(wave, line, a, mul(a, speed), mul(a, v));
  putSpeed(wave, line, speed, entropyFixed(speed, onLeft, onRight));
}

/** The jump from the left state to HLLE's middle one: (s₂ δq − δf)/(s₂ − s₁). The other wave has the rest. */
function putOuterJumps(
  at: usize,
  line: usize,
  jump: v128,
  fluxJump: v128,
  fastest: v128,
  inverseSpan: v128,
): void {
  const first = mul(sub(mul(fastest, jump), fluxJump), inverseSpan);
  put(at, first);
  put(at + WAVE * line, splat(0));
  put(at + 2 * WAVE * line, sub(jump, first));
}

/**
 * Solves at the faces between the cells at `left` and at `right`, whose momenta lie `normal` and
 * `tangential` bytes further on. A dry cell mirrors the wet one.
 */
export function solveFaces(
  solver: i32,
  fan: usize,
  line: usize,
  left: usize,
  right: usize,
  normal: usize,
  tangential: usize,
  wetLeft: v128,
  wetRight: v128,
  rootGravity: v128,
): void {
  const hL = choose(wetLeft, get(left), get(right));
  const hR = choose(wetRight, get(right), get(left));
  const mL = choose(wetLeft, get(left + normal), neg(get(right + normal)));
  const mR = choose(wetRight, get(right + normal), neg(get(left + normal)));
  const nL = choose(wetLeft, get(left + tangential), get(right + tangential));
  const nR = choose(wetRight, get(right + tangential), get(left + tangential));
  const rootL = root(hL);
  const rootR = root(hR);
  const weightL = div(rootL, hL);
  const weightR = div(rootR, hR);
  const share = div(splat(1), add(rootL, rootR));
  const u = mul(add(mul(mL, weightL), mul(mR, weightR)), share);
  const v = mul(add(mul(nL, weightL), mul(nR, weightR)), share);
  const c = mul(rootGravity, root(mean(hL, hR)));
  putWave(fan + MEANS * line, line, u, v, c);

  const uL = mul(mL, square(weightL));
  const uR = mul(mR, square(weightR));
  const cL = mul(rootGravity, rootL);
  const cR = mul(rootGravity, rootR);
  const dh = sub(hR, hL);
  const dm = sub(mR, mL);
  const dn = sub(nR, nL);
  const shear = sub(dn, mul(v, dh));
  const second = fan + WAVE * line;
  const third = second + WAVE * line;
  putSpeed(second, line, u, abs(u));
  if (solver === ROE) {
    const a1 = div(sub(mul(add(u, c), dh), dm), twice(c));
    putGravityWave(fan, line, a1, sub(u, c), v, sub(uL, cL), sub(uR, cR));
    putWave(second, line, splat(0), splat(0), shear);
    putGravityWave(third, line, sub(dh, a1), add(u, c), v, add(uL, cL), add(uR, cR));
    return;
  }
  const slowest = smaller(sub(uL, cL), sub(u, c));
  const fastest = larger(add(uR, cR), add(u, c));
  const inverseSpan = div(splat(1), sub(fastest, slowest));
  const normalFlux = add(mul(sub(square(c), square(u)), dh), mul(twice(u), dm));
  putOuterJumps(fan, line, dh, dm, fastest, inverseSpan);
  putOuterJumps(fan + line, line, dm, normalFlux, fastest, inverseSpan);
  putOuterJumps(fan + 2 * line, line, dn, add(mul(u, shear), mul(v, dm)), fastest, inverseSpan);
  putSpeed(fan, line, slowest, abs(slowest));
  putSpeed(third, line, fastest, abs(fastest));
}
