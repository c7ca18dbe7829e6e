// The cells of CABARET for a gas: half a step of the conservation laws, and what follows from it.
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
  REAL,
  splat,
  square,
  sub,
  VECTOR,
} from "../../core/kernels/simd";
import { exponential, logarithm, mean, positive, root, where } from "./elementary";
import {
  ENERGY,
  FROZEN,
  GAIN,
  GasReport,
  GasStep,
  MIDDLE,
  NORMAL,
  PRESSURE,
  SOUND,
  TANGENTIAL,
  watch,
} from "./gas";

/** u (γ p/(γ − 1) + ρ (u² + v²)/2) at a face. */
function energyFlux(face: usize, line: usize, enthalpy: v128): v128 {
  const u = get(face + NORMAL * line);
  const kinetic = mul(get(face), mean(square(u), square(get(face + TANGENTIAL * line))));
  return mul(u, add(mul(enthalpy, get(face + PRESSURE * line)), kinetic));
}

/** out = cell − weight · (the far face's fluxes − the near one's). The momenta lie `normal` and `tangential` bytes on. */
function subtractFluxes(
  out: usize,
  cell: usize,
  near: usize,
  far: usize,
  line: usize,
  normal: usize,
  tangential: usize,
  weight: v128,
  enthalpy: v128,
): void {
  const uNear = get(near + NORMAL * line);
  const uFar = get(far + NORMAL * line);
  const entering = mul(get(near), uNear);
  const leaving = mul(get(far), uFar);
  const push = add(
    sub(mul(leaving, uFar), mul(entering, uNear)),
    sub(get(far + PRESSURE * line), get(near + PRESSURE * line)),
  );
  const drift = sub(
    mul(leaving, get(far + TANGENTIAL * line)),
    mul(entering, get(near + TANGENTIAL * line)),
  );
  const work = sub(energyFlux(far, line, enthalpy), energyFlux(near, line, enthalpy));
  put(out, sub(get(cell), mul(weight, sub(leaving, entering))));
  put(out + normal, sub(get(cell + normal), mul(weight, push)));
  put(out + tangential, sub(get(cell + tangential), mul(weight, drift)));
  put(out + ENERGY * line, sub(get(cell + ENERGY * line), mul(weight, work)));
}

/** out = cells − (τ/2) div(fluxes), for row j with its three rows of faces. */
export function halfStep(
  job: GasStep,
  j: i32,
  out: usize,
  cells: usize,
  west: usize,
  south: usize,
  north: usize,
): void {
  const line = job.line;
  const end = <usize>job.nx * REAL;
  const half = splat(job.step / 2);
  const enthalpy = splat(job.gamma / (job.gamma - 1));
  const inverseWidths = job.zonal.inverseWidths;
  for (let x: usize = 0; x < end; x += VECTOR)
    subtractFluxes(
      out + x,
      cells + x,
      west + x,
      west + x + REAL,
      line,
      line,
      2 * line,
      mul(half, get(inverseWidths + x)),
      enthalpy,
    );
  if (!job.planar) return;
  const weight = mul(half, getSplat(job.meridional.inverseWidths + <usize>j * REAL));
  for (let x: usize = 0; x < end; x += VECTOR)
    subtractFluxes(out + x, out + x, south + x, north + x, line, 2 * line, line, weight, enthalpy);
}

/** Writes u, v and p of some cells into three lines, and c into another. */
function putPrimitives(job: GasStep, out: usize, sound: usize, cells: usize): void {
  const line = job.line;
  const gamma = splat(job.gamma);
  const excess = splat(job.gamma - 1);
  for (let x: usize = 0, end = <usize>job.nx * REAL; x < end; x += VECTOR) {
    const volume = div(splat(1), get(cells + x));
    const mx = get(cells + x + line);
    const my = get(cells + x + 2 * line);
    const kinetic = mul(volume, mean(square(mx), square(my)));
    const p = mul(excess, sub(get(cells + x + ENERGY * line), kinetic));
    put(out + x, mul(mx, volume));
    put(out + x + line, mul(my, volume));
    put(out + x + 2 * line, p);
    put(sound + x, root(mul(mul(gamma, p), volume)));
  }
}

/** Turns the line of p into p^μ, and writes ln(p/ρ^γ) into the next. Short loops let the processor overlap their turns. */
function putThermodynamics(job: GasStep, pressure: usize, density: usize): void {
  const entropy = pressure + job.line;
  const end = <usize>job.nx * REAL;
  const gamma = splat(job.gamma);
  const mu = splat((job.gamma - 1) / (2 * job.gamma));
  for (let x: usize = 0; x < end; x += VECTOR) put(pressure + x, logarithm(get(pressure + x)));
  for (let x: usize = 0; x < end; x += VECTOR)
    put(entropy + x, sub(get(pressure + x), mul(gamma, logarithm(get(density + x)))));
  for (let x: usize = 0; x < end; x += VECTOR)
    put(pressure + x, exponential(mul(mu, get(pressure + x))));
}

/** Completes row j at mid-step from its conserved values, and those of the `old` cells. */
export function describeMiddle(
  job: GasStep,
  report: GasReport,
  j: i32,
  middle: usize,
  old: usize,
): void {
  const line = job.line;
  const end = <usize>job.nx * REAL;
  const values = middle + MIDDLE * line;
  const gains = middle + GAIN * line;
  const frozen = middle + FROZEN * line;
  if (job.planar && job.limiter) {
    putPrimitives(job, gains, frozen, old);
    putThermodynamics(job, gains + 2 * line, old);
  }
  putPrimitives(job, values, middle + SOUND * line, middle);
  watch(report, 1, middle, job.nx, j);
  watch(report, 2, values + 2 * line, job.nx, j);
  putThermodynamics(job, values + 2 * line, middle);
  const factor = splat(2 / (job.gamma - 1));
  for (let x: usize = 0; x < end; x += VECTOR)
    put(frozen + x, div(mul(factor, get(middle + SOUND * line + x)), get(values + 2 * line + x)));
  if (!(job.planar && job.limiter)) return;
  for (let x: usize = 0; x < 4 * line; x += VECTOR)
    put(gains + x, sub(get(values + x), get(gains + x)));
}

/** Adds the cells of row j to a report. It needs four lines of scratch space. */
export function surveyRow(
  job: GasStep,
  report: GasReport,
  j: i32,
  cells: usize,
  scratch: usize,
): void {
  const line = job.line;
  putPrimitives(job, scratch, scratch + 3 * line, cells);
  watch(report, 1, cells, job.nx, j);
  watch(report, 2, scratch + 2 * line, job.nx, j);
  const inverseWidths = job.zonal.inverseWidths;
  const inverseHeight = job.planar
    ? getSplat(job.meridional.inverseWidths + <usize>j * REAL)
    : splat(0);
  let rate = splat(0);
  for (let x: usize = 0, end = <usize>job.nx * REAL; x < end; x += VECTOR) {
    const c = get(scratch + 3 * line + x);
    const inverseWidth = get(inverseWidths + x);
    const inX = mul(add(abs(get(scratch + x)), c), inverseWidth);
    const inY = mul(add(abs(get(scratch + line + x)), c), inverseHeight);
    rate = larger(rate, where(positive(inverseWidth), larger(inX, inY)));
  }
  report.rate = max(report.rate, largestLane(rate));
}
