// c_t + u · ∇c = 0 by wave propagation (LeVeque 1997), for a velocity on cells. A task is one band of rows.
import { bandEnd, Layout, offsetOf } from "../../core/kernels/layout";
import { abs, add, get, mul, put, REAL, splat, square, sub, VECTOR } from "../../core/kernels/simd";
import { choose, mean, negativePart, positive, positivePart } from "./elementary";
import { limited } from "./limiters";

@unmanaged
export class ColourStep {
  layout: Layout;
  colour: usize;
  updated: usize;
  /** Two layers each: u and v, and what the sweeps in x and y send sideways. */
  velocity: usize;
  sideways: usize;
  /** 1 at sea and 0 on land. */
  wet: usize;
  limiter: i32;
  /** The step over each spacing. */
  ratioX: f64;
  ratioY: f64;
}

/** 1 if the face before a cell is open, and else 0. */
function openness(wet: usize, along: usize): v128 {
  return mul(get(wet - along), get(wet));
}

function jumpAt(colour: usize, wet: usize, along: usize): v128 {
  return mul(openness(wet, along), sub(get(colour), get(colour - along)));
}

function speedAt(velocity: usize, wet: usize, along: usize): v128 {
  return mul(openness(wet, along), mean(get(velocity - along), get(velocity)));
}

/** F̃ = ½ |s| (1 − |s| Δt/Δx) φ(θ) W */
function correctionOf(
  limiter: i32,
  speed: v128,
  before: v128,
  jump: v128,
  after: v128,
  ratio: v128,
): v128 {
  const phi = limited(limiter, mul(choose(positive(speed), before, after), jump), square(jump));
  const weight = mul(splat(0.5), mul(abs(speed), sub(splat(1), mul(abs(speed), ratio))));
  return mul(weight, mul(phi, jump));
}

/** What one sweep takes from a cell. The same with F̃ doubled is kept, to go sideways. */
function lossAlong(job: ColourStep, at: usize, along: usize, layer: usize, ratio: v128): v128 {
  const colour = job.colour + at;
  const wet = job.wet + at;
  const near = speedAt(job.velocity + layer + at, wet, along);
  const far = speedAt(job.velocity + layer + at + along, wet + along, along);
  const first = jumpAt(colour - along, wet - along, along);
  const second = jumpAt(colour, wet, along);
  const third = jumpAt(colour + along, wet + along, along);
  const fourth = jumpAt(colour + 2 * along, wet + 2 * along, along);
  const corrections = sub(
    correctionOf(job.limiter, far, second, third, fourth, ratio),
    correctionOf(job.limiter, near, first, second, third, ratio),
  );
  const loss = add(
    add(mul(positivePart(near), second), mul(negativePart(far), third)),
    corrections,
  );
  put(job.sideways + layer + at, add(loss, corrections));
  return mul(ratio, loss);
}

export function sweepColour(job: ColourStep, task: i32): void {
  const layout = job.layout;
  const ratioX = splat(job.ratioX);
  const ratioY = splat(job.ratioY);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    for (let at = offsetOf(layout, 0, j, 0), end = at + layout.width; at < end; at += VECTOR) {
      const loss = add(
        lossAlong(job, at, REAL, 0, ratioX),
        lossAlong(job, at, layout.row, layout.layer, ratioY),
      );
      put(job.updated + at, sub(get(job.colour + at), loss));
    }
  }
}

/** The upwind flux through the face before a cell of what the other sweep sends sideways. */
function sidewaysFlux(sent: usize, velocity: usize, wet: usize, along: usize): v128 {
  const speed = speedAt(velocity, wet, along);
  return mul(speed, choose(positive(speed), get(sent - along), get(sent)));
}

function sidewaysGain(sent: usize, velocity: usize, wet: usize, along: usize): v128 {
  const far = sidewaysFlux(sent + along, velocity + along, wet + along, along);
  return sub(far, sidewaysFlux(sent, velocity, wet, along));
}

export function crossColour(job: ColourStep, task: i32): void {
  const layout = job.layout;
  const layer = layout.layer;
  const cross = splat((job.ratioX * job.ratioY) / 2);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    for (let at = offsetOf(layout, 0, j, 0), end = at + layout.width; at < end; at += VECTOR) {
      const gain = add(
        sidewaysGain(job.sideways + at, job.velocity + layer + at, job.wet + at, layout.row),
        sidewaysGain(job.sideways + layer + at, job.velocity + at, job.wet + at, REAL),
      );
      put(job.updated + at, add(get(job.updated + at), mul(cross, gain)));
    }
  }
}
