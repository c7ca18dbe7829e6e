// The exact solution of Riemann's problem at one face, between the states of its two cells at
// mid-step (Toro 2009, chapter 4). The unknown is z = p^μ, in which a rarefaction is linear.
import { Real } from "../../core/kernels/precision";
import {
  add,
  div,
  firstLane,
  get,
  LANES,
  mul,
  neg,
  put,
  REAL,
  smaller,
  splat,
  sub,
} from "../../core/kernels/simd";
import { choose, exponential, laneBits, logarithm, mean, positive } from "./elementary";
import { FROZEN, GasStep, MIDDLE, NORMAL, POWER, read, SOUND, setFace } from "./gas";

const MOST_ITERATIONS = 40;
/** Newton's method ends with an error of about the square of this. */
const TOLERANCE = 1e-6;

function ln(x: f64): f64 {
  return <f64>firstLane(logarithm(splat(x)));
}

function raised(x: f64, exponent: f64): f64 {
  return <f64>firstLane(exponential(mul(splat(exponent), logarithm(splat(x)))));
}

/** @inline */
function powerOf(job: GasStep, cell: usize): f64 {
  return read(cell + (MIDDLE + 2) * job.line);
}

/** The pressure at z over that of a cell. */
function pressureRatio(job: GasStep, cell: usize, z: f64): f64 {
  return raised(z / powerOf(job, cell), (2 * job.gamma) / (job.gamma - 1));
}

/** The Mach number of a shock that raises the pressure by a ratio. @inline */
function machOf(gamma: f64, ratio: f64): f64 {
  return sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
}

/** By how much the wave that takes a cell to z slows it, if it runs to the left. */
function slowing(job: GasStep, cell: usize, z: f64): f64 {
  if (z <= powerOf(job, cell)) return read(cell + FROZEN * job.line) * (z - powerOf(job, cell));
  const ratio = pressureRatio(job, cell, z);
  return (read(cell + SOUND * job.line) * (ratio - 1)) / (job.gamma * machOf(job.gamma, ratio));
}

/** Its derivative in z. */
function slopeOfSlowing(job: GasStep, cell: usize, z: f64): f64 {
  if (z <= powerOf(job, cell)) return read(cell + FROZEN * job.line);
  const gamma = job.gamma;
  const ratio = pressureRatio(job, cell, z);
  const mach = machOf(gamma, ratio);
  const bend = 1 - ((gamma + 1) * (ratio - 1)) / (4 * gamma * mach * mach);
  return (2 * read(cell + SOUND * job.line) * bend * ratio) / ((gamma - 1) * mach * z);
}

/** z between the waves of cells that meet at a speed. Newton's method starts from two rarefactions. It is not positive in a vacuum. */
function middlePower(job: GasStep, left: usize, right: usize, closing: f64): f64 {
  const aL = read(left + FROZEN * job.line);
  const aR = read(right + FROZEN * job.line);
  let z = (closing + (aL * powerOf(job, left) + aR * powerOf(job, right))) / (aL + aR);
  for (let n = 0; n < MOST_ITERATIONS && z > 0; n++) {
    const gap = slowing(job, left, z) + slowing(job, right, z) - closing;
    const change = gap / (slopeOfSlowing(job, left, z) + slopeOfSlowing(job, right, z));
    z -= change;
    if (abs(change) < TOLERANCE * z) break;
  }
  return z;
}

/** Gives a face the state on the side of the contact where a cell lies. `way` is 1 for the left cell and −1 for the right. */
function sampleSide(
  job: GasStep,
  axis: usize,
  face: usize,
  cell: usize,
  way: f64,
  z: f64,
  contact: f64,
): void {
  const line = job.line;
  const gamma = job.gamma;
  const own = powerOf(job, cell);
  const u = way * read(cell + (MIDDLE + axis) * line);
  const c = read(cell + SOUND * line);
  const v = read(cell + (MIDDLE + 1 - axis) * line);
  const entropy = read(cell + (MIDDLE + 3) * line);
  if (z <= own) {
    const sonic = (own * (2 + ((gamma - 1) * u) / c)) / (gamma + 1);
    const power = min(max(sonic, z), own);
    setFace(face, line, way * (u - slowing(job, cell, power)), v, power, entropy);
    return;
  }
  const ratio = pressureRatio(job, cell, z);
  const compression = ((gamma + 1) * ratio + gamma - 1) / ((gamma - 1) * ratio + gamma + 1);
  if (u > c * machOf(gamma, ratio)) setFace(face, line, way * u, v, own, entropy);
  else setFace(face, line, contact, v, z, entropy + ln(ratio) - gamma * ln(compression));
}

function solveFace(job: GasStep, axis: usize, face: usize, left: usize, right: usize): void {
  const uL = read(left + (MIDDLE + axis) * job.line);
  const uR = read(right + (MIDDLE + axis) * job.line);
  const z = middlePower(job, left, right, uL - uR);
  const contact = (uL + uR + (slowing(job, right, z) - slowing(job, left, z))) / 2;
  if (!(z > 0)) setFace(face, job.line, 0, 0, z, 0);
  else if (contact >= 0) sampleSide(job, axis, face, left, 1, z, contact);
  else sampleSide(job, axis, face, right, -1, z, contact);
}

/** Between cells that differ by less than this many times their speed of sound, the flow counts as smooth. */
const SMOOTH = 0.5;

/** Gives some faces the mean of their cells' values of the invariant u + sign · A p^μ, and keeps the other. */
function relaxFaces(
  job: GasStep,
  axis: usize,
  face: usize,
  left: usize,
  right: usize,
  lanes: v128,
  sign: v128,
): void {
  const line = job.line;
  const a = mul(sign, mean(get(left + FROZEN * line), get(right + FROZEN * line)));
  const u = get(face + NORMAL * line);
  const power = get(face + POWER * line);
  const meanU = mean(get(left + (MIDDLE + axis) * line), get(right + (MIDDLE + axis) * line));
  const meanPower = mean(get(left + (MIDDLE + 2) * line), get(right + (MIDDLE + 2) * line));
  const half = mean(sub(meanU, u), mul(a, sub(meanPower, power)));
  put(face + NORMAL * line, choose(lanes, add(u, half), u));
  put(face + POWER * line, choose(lanes, add(power, div(half, a)), power));
}

/**
 * Mends the faces where the upwind rule fails. A jump takes its exact solution if u + c or u − c changes sign
 * across it, or if it pulls apart faster than sound. In a smooth transonic rarefaction no cell is upwind.
 */
export function mendRow(
  job: GasStep,
  axis: usize,
  faces: usize,
  begin: i32,
  end: i32,
  left: usize,
  right: usize,
): void {
  const normal = (MIDDLE + axis) * job.line;
  const sound = SOUND * job.line;
  const frozen = FROZEN * job.line;
  const power = (MIDDLE + 2) * job.line;
  for (let i = begin; i < end; i += LANES) {
    const x = <usize>i * REAL;
    const uL = get(left + normal + x);
    const uR = get(right + normal + x);
    const cL = get(left + sound + x);
    const cR = get(right + sound + x);
    const parting = positive(sub(uR, uL));
    const first = positive(neg(mul(add(uL, cL), add(uR, cR))));
    const second = positive(neg(mul(sub(uL, cL), sub(uR, cR))));
    const sonic = v128.or(first, second);
    const squeeze = mul(
      mean(get(left + frozen + x), get(right + frozen + x)),
      sub(get(left + power + x), get(right + power + x)),
    );
    const jump = add(v128.abs<Real>(sub(uR, uL)), v128.abs<Real>(squeeze));
    const bound = choose(sonic, mul(splat(SMOOTH), smaller(cL, cR)), smaller(cL, cR));
    const troubled = laneBits(v128.and(v128.or(sonic, parting), positive(sub(jump, bound))));
    if (v128.any_true(sonic)) {
      relaxFaces(
        job,
        axis,
        faces + x,
        left + x,
        right + x,
        v128.and(first, positive(add(uR, cR))),
        splat(1),
      );
      relaxFaces(
        job,
        axis,
        faces + x,
        left + x,
        right + x,
        v128.and(second, positive(sub(uR, cR))),
        splat(-1),
      );
    }
    for (let lane = 0; troubled >> lane !== 0 && i + lane < end; lane++) {
      const at = x + <usize>lane * REAL;
      if ((troubled >> lane) & 1) solveFace(job, axis, faces + at, left + at, right + at);
    }
  }
}
