import { sspRk3 } from "./runge-kutta.ts";
import type { Stepper, System } from "./stepper.ts";

export interface InitialValueProblem {
  /** Sets `out` to du/dt. */
  tendency: System<Float64Array>["tendency"];
  /** u at time 0. */
  initial: ArrayLike<number>;
  end: number;
  steps: number;
  /** Default: `sspRk3`. */
  stepper?: Stepper;
}

/** Solves ordinary differential equations on plain arrays in equal steps, and returns u at `end`. */
export function integrate({
  tendency,
  initial,
  end,
  steps,
  stepper = sspRk3,
}: InitialValueProblem): Float64Array {
  const create = () => new Float64Array(initial.length);
  const stepping = stepper.bind<Float64Array>({
    create,
    tendency,
    combine(out, weights, vectors) {
      for (let n = 0; n < out.length; n++) {
        let sum = 0;
        for (let k = vectors.length - 1; k >= 0; k--) sum += weights[k] * vectors[k][n];
        out[n] = sum;
      }
    },
  });
  const state = Float64Array.from(initial);
  const slope = create();
  const step = end / steps;
  for (let n = 0; n < steps; n++) {
    tendency(slope, state, n * step);
    stepping.advance(state, slope, n * step, step);
  }
  return state;
}
