// A leapfrog step of the atmosphere's mixed layer, and its radiation. A task is one band of rows.
//
//   ∂T/∂t = M − w T/H + (F₀ − F_m) / (ρ Cp h),   ∂h/∂t = M − φ (h − H) / (ρ Cp (T₁ − T)).
//
// Air that has become warmer than T₁ convects: it is set to T₁, and e₁ takes the heat up.
import { bandEnd, Layout, offsetOf } from "../../../packages/core/kernels/layout";
import { mixRows } from "../../../packages/core/kernels/rows";
import {
  add,
  below,
  choose,
  div,
  get,
  getNext,
  larger,
  mul,
  put,
  smaller,
  splat,
  sub,
  sumOfLanes,
  VECTOR,
} from "../../../packages/core/kernels/simd";
import { Transport, transportBand } from "./transport";

/** Something that is linear in the interfaces' heights, the mixed layer and the ground. */
@unmanaged
export class Radiation {
  layout: Layout;
  layers: i32;
  psi: usize;
  thickness: usize;
  temperature: usize;
  ground: usize;
  out: usize;
  /** A quarter of the weight of each layer's ψ. */
  perPsi: usize;
  perThickness: f64;
  perTemperature: f64;
  perGround: f64;
  meanThickness: f64;
}

export function radiate(job: Radiation, task: i32, scratch: usize): void {
  const layout = job.layout;
  const first = task * layout.band;
  const perThickness = splat(job.perThickness);
  const perTemperature = splat(job.perTemperature);
  const perGround = splat(job.perGround);
  const meanThickness = splat(job.meanThickness);
  for (let j = first; j <= bandEnd(layout, task); j++) {
    const north = scratch + <usize>(j & 1) * (layout.row + 64);
    const south = scratch + <usize>(1 - (j & 1)) * (layout.row + 64);
    const psi = job.psi + offsetOf(layout, 0, j, 0);
    mixRows(north, layout.width + VECTOR, psi, layout.layer, job.perPsi, job.layers);
    if (j === first) continue;
    const offset = offsetOf(layout, 0, j - 1, 0);
    const thickness = job.thickness + offset;
    const temperature = job.temperature + offset;
    const ground = job.ground + offset;
    const out = job.out + offset;
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const west = add(get(south + x), get(north + x));
      const aloft = add(west, add(getNext(south + x), getNext(north + x)));
      const ofLayer = add(
        mul(perThickness, sub(get(thickness + x), meanThickness)),
        mul(perTemperature, get(temperature + x)),
      );
      put(out + x, add(add(aloft, ofLayer), mul(perGround, get(ground + x))));
    }
  }
}

@unmanaged
export class AirLayer {
  temperature: Transport;
  thickness: Transport;
  /** The e₁ that radiation drives. Convection adds to its `out`. */
  entrainment: Radiation;
  /** 1 in the cells of the channel, and 0 past its ends. */
  own: usize;
  pumping: usize;
  /** F₀ − F_m */
  heating: usize;
  /** The count of convecting cells, as f64 for each task. */
  convecting: usize;
  span: f64;
  meanThickness: f64;
  leastThickness: f64;
  /** ρ Cp, and φ */
  capacity: f64;
  relaxation: f64;
  /** T₁, and T₂ − T₁ */
  firstLayer: f64;
  jump: f64;
}

/** Turns the M of h into its new value, and the M of T into the rate at which T changes. */
function stepThickness(job: AirLayer, offset: usize): void {
  const nextH = job.thickness.next + offset;
  const nextT = job.temperature.next + offset;
  const earlierH = job.thickness.earlier + offset;
  const earlierT = job.temperature.earlier + offset;
  const span = splat(job.span);
  const firstLayer = splat(job.firstLayer);
  const mean = splat(job.meanThickness);
  const least = splat(job.leastThickness);
  const pull = splat((job.span * job.relaxation) / job.capacity);
  for (let x: usize = 0, end = job.thickness.layout.width; x < end; x += VECTOR) {
    const before = get(earlierH + x);
    const inversion = sub(firstLayer, get(earlierT + x));
    const carried = add(before, mul(span, get(nextH + x)));
    const relaxed = sub(carried, div(mul(pull, sub(before, mean)), inversion));
    // Under a weak inversion the relaxation would overshoot.
    const stepped = choose(below(add(pull, pull), inversion), relaxed, mean);
    const raised = larger(stepped, least);
    const mixedIn = div(mul(sub(raised, stepped), inversion), mul(span, before));
    put(nextH + x, raised);
    put(nextT + x, add(get(nextT + x), mixedIn));
  }
}

/** Returns the count of convecting cells. */
function stepTemperature(job: AirLayer, offset: usize): f64 {
  const nextH = job.thickness.next + offset;
  const nextT = job.temperature.next + offset;
  const earlierH = job.thickness.earlier + offset;
  const earlierT = job.temperature.earlier + offset;
  const pumping = job.pumping + offset;
  const heating = job.heating + offset;
  const entrainment = job.entrainment.out + offset;
  const own = job.own + offset;
  const span = splat(job.span);
  const firstLayer = splat(job.firstLayer);
  const perPumping = splat(1 / job.meanThickness);
  const capacity = splat(job.capacity);
  const convected = splat(1 / (job.span * job.jump));
  let count = splat(0);
  for (let x: usize = 0, end = job.thickness.layout.width; x < end; x += VECTOR) {
    const before = get(earlierT + x);
    const sources = sub(
      div(get(heating + x), mul(capacity, get(earlierH + x))),
      mul(mul(perPumping, get(pumping + x)), before),
    );
    const stepped = add(before, mul(span, add(get(nextT + x), sources)));
    const stable = smaller(stepped, firstLayer);
    const released = mul(mul(convected, get(nextH + x)), sub(stepped, stable));
    put(nextT + x, stable);
    put(entrainment + x, add(get(entrainment + x), released));
    count = add(count, choose(below(firstLayer, stepped), get(own + x), splat(0)));
  }
  return sumOfLanes(count);
}

export function stepAirLayer(job: AirLayer, task: i32, scratch: usize): void {
  const layout = job.temperature.layout;
  transportBand(job.temperature, task, scratch);
  transportBand(job.thickness, task, scratch);
  radiate(job.entrainment, task, scratch);
  let count: f64 = 0;
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    stepThickness(job, offsetOf(layout, 0, j, 0));
    count += stepTemperature(job, offsetOf(layout, 0, j, 0));
  }
  store<f64>(job.convecting + <usize>task * 8, count);
}
