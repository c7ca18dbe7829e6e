import type { AdvectionScheme } from "@rossby/advection";
import { BlowUpError, formatNumber, requireNumber } from "@rossby/core";
import type { Stepper } from "@rossby/integrators";
import type { Ocean } from "./ocean.ts";
import type { BoundTerm } from "./terms/term.ts";

/** The share of the stable step that an adaptive step takes. */
const SAFETY = 0.9;
/** The phase that the fastest wave may gain in a step. SSP-RK3 then damps it by under 0.5% a period. */
const WAVE_PHASE = 0.25;
/** A flow that outruns its step by this factor has blown up, even if it is still finite. */
const RUNAWAY = 30;

interface Method {
  scheme: AdvectionScheme;
  stepper: Stepper;
  terms: readonly BoundTerm[];
  cfl: number | undefined;
}

/** A bound on the frequency of the fastest Rossby basin mode: β / (2 √(K² + λ)) in the box [1/s]. */
function fastestWave({ space: { grid }, planet, modes }: Ocean): number {
  const wavenumberSquared = (Math.PI / grid.lx) ** 2 + (Math.PI / grid.ly) ** 2;
  return Math.abs(planet.beta) / (2 * Math.sqrt(wavenumberSquared + modes.eigenvalues[0]));
}

/** Chooses steps and recognises a blow-up, from the Courant rate max (|u|/dx + |v|/dy) [1/s]. */
export class StepControl {
  readonly #method: Method;
  readonly #waveRate: number;
  readonly #dampingRate: number;
  /** The stable step at the start of the latest spell of steps that exceeded it. */
  #exceeded: number | undefined;

  constructor(ocean: Ocean, method: Method) {
    requireNumber(method.cfl ?? 1, "positive", ["time", "cfl"]);
    this.#method = method;
    this.#waveRate = fastestWave(ocean);
    this.#dampingRate = method.terms.reduce((sum, term) => sum + (term.dampingRate ?? 0), 0);
  }

  /** The step that keeps advection and friction within the stepper's region of stability. */
  #stable(courantRate: number): number {
    const { scheme, stepper } = this.#method;
    const rate = Math.max(scheme.spectralRadius * courantRate + this.#dampingRate, this.#waveRate);
    return (SAFETY * stepper.stabilityRadius) / rate;
  }

  adaptiveStep(courantRate: number, time: number): number {
    const { cfl = Number.POSITIVE_INFINITY, terms } = this.#method;
    const step = Math.min(
      this.#stable(courantRate),
      cfl / courantRate,
      WAVE_PHASE / this.#waveRate,
    );
    return terms.reduce((limit, term) => term.limitStep?.(time, limit) ?? limit, step);
  }

  /** Whether the flow is still within bounds after a step that began and ended at these rates. */
  survived(step: number, rateBefore: number, rateAfter: number): boolean {
    const stable = this.#stable(rateBefore);
    this.#exceeded = step > stable ? (this.#exceeded ?? stable) : undefined;
    const { scheme, stepper } = this.#method;
    return step * rateAfter * scheme.spectralRadius <= RUNAWAY * stepper.stabilityRadius;
  }

  blowUp(failure: { field: string; step: number; time: number; courant: number }): BlowUpError {
    const hint =
      this.#exceeded === undefined
        ? "Use a shorter time.step or a smaller time.cfl, and check the size of the forcing."
        : `Reduce time.step below ${formatNumber(this.#exceeded)} s, or leave it out so that the step adapts.`;
    return new BlowUpError({ ...failure, hint });
  }
}
