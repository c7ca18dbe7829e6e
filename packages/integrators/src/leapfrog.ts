import { InputError } from "@rossby/core";
import type { Stepper, Stepping, System } from "./stepper.ts";

/** The filter of `leapfrog`. */
export interface LeapfrogOptions {
  /** The constant γ of the Robert-Asselin filter, which makes the method first order. Default: 0.1. */
  filter?: number | undefined;
}

/** A step that is this many times the last one would feed the computational mode, and starts afresh. */
const GREATEST_GROWTH = 1.5;

function bindLeapfrog<Vector>(system: System<Vector>, filter: number): Stepping<Vector> {
  /** uⁿ − ūⁿ⁻¹, where the bar marks the filtered level. */
  const increment = system.create();
  let [friction, lateFriction] = [system.create(), system.create()];
  const lastStep = new Float64Array(1);

  function midpoint(state: Vector, slope: Vector, time: number, step: number): void {
    system.combine(increment, [1, step / 2, step / 2], [state, slope, friction]);
    system.tendency(slope, increment, time + step / 2);
    system.combine(state, [1, step], [state, slope]);
    system.combine(increment, [step], [slope]);
  }

  /**
   * With r = step / last step, the parabola through ūⁿ⁻¹ and uⁿ with slope L gives
   * d = uⁿ⁺¹ − uⁿ = (1 + r) step L − r² increment, and ūⁿ = uⁿ + 2γ (d − r increment) / (1 + r).
   */
  function leap(state: Vector, slope: Vector, step: number): void {
    const r = step / lastStep[0];
    const span = (1 + r) * step;
    const kept = 1 - (2 * filter) / (1 + r);
    const parts = [increment, slope, lateFriction];
    system.combine(state, [1, -r * r, span, span], [state, ...parts]);
    system.combine(increment, [(1 - kept) * r - kept * r * r, kept * span, kept * span], parts);
  }

  return {
    advance(state, slope, time, step) {
      if (step > GREATEST_GROWTH * lastStep[0]) midpoint(state, slope, time, step);
      else leap(state, slope, step);
      [friction, lateFriction] = [lateFriction, friction];
      lastStep[0] = step;
    },
    get friction() {
      return friction;
    },
    get history() {
      return { vectors: [increment, lateFriction], numbers: lastStep };
    },
  };
}

/**
 * uⁿ⁺¹ = ūⁿ⁻¹ + 2 dt (Lⁿ + frictionⁿ⁻¹), filtered by ūⁿ = uⁿ + γ (ūⁿ⁻¹ − 2uⁿ + uⁿ⁺¹) (Robert 1966,
 * Asselin 1972). It starts with a midpoint step. Damping that is not lagged makes it unstable.
 */
export function leapfrog({ filter = 0.1 }: LeapfrogOptions = {}): Stepper {
  if (!(filter >= 0 && filter <= 0.5))
    throw new InputError(`must be from 0 to 0.5, not ${filter}.`, {
      key: ["time", "stepper", "filter"],
    });
  return {
    name: "leapfrog",
    // The root is the limit for pure oscillation. Lagged damping has a slightly lower one.
    stabilityRadius: Math.sqrt((1 - filter) / (1 + filter)) * (1 - filter),
    accuratePhase: 0.1,
    lagsFriction: true,
    bind: (system) => bindLeapfrog(system, filter),
  };
}
