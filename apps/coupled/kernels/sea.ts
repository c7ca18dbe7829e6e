// A leapfrog step of the ocean's mixed layer. A task is one band of rows.
//
//   ∂T/∂t = M + w (T₁ + T) / (2H) − (Q + F′s) / (ρ Cp H),   e₁ = −w (T − T₁) / (2 (T₁ − T₂)).
//
// Water that has become colder than T₁ convects: it is set to T₁, and e₁ takes the heat from below.
import { bandEnd, offsetOf } from "../../../packages/core/kernels/layout";
import {
  add,
  below,
  choose,
  get,
  larger,
  mul,
  put,
  splat,
  sub,
  sumOfLanes,
  VECTOR,
} from "../../../packages/core/kernels/simd";
import { Transport, transportBand } from "./transport";

@unmanaged
export class SeaLayer {
  temperature: Transport;
  /** 1 in the wet cells of the box, and 0 everywhere else. */
  own: usize;
  pumping: usize;
  /** Q, and F′s of each row as f64. Both are upward. */
  heatFlux: usize;
  sunlight: usize;
  entrainment: usize;
  /** The count of convecting cells, as f64 for each task. */
  convecting: usize;
  span: f64;
  thickness: f64;
  /** ρ Cp */
  capacity: f64;
  /** T₁, and T₁ − T₂ */
  firstLayer: f64;
  jump: f64;
}

export function stepSeaLayer(job: SeaLayer, task: i32, scratch: usize): void {
  const layout = job.temperature.layout;
  transportBand(job.temperature, task, scratch);
  const span = splat(job.span);
  const firstLayer = splat(job.firstLayer);
  const perPumping = splat(1 / (2 * job.thickness));
  const perFlux = splat(1 / (job.capacity * job.thickness));
  const upwelled = splat(1 / (2 * job.jump));
  const convected = splat(job.thickness / (job.span * job.jump));
  let count = splat(0);
  for (let j = task * layout.band; j < bandEnd(layout, task); j++) {
    const offset = offsetOf(layout, 0, j, 0);
    const next = job.temperature.next + offset;
    const earlier = job.temperature.earlier + offset;
    const own = job.own + offset;
    const pumping = job.pumping + offset;
    const heatFlux = job.heatFlux + offset;
    const entrainment = job.entrainment + offset;
    const sunlight = splat(load<f64>(job.sunlight + <usize>j * 8));
    for (let x: usize = 0, end = layout.width; x < end; x += VECTOR) {
      const before = get(earlier + x);
      const w = get(pumping + x);
      const wet = get(own + x);
      const sources = sub(
        mul(mul(perPumping, w), add(firstLayer, before)),
        mul(perFlux, add(get(heatFlux + x), sunlight)),
      );
      const stepped = add(before, mul(span, add(get(next + x), sources)));
      const stable = larger(stepped, firstLayer);
      const byPumping = mul(mul(upwelled, w), sub(firstLayer, before));
      put(next + x, mul(wet, stable));
      put(entrainment + x, mul(wet, sub(byPumping, mul(convected, sub(stable, stepped)))));
      count = add(count, choose(below(stepped, firstLayer), wet, splat(0)));
    }
  }
  store<f64>(job.convecting + <usize>task * 8, sumOfLanes(count));
}
