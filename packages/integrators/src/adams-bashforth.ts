import { InputError, requireKnownOptions } from "@rossby/core";
import type { Stepper, Stepping, System } from "./stepper.ts";
import { rk4 } from "./tableaux.ts";

const STARTS = ["ramp", "rk4", "backward"] as const;

/** The order of `adamsBashforth`, and how it takes its first steps. */
export interface AdamsBashforthOptions {
  /** From 1, which is Euler's method, to 4. Default: 3. */
  order?: number | undefined;
  /**
   * How it gets its first slopes. `ramp`, the default, raises the order step by step, which leaves an
   * error of second order; `rk4` leaves none; `backward` takes Euler steps back from the start.
   */
  start?: (typeof STARTS)[number] | undefined;
}

/** After a step this many times the last, the old slopes say too little, and it starts afresh. */
const GREATEST_GROWTH = 4;

const LIMITS = [
  { stabilityRadius: 0.05, accuratePhase: 0.01, amplifies: true },
  { stabilityRadius: 0.35, accuratePhase: 0.05, amplifies: true },
  { stabilityRadius: 0.54, accuratePhase: 0.1 },
  { stabilityRadius: 0.3, accuratePhase: 0.2 },
];

/** ∫ from 0 to `step` of each Lagrange polynomial through the times. Simpson's rule is exact for them. */
function weightsOf(times: readonly number[], step: number): number[] {
  return times.map((own, n) => {
    const at = (t: number) =>
      times.reduce(
        (value, other, k) => (k === n ? value : (value * (t - other)) / (own - other)),
        1,
      );
    return (step * (at(0) + 4 * at(step / 2) + at(step))) / 6;
  });
}

function bindAdamsBashforth<Vector>(
  system: System<Vector>,
  order: number,
  start: AdamsBashforthOptions["start"],
): Stepping<Vector> {
  /** Room for the present slope, then the earlier ones, the latest first. */
  const slopes = Array.from({ length: order }, () => system.create());
  /** The step that followed each earlier slope, or 0 if there is no such slope. */
  const gaps = new Float64Array(order - 1);
  const starter = start === "rk4" ? rk4.bind(system) : undefined;
  const earlier = start === "backward" ? system.create() : undefined;

  function stepBack(past: Vector, state: Vector, time: number, step: number): void {
    for (let n = 1; n < order; n++) {
      system.combine(past, [1, -step], [n === 1 ? state : past, slopes[n - 1]]);
      system.tendency(slopes[n], past, time - n * step);
    }
    gaps.fill(step);
  }

  return {
    advance(state, slope, time, step) {
      if (slope !== slopes[0]) system.combine(slopes[0], [1], [slope]);
      if (step > GREATEST_GROWTH * gaps[0]) gaps.fill(0);
      if (earlier && gaps[0] === 0) stepBack(earlier, state, time, step);
      const times = [0];
      for (let n = 0; gaps[n] > 0; n++) times.push(times[n] - gaps[n]);
      if (starter && times.length < order) starter.advance(state, slopes[0], time, step);
      else {
        const known = slopes.slice(0, times.length);
        system.combine(state, [1, ...weightsOf(times, step)], [state, ...known]);
      }
      slopes.unshift(slopes.pop() as Vector);
      gaps.copyWithin(1, 0).fill(step, 0, 1);
    },
    get nextSlope() {
      return slopes[0];
    },
    get history() {
      return { vectors: slopes.slice(1), numbers: gaps };
    },
  };
}

/** Integrates the polynomial through the last slopes: one tendency a step. The step may vary. */
export function adamsBashforth(options: AdamsBashforthOptions = {}): Stepper {
  const { order = 3, start = "ramp" } = options;
  const key = ["time", "stepper"];
  requireKnownOptions(options, ["order", "start"], key);
  if (!LIMITS[order - 1])
    throw new InputError(`must be 1, 2, 3 or 4, not ${order}.`, { key: [...key, "order"] });
  if (!STARTS.includes(start))
    throw new InputError(`must be ramp, rk4 or backward, not ${start}.`, {
      key: [...key, "start"],
    });
  return {
    name: `ab${order}`,
    ...LIMITS[order - 1],
    bind: (system) => bindAdamsBashforth(system, order, start),
  };
}
