import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { bindSlopes, type RungeKutta, scaled, type Tableau } from "./runge-kutta.ts";
import type { Invariant, Stepper, Stepping, System } from "./stepper.ts";

/** The invariant that `relaxed` keeps. */
export interface RelaxationOptions {
  keep: Invariant;
  /** The |1 − γ| that an adaptive step stays below. Default: 0.01. */
  tolerance?: number | undefined;
}

/** A step that was far too long for relaxation. The state is as it was before the step. */
export class RelaxationError extends RangeError {
  override readonly name = "RelaxationError";

  constructor(readonly gamma: number) {
    super(`Relaxation found γ = ${gamma.toPrecision(3)}, which should be near 1.`);
  }
}

/** Only a γ this far from 1 is suspected of being round-off. */
const SUSPECT = 1e-4;
const GREATEST_CHANGE = 2;

function bindRelaxed<Vector>(
  system: System<Vector>,
  tableau: Tableau,
  { keep, tolerance = 0.01 }: RelaxationOptions,
): Stepping<Vector> {
  const product = system.innerProduct?.(keep);
  if (!product) throw new InputError(`This system has no ${keep} for relaxation to keep.`);
  const { stages, weights, order = 4 } = tableau;
  const increment = system.create();
  const slopesOf = bindSlopes(system, tableau, increment);
  /** The last step and its γ, or zeros. */
  const last = new Float64Array(2);

  /** γ = 2 dt Σ_s b_s ⟨u_s − u, k_s⟩ / ⟨Δ, Δ⟩. It leaves Δ = dt Σ_s b_s k_s in `increment`. */
  const gammaOf = (state: Vector, slopes: Vector[], step: number): number => {
    let work = 0;
    stages.forEach((row, n) => {
      if (weights[n + 1] === 0) return;
      system.combine(increment, scaled(row, step), slopes.slice(0, row.length));
      work += 2 * step * weights[n + 1] * product.of(increment, slopes[n + 1]);
    });
    system.combine(increment, scaled(weights, step), slopes);
    const square = product.of(increment, increment);
    const error = Math.abs(work - square);
    if (error < SUSPECT * square) return work / square;
    // Near a steady state both are noise, and the invariant is kept as it is.
    return error <= product.epsilon * product.of(state, state) ? 1 : work / square;
  };

  return {
    advance(state, slope, time, step) {
      const gamma = gammaOf(state, slopesOf(state, slope, time, step), step);
      if (!(gamma > 0 && gamma < 2)) throw new RelaxationError(gamma);
      system.combine(state, [1, gamma], [state, increment]);
      last.set([step, gamma]);
    },
    get stretch() {
      return last[1];
    },
    /** 1 − γ goes as the step to the power order − 1. */
    limitStep(step) {
      const [lastStep, gamma] = last;
      if (lastStep === 0 || gamma === 1) return step;
      const change = 0.9 * (tolerance / Math.abs(1 - gamma)) ** (1 / Math.max(order - 1, 1));
      return Math.min(step, lastStep * Math.max(change, 1 / GREATEST_CHANGE));
    },
    history: { vectors: [], numbers: last },
  };
}

/**
 * A Runge-Kutta method whose step is stretched by a factor γ near 1, so that it adds no error of its
 * own to the energy or the enstrophy (Walsteijn 1994): u += γ Δ and t += γ dt.
 */
export function relaxed(method: RungeKutta, options: RelaxationOptions): Stepper {
  const key = ["time", "stepper"];
  requireKnownOptions(options, ["keep", "tolerance"], key);
  requireNumber(options.tolerance ?? 1, "positive", [...key, "tolerance"]);
  if (options.keep !== "energy" && options.keep !== "enstrophy")
    throw new InputError("must be energy or enstrophy.", { key: [...key, "keep"] });
  if (!(method.tableau?.stages.length > 0)) {
    throw new InputError(`needs a Runge-Kutta method of two stages or more, not ${method.name}.`, {
      key: [...key, "keep"],
      hint: "Use rk4.",
    });
  }
  return {
    name: `${method.name} keeping ${options.keep}`,
    stabilityRadius: method.stabilityRadius,
    dampingRadius: method.dampingRadius,
    accuratePhase: method.accuratePhase,
    bind: (system) => bindRelaxed(system, method.tableau, options),
  };
}
