// One step of wave propagation for (h, hu, hv) (LeVeque 1997). A task is one band of rows, which
// passes row by row through four stages that are kept in scratch space:
//
//   fans → what each face gives to its two cells → what each cell keeps and passes sideways → new state
//
// Each stage is a set of lines. Components are in the order h, normal, tangential of their sweep.
import { bandEnd, Layout, offsetOf } from "../../core/kernels/layout";
import {
  abs,
  add,
  div,
  get,
  mul,
  neg,
  put,
  REAL,
  splat,
  sub,
  VECTOR,
} from "../../core/kernels/simd";
import {
  choose,
  isWet,
  mean,
  negativePart,
  positive,
  positivePart,
  twice,
  where,
} from "./elementary";
import { limited } from "./limiters";
import { FAN, HLLE, MEANS, ROE, SPEED, solveFaces, VISCOSITY, WAVE } from "./riemann";

/** The faces of one direction. Offsets are in bytes. */
@unmanaged
export class WaveSweep {
  /** From a cell to the next along the direction, and across it. */
  along: usize;
  across: usize;
  /** From h to the momentum along the direction, and across it. */
  normal: usize;
  tangential: usize;
  /** The step over the spacing. */
  ratio: f64;
}

@unmanaged
export class WaveStep {
  layout: Layout;
  zonal: WaveSweep;
  meridional: WaveSweep;
  state: usize;
  updated: usize;
  /** 1 at sea and 0 on land. */
  wet: usize;
  /** Bytes from one line of scratch space to the next. */
  line: usize;
  solver: i32;
  limiter: i32;
  gravity: f64;
}

/** A parcel is a change to a cell, and the parts of it that move sideways, forward and backward. */
const FORWARD: usize = 3;
const BACKWARD: usize = 6;
const PARCEL: usize = 9;
/** A face has a parcel for its left cell, and then one for its right cell. */
const FACE: usize = 2 * PARCEL;

/** Lines run from column −1 to column nx + 1. @inline */
function lineLength(job: WaveStep): usize {
  return <usize>(job.layout.nx + 3) * REAL;
}

/** The fans on the near faces of row j. @inline */
function solveRowWith(solver: i32, job: WaveStep, sweep: WaveSweep, j: i32, fans: usize): void {
  const first = offsetOf(job.layout, -1, j, 0);
  const state = job.state + first;
  const wet = job.wet + first;
  const line = job.line;
  const along = sweep.along;
  const normal = sweep.normal;
  const tangential = sweep.tangential;
  const rootGravity = splat(sqrt(job.gravity));
  for (let x: usize = 0, end = lineLength(job); x < end; x += VECTOR)
    solveFaces(
      solver,
      fans + x,
      line,
      state + x - along,
      state + x,
      normal,
      tangential,
      isWet(wet + x - along),
      isWet(wet + x),
      rootGravity,
    );
}

function solveRow(job: WaveStep, sweep: WaveSweep, j: i32, fans: usize): void {
  if (job.solver === ROE) solveRowWith(ROE, job, sweep, j, fans);
  else solveRowWith(HLLE, job, sweep, j, fans);
}

/** The scalar product of two waves. */
function overlap(a: usize, b: usize, line: usize): v128 {
  const momenta = add(mul(get(a + line), get(b + line)), mul(get(a + 2 * line), get(b + 2 * line)));
  return add(mul(get(a), get(b)), momenta);
}

/** ½ |s| (1 − |s| Δt/Δx) φ(θ), the weight of a wave in the correction F̃, given its overlaps with its neighbours. */
function correction(
  limiter: i32,
  wave: usize,
  line: usize,
  before: v128,
  after: v128,
  ratio: v128,
): v128 {
  const speed = get(wave + SPEED * line);
  const phi = limited(limiter, choose(positive(speed), before, after), overlap(wave, wave, line));
  return mul(mul(splat(0.5), mul(abs(speed), sub(splat(1), mul(abs(speed), ratio)))), phi);
}

/** One component of w₁ W₁ + w₂ W₂ + w₃ W₃. */
function sumOfWaves(first: usize, line: usize, w1: v128, w2: v128, w3: v128): v128 {
  const outer = add(mul(w1, get(first)), mul(w3, get(first + 2 * WAVE * line)));
  return add(outer, mul(w2, get(first + WAVE * line)));
}

/** The sum of b₁ (1, u, v − c), b₂ (0, 1, 0) and b₃ (1, u, v + c). */
function putSideways(
  out: usize,
  line: usize,
  b1: v128,
  b2: v128,
  b3: v128,
  u: v128,
  v: v128,
  c: v128,
): void {
  const depth = add(b1, b3);
  put(out, depth);
  put(out + line, add(mul(u, depth), b2));
  put(out + 2 * line, add(mul(v, depth), mul(c, sub(b3, b1))));
}

/**
 * The parcel for the cell on one `side`: A⁻Δ + F̃ on the left (−1), and A⁺Δ − F̃ on the right (1).
 * With F̃ doubled, it is split into the waves that run along the face.
 */
function putParcel(
  out: usize,
  fan: usize,
  line: usize,
  side: v128,
  k1: v128,
  k2: v128,
  k3: v128,
): void {
  const w1 = weightOf(fan, line, side, k1);
  const w2 = weightOf(fan + WAVE * line, line, side, k2);
  const w3 = weightOf(fan + 2 * WAVE * line, line, side, k3);
  put(out, sumOfWaves(fan, line, w1, w2, w3));
  put(out + line, sumOfWaves(fan + line, line, w1, w2, w3));
  put(out + 2 * line, sumOfWaves(fan + 2 * line, line, w1, w2, w3));

  const t1 = sub(w1, mul(side, k1));
  const t2 = sub(w2, mul(side, k2));
  const t3 = sub(w3, mul(side, k3));
  const u = get(fan + MEANS * line);
  const v = get(fan + (MEANS + 1) * line);
  const c = get(fan + (MEANS + 2) * line);
  const slow = sub(v, c);
  const fast = add(v, c);
  const depth = sumOfWaves(fan, line, t1, t2, t3);
  const b1 = div(sub(mul(fast, depth), sumOfWaves(fan + 2 * line, line, t1, t2, t3)), twice(c));
  const b2 = sub(sumOfWaves(fan + line, line, t1, t2, t3), mul(u, depth));
  const b3 = sub(depth, b1);
  putSideways(
    out + FORWARD * line,
    line,
    mul(b1, positivePart(slow)),
    mul(b2, positivePart(v)),
    mul(b3, positivePart(fast)),
    u,
    v,
    c,
  );
  putSideways(
    out + BACKWARD * line,
    line,
    mul(b1, negativePart(slow)),
    mul(b2, negativePart(v)),
    mul(b3, negativePart(fast)),
    u,
    v,
    c,
  );
}

/** s∓ ± k, a wave's weight in a parcel. */
function weightOf(wave: usize, line: usize, side: v128, k: v128): v128 {
  return sub(mean(get(wave + SPEED * line), mul(side, get(wave + VISCOSITY * line))), mul(side, k));
}

/** The parcels of the near faces of row j, from their fans and those of the faces before and after. */
function sendRow(
  job: WaveStep,
  sweep: WaveSweep,
  j: i32,
  faces: usize,
  before: usize,
  fans: usize,
  after: usize,
): void {
  const wet = job.wet + offsetOf(job.layout, -1, j, 0);
  const line = job.line;
  const along = sweep.along;
  const limiter = job.limiter;
  const ratio = splat(sweep.ratio);
  const second = WAVE * line;
  const third = 2 * WAVE * line;
  for (let x: usize = 0, end = lineLength(job); x < end; x += VECTOR) {
    const fan = fans + x;
    // The waves behind a wall mirror those in front of it, so the outer two are limited alike.
    const after1 = overlap(fan, after + x, line);
    const before3 = overlap(fan + third, before + x + third, line);
    const k1 = correction(
      limiter,
      fan,
      line,
      overlap(fan, before + x, line),
      choose(isWet(wet + x), after1, before3),
      ratio,
    );
    const k3 = correction(
      limiter,
      fan + third,
      line,
      choose(isWet(wet + x - along), before3, after1),
      overlap(fan + third, after + x + third, line),
      ratio,
    );
    const before2 = where(isWet(wet + x - along), overlap(fan + second, before + x + second, line));
    const after2 = where(isWet(wet + x), overlap(fan + second, after + x + second, line));
    const k2 = correction(limiter, fan + second, line, before2, after2, ratio);
    putParcel(faces + x, fan, line, splat(-1), k1, k2, k3);
    putParcel(faces + x + PARCEL * line, fan, line, splat(1), k1, k2, k3);
  }
}

/**
 * The parcels of the cells of row j, from those of their `near` and `far` faces: what each gains
 * itself, and what its two neighbours across the sweep gain. A wall beside the cell returns what
 * runs into it, mirrored: that cancels h and the momentum along the wall, and doubles the other.
 */
function gatherRow(
  job: WaveStep,
  sweep: WaveSweep,
  j: i32,
  cells: usize,
  near: usize,
  far: usize,
): void {
  const wet = job.wet + offsetOf(job.layout, -1, j, 0);
  const line = job.line;
  const across = sweep.across;
  const ratio = splat(sweep.ratio);
  const cross = splat((job.zonal.ratio * job.meridional.ratio) / 2);
  const forward = FORWARD * line;
  const backward = BACKWARD * line;
  for (let component: usize = 0; component < 3; component++) {
    const first = near + (PARCEL + component) * line;
    const second = far + component * line;
    const out = cells + component * line;
    const returned = splat(component === 2 ? 2 : 0);
    for (let x: usize = 0, end = lineLength(job); x < end; x += VECTOR) {
      const here = isWet(wet + x);
      const ahead = where(
        here,
        mul(cross, add(get(first + forward + x), get(second + forward + x))),
      );
      const behind = where(
        here,
        mul(cross, add(get(first + backward + x), get(second + backward + x))),
      );
      const sideways = sub(
        choose(isWet(wet + x + across), ahead, mul(returned, ahead)),
        choose(isWet(wet + x - across), behind, mul(returned, behind)),
      );
      put(out + x, sub(sideways, mul(ratio, add(get(first + x), get(second + x)))));
      put(out + forward + x, neg(ahead));
      put(out + backward + x, behind);
    }
  }
}

/** Adds to row j the zonal parcels of that row and those `below` and `above`, and its meridional ones. */
function updateRow(
  job: WaveStep,
  j: i32,
  below: usize,
  zonal: usize,
  above: usize,
  meridional: usize,
): void {
  const layout = job.layout;
  const wet = job.wet + offsetOf(layout, 0, j, 0);
  const line = job.line;
  for (let component = 0; component < 3; component++) {
    const state = job.state + offsetOf(layout, 0, j, component);
    const out = job.updated + offsetOf(layout, 0, j, component);
    const inX = <usize>component * line + REAL;
    const ownX = zonal + inX;
    const south = below + inX + FORWARD * line;
    const north = above + inX + BACKWARD * line;
    const ownY = meridional + <usize>((3 - component) % 3) * line + REAL;
    const west = ownY + FORWARD * line - REAL;
    const east = ownY + BACKWARD * line + REAL;
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const fromX = add(get(ownX + x), add(get(south + x), get(north + x)));
      const fromY = add(get(ownY + x), add(get(west + x), get(east + x)));
      put(out + x, where(isWet(wet + x), add(get(state + x), add(fromX, fromY))));
    }
  }
}

/** The one of three stages of some lines each that serves row j. @inline */
function ring(first: usize, lines: usize, line: usize, j: i32): usize {
  return first + <usize>((j + 3) % 3) * lines * line;
}

/** It needs 4 FAN + 4 FACE + 4 PARCEL = 180 lines of scratch space, and one to spare. */
export function propagateWaves(job: WaveStep, task: i32, scratch: usize): void {
  const line = job.line;
  const fansX = scratch + VECTOR;
  const facesX = fansX + FAN * line;
  const cellsX = facesX + FACE * line;
  const fansY = cellsX + 3 * PARCEL * line;
  const facesY = fansY + 3 * FAN * line;
  const cellsY = facesY + 3 * FACE * line;
  const first = task * job.layout.band;
  solveRow(job, job.meridional, first - 1, ring(fansY, FAN, line, first - 1));
  for (let j = first - 1; j <= bandEnd(job.layout, task); j++) {
    solveRow(job, job.zonal, j, fansX);
    sendRow(job, job.zonal, j, facesX, fansX - REAL, fansX, fansX + REAL);
    gatherRow(job, job.zonal, j, ring(cellsX, PARCEL, line, j), facesX, facesX + REAL);
    solveRow(job, job.meridional, j + 1, ring(fansY, FAN, line, j + 1));
    if (j >= first)
      sendRow(
        job,
        job.meridional,
        j,
        ring(facesY, FACE, line, j),
        ring(fansY, FAN, line, j - 1),
        ring(fansY, FAN, line, j),
        ring(fansY, FAN, line, j + 1),
      );
    if (j > first) {
      gatherRow(
        job,
        job.meridional,
        j - 1,
        cellsY,
        ring(facesY, FACE, line, j - 1),
        ring(facesY, FACE, line, j),
      );
      updateRow(
        job,
        j - 1,
        ring(cellsX, PARCEL, line, j - 2),
        ring(cellsX, PARCEL, line, j - 1),
        ring(cellsX, PARCEL, line, j),
        cellsY,
      );
    }
  }
}
