import type { Parts } from "@rossby/core";
import { centredJacobian } from "@rossby/core/internal";
import { classifyPoints, INFLOW, INNER, OUTFLOW } from "./edges.ts";
import type { Inversion } from "./equations.ts";
import type { RegionalSetup } from "./options.ts";

/** A step that is this many times the last would feed the leapfrog's false mode, and starts afresh. */
const GREATEST_GROWTH = 1.5;

/** The numbers of the state. */
const [LAST_STEP, SINCE_INVERSION, LAST_CYCLE, SWEEPS, INVERSIONS] = [0, 1, 2, 3, 4];

/** Leapfrog steps of q, or of φ, after a forward one. Points of outflow always step forward. */
export class Stepper {
  readonly phi: Float64Array;
  readonly q: Float64Array;
  /** What the last step added to the variable that leapfrogs. */
  readonly #increment: Float64Array;
  /** φ at the end of the last cycle, and what it gained in that cycle. */
  readonly #solved: Float64Array;
  readonly #gain: Float64Array;
  /** Procedure A's φ_t, which is its next first guess. */
  readonly #phiRate: Float64Array;
  readonly #numbers = new Float64Array(5);
  readonly #kinds: Uint8Array;
  readonly #inversion: Inversion;
  readonly #work: Record<"carried" | "relative" | "qRate", Float64Array>;

  constructor(readonly setup: RegionalSetup) {
    const { start, equations, grid, solver } = setup;
    const zeros = () => new Float64Array(start.length);
    [this.phi, this.#solved] = [start.slice(), start.slice()];
    [this.#increment, this.#gain, this.#phiRate] = [zeros(), zeros(), zeros()];
    this.#work = { carried: zeros(), relative: zeros(), qRate: zeros() };
    this.q = equations.potentialVorticity(start);
    this.#kinds = classifyPoints(grid, this.relative(start));
    this.#inversion = equations.inversion(solver);
  }

  get parts(): Parts {
    const { phi, q } = this;
    const history = { increment: this.#increment, solved: this.#solved, gain: this.#gain };
    return { phi, q, ...history, phiRate: this.#phiRate, numbers: this.#numbers };
  }

  /** Zero before the first step. */
  get lastStep(): number {
    return this.#numbers[LAST_STEP];
  }

  get counters(): { inversions: number; sweeps: number } {
    return { inversions: this.#numbers[INVERSIONS], sweeps: this.#numbers[SWEEPS] };
  }

  /** Whether φ is that of the present q, as it is unless a cycle is under way. */
  get inverted(): boolean {
    return this.#numbers[SINCE_INVERSION] === 0;
  }

  /** The φ of the wind relative to the grid. The next call overwrites it. */
  relative(phi: Float64Array): Float64Array {
    const { geopotential } = this.setup.frame;
    const { relative } = this.#work;
    for (let n = 0; n < phi.length; n++)
      relative[n] = phi[n] + geopotential[n % geopotential.length];
    return relative;
  }

  /** q_t in the wind of some φ. The next call overwrites it. */
  tendency(phi: Float64Array): Float64Array {
    const { grid, equations } = this.setup;
    const { carried, qRate } = this.#work;
    centredJacobian(grid, qRate, equations.carried(carried, this.q), this.relative(phi));
    for (let n = 0; n < qRate.length; n++)
      qRate[n] *= this.#kinds[n] === INFLOW ? 0 : equations.rate[n % equations.rate.length];
    return qRate;
  }

  /** `count` is the number of the step, from 1. */
  advance(step: number, count: number): void {
    const { phi, q } = this;
    const qRate = this.tendency(phi);
    for (let n = 0; n < q.length; n++) if (this.#kinds[n] === OUTFLOW) q[n] += step * qRate[n];
    if (this.setup.procedure === "A") {
      this.#count(this.#inversion.differentiate(this.#phiRate, qRate, phi, q));
      this.#leap(phi, this.#phiRate, step);
      const implied = this.setup.equations.potentialVorticity(phi);
      for (let n = 0; n < q.length; n++) if (this.#kinds[n] === INNER) q[n] = implied[n];
    } else {
      this.#leap(q, qRate, step);
      if (this.setup.clipped) this.#clip();
      this.#followVorticity(step, count);
    }
    this.#numbers[LAST_STEP] = step;
  }

  /** With r = step / last step, uⁿ⁺¹ − uⁿ = (1 + r) Δt u_t − r² (uⁿ − uⁿ⁻¹): the leapfrog if r = 1, and a forward step if r = 0. */
  #leap(values: Float64Array, rate: Float64Array, step: number): void {
    const increment = this.#increment;
    const r = step > GREATEST_GROWTH * this.lastStep ? 0 : step / this.lastStep;
    for (let n = 0; n < values.length; n++) {
      if (this.#kinds[n] !== INNER) continue;
      increment[n] = (1 + r) * step * rate[n] - r * r * increment[n];
      values[n] += increment[n];
    }
  }

  #clip(): void {
    const { q } = this;
    const sign = Math.sign(this.setup.grid.balance[0]);
    for (let n = 0; n < q.length; n++) {
      if (sign * q[n] >= 0) continue;
      this.#increment[n] -= q[n];
      q[n] = 0;
    }
  }

  #count(sweeps: number): void {
    this.#numbers[SWEEPS] += sweeps;
    this.#numbers[INVERSIONS]++;
  }

  /** Inverts at the end of a cycle, and at each step of the first if there is nothing yet to extrapolate from. */
  #followVorticity(step: number, count: number): void {
    const { phi, q } = this;
    const { cycle, frozen } = this.setup;
    const numbers = this.#numbers;
    const ends = count % cycle === 0;
    numbers[SINCE_INVERSION] += step;
    if (ends || (!frozen && numbers[LAST_CYCLE] === 0)) this.#count(this.#inversion.invert(phi, q));
    else if (!frozen) {
      const share = numbers[SINCE_INVERSION] / numbers[LAST_CYCLE];
      for (let n = 0; n < phi.length; n++) phi[n] = this.#solved[n] + share * this.#gain[n];
    }
    if (!ends) return;
    for (let n = 0; n < phi.length; n++) this.#gain[n] = phi[n] - this.#solved[n];
    this.#solved.set(phi);
    numbers[LAST_CYCLE] = numbers[SINCE_INVERSION];
    numbers[SINCE_INVERSION] = 0;
  }
}
