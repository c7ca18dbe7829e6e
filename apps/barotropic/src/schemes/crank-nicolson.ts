// The trapezoidal rule of Deacu (2002), with the mean of the step's two pressures as its unknown:
//   M (u′ − u)/Δt = (F(u′) + F(u))/2 − G p,     ∇·(H u′) = 0.
// Picard's iteration solves it with one factored matrix, which leaves the advection out. Only if that
// converges slowly is the matrix made again, about the present flow.

import { requireKnownOptions, requireNumber } from "@rossby/core";
import { addTo, blend, largest } from "@rossby/core/internal";
import { type SparseFactors, sparseLU } from "@rossby/linalg";
import type { Equations } from "../equations.ts";
import { selfStart } from "./projection.ts";
import { type BarotropicScheme, Recent, type Stepping, type Stride } from "./scheme.ts";

/** How closely `crankNicolson` solves each step. */
export interface CrankNicolsonOptions {
  /** Of the last correction in a step, beside the largest speed. Default: 1e-6. */
  tolerance?: number | undefined;
}

const MOST_ITERATIONS = 60;
/** The matrix is made again if a correction is more than this share of the one before. */
const SLOW = 0.4;

class CrankNicolson implements Stepping {
  readonly mostTurn = 1;
  readonly mostCells = 4;
  readonly pressureLag = 0.5;
  readonly parts: { linearised_about: Float64Array };
  readonly #factors = new Recent<SparseFactors>();
  /** The flow about which the kept matrices were made. After a restart it may differ from the one in `parts`. */
  readonly #factoredAbout: Float64Array;

  constructor(
    readonly equations: Equations,
    readonly tolerance: number,
  ) {
    this.parts = { linearised_about: new Float64Array(equations.size) };
    this.#factoredAbout = new Float64Array(equations.size);
  }

  get factorisations(): number {
    return this.#factors.made;
  }

  begin(x: Float64Array): void {
    selfStart(this.equations, x);
  }

  #factorsFor(step: number): SparseFactors {
    const about = this.parts.linearised_about;
    if (about.some((value, n) => value !== this.#factoredAbout[n])) this.#factors.clear();
    this.#factoredAbout.set(about);
    return this.#factors.get(step, (spare) => {
      const matrix = this.equations.jacobian(about, { shift: 2 / step });
      return spare?.refactor(matrix) ?? sparseLU(matrix);
    });
  }

  /** The last change carried on, with the pressure doubled: the equation is solved at twice its size. */
  #guess(x: Float64Array, previous: Float64Array, { time, step, last }: Stride): Float64Array {
    const ratio = last > 0 ? step / last : 0;
    const next = blend(new Float64Array(x.length), 1 + ratio, x, -ratio, previous);
    this.equations.pressureOf(next).set(this.equations.pressureOf(x).map((value) => 2 * value));
    return this.equations.boundaries.impose(next, time + step);
  }

  advance(x: Float64Array, previous: Float64Array, stride: Stride): Float64Array | undefined {
    const { equations } = this;
    const { time, step } = stride;
    const [mass, unknowns] = [equations.operators.mass(), equations.unknowns()];
    const known = addTo(equations.force(x, time), 2 / step, equations.apply(mass, x));
    const next = this.#guess(x, previous, stride);
    const speeds = (state: Float64Array) => largest(state.subarray(0, known.length));
    let factors = this.#factorsFor(step);
    for (let count = 0, before = Number.POSITIVE_INFINITY; count < MOST_ITERATIONS; count++) {
      const force = addTo(
        addTo(equations.force(next, time + step), 1, known),
        -2 / step,
        equations.apply(mass, next),
      );
      const residual = equations.residual(next, force);
      if (!(largest(residual) < 1e100)) break;
      const change = unknowns.expand(factors.solve(residual, { refinements: 0 }));
      const size = speeds(change);
      if (size < before) addTo(next, -1, change);
      if (size <= this.tolerance * speeds(next) || (equations.strength === 0 && count > 0)) {
        const pressure = equations.pressureOf(next);
        pressure.set(pressure.map((value) => value / 2));
        return next;
      }
      const slow = size > SLOW * before;
      if (slow) this.parts.linearised_about.set(next);
      if (slow) factors = this.#factorsFor(step);
      before = slow ? Number.POSITIVE_INFINITY : size;
    }
    return undefined;
  }
}

/** Velocity and pressure together, to second order in time and with no damping. It takes any boundary. */
export function crankNicolson(options: CrankNicolsonOptions = {}): BarotropicScheme {
  requireKnownOptions(options, ["tolerance"], ["scheme"]);
  const tolerance = requireNumber(options.tolerance ?? 1e-6, "positive", ["scheme", "tolerance"]);
  return {
    name: "crank-nicolson",
    stepping: (equations) => new CrankNicolson(equations, tolerance),
  };
}
