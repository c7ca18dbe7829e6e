// Periodic orbits by shooting: Φ_T(x) = x, where x is the state at which one linear measure c·Mx turns, so
// that c·F(x) = 0. The unknowns are x and T, each scaled to order one. Φ is differenced, never formed.

import { InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { dot, plus, twoNorm } from "@rossby/core/internal";
import { type Complex, solveIteratively } from "@rossby/linalg";
import { Arnoldi } from "./arnoldi.ts";
import { type Asking, answering, ask, awaiting } from "./asking.ts";
import type { BranchPoint } from "./branches.ts";
import {
  Curve,
  type Foothold,
  type Locus,
  parameterOf,
  pointOf,
  type Range,
  stateOf,
} from "./curve.ts";
import { flow } from "./flow.ts";
import { NewtonError } from "./newton.ts";
import { type Family, massTimes, type SteadyProblem } from "./problem.ts";
import { solverOfKind } from "./solver.ts";
import { upright } from "./stability.ts";

/** A periodic solution, with its Floquet multipliers. */
export interface Orbit {
  parameter: number;
  period: number;
  /** At equal times through one period. */
  states: Float64Array[];
  /** The largest Floquet multipliers, without the 1 that every orbit has. */
  multipliers: Complex[];
  stable: boolean;
}

/** The range must hold the Hopf point. The orbits may lie on either side of it. */
export interface OrbitOptions extends Range {
  step?: number | undefined;
  /** Time steps in a period. The error falls as their fourth power. Default: 48. */
  steps?: number | undefined;
  /** Default: 100. */
  maxPoints?: number | undefined;
}

const OPTIONS = ["from", "to", "step", "steps", "maxPoints"] as const;
const NUDGE = 1e-6;
const MULTIPLIERS = 8;
const sizeOf = ({ real, imaginary }: Complex) => Math.hypot(real, imaginary);

/** How a function changes along a vector, at a place where it has some value. */
function slopeOf(
  valueAt: (y: Float64Array) => Float64Array,
  place: Float64Array,
  value: Float64Array,
  unit: number,
) {
  return (along: Float64Array): Float64Array => {
    const nudge = (NUDGE * unit) / (twoNorm(along) || 1);
    return plus(valueAt(plus(place, nudge, along)), -1, value).map((change) => change / nudge);
  };
}

class Shooting implements Locus {
  readonly #solvable = solverOfKind();

  constructor(
    readonly units: { x: number; period: number },
    /** c, scaled so that c·F is of order one. */
    readonly measure: Float64Array,
    readonly steps: number,
  ) {}

  #flow(problem: SteadyProblem, x: Float64Array, period: number): Float64Array[] {
    if (!(period > 0)) throw new NewtonError("The period has shrunk to nothing.", []);
    return flow(problem, this.#solvable(problem), x, period, this.steps, this.units.x);
  }

  #unpack(y: Float64Array): [Float64Array, number] {
    return [stateOf(y).map((value) => value * this.units.x), parameterOf(y) * this.units.period];
  }

  #gap(problem: SteadyProblem, y: Float64Array): Float64Array {
    const [x, period] = this.#unpack(y);
    const gap = plus(this.#flow(problem, x, period)[this.steps - 1], -1, x);
    return pointOf(
      gap.map((value) => value / this.units.x),
      dot(this.measure, problem.residual(x)),
    );
  }

  *residual(point: Float64Array): Asking<Float64Array> {
    return this.#gap(yield* ask(parameterOf(point)), stateOf(point));
  }

  *linearise(point: Float64Array): Asking<(b: Float64Array) => Float64Array> {
    const [problem, y] = [yield* ask(parameterOf(point)), stateOf(point)];
    const slope = slopeOf((at) => this.#gap(problem, at), y, this.#gap(problem, y), 1);
    const most = Math.min(y.length + 4, 200);
    return (b) =>
      solveIteratively((out, along) => out.set(slope(along)), b, {
        tolerance: 1e-3,
        restart: most,
        maxIterations: 3 * most,
      }).x;
  }

  *orbitAt(point: Float64Array): Asking<Orbit> {
    const problem = yield* ask(parameterOf(point));
    const [x, period] = this.#unpack(stateOf(point));
    const states = this.#flow(problem, x, period);
    const endOf = (start: Float64Array) => this.#flow(problem, start, period)[this.steps - 1];
    const process = new Arnoldi(slopeOf(endOf, x, states[this.steps - 1], this.units.x), x.length);
    const leading = () =>
      process
        .pairs()
        .sort((a, b) => sizeOf(b.value) - sizeOf(a.value))
        .slice(0, MULTIPLIERS + 1);
    for (let size = 20; size <= 120 && !process.exhausted; size += 20)
      if (
        process.growTo(size) &&
        leading()
          .slice(0, 4)
          .every(({ residual }) => residual < 1e-4)
      )
        break;
    const values = leading().map(({ value }) => value);
    const gaps = values.map(({ real, imaginary }) => Math.hypot(real - 1, imaginary));
    const multipliers = values.toSpliced(gaps.indexOf(Math.min(...gaps)), 1);
    return {
      parameter: parameterOf(point),
      period,
      states: [x, ...states.slice(0, -1)],
      multipliers,
      stable: multipliers.every((each) => sizeOf(each) < 1),
    };
  }
}

function* followed(
  { x, parameter, gait, bifurcation }: BranchPoint,
  options: OrbitOptions,
): Asking<void, Orbit> {
  if (bifurcation?.kind !== "hopf")
    throw new InputError(
      `Orbits start from a Hopf point, not from a ${bifurcation?.kind ?? "regular"} one.`,
    );
  const problem = yield* ask(parameter);
  const { real: mode } = upright(bifurcation.mode, (part) => massTimes(problem, part));
  const units = { x: gait.scale, period: (2 * Math.PI) / bifurcation.frequency };
  const seen = massTimes(problem, mode);
  const measure = seen.map((value) => value / (dot(seen, seen) * units.x * bifurcation.frequency));
  const locus = new Shooting(
    units,
    measure,
    requireNumber(options.steps ?? 48, "count", ["steps"]),
  );
  const curve = new Curve(locus, { ...options, tolerance: 1e-7 });
  if (curve.endPassed(parameter) !== undefined)
    throw new InputError(`The Hopf point, at ${parameter}, is not between from and to.`);
  let at: (Foothold & { ended?: boolean }) | undefined = {
    point: pointOf(
      pointOf(
        x.map((value) => value / units.x),
        1,
      ),
      parameter,
    ),
    tangent: pointOf(
      pointOf(
        mode.map((value) => value / twoNorm(mode)),
        0,
      ),
      0,
    ),
    ...{ scale: 1, stride: curve.longest },
  };
  for (
    let count = 0, reached = parameter;
    !at.ended && count < (options.maxPoints ?? 100);
    count++
  ) {
    at = yield* curve.advance(at, count === 0);
    if (!at)
      throw new NewtonError(
        `The orbits could not be followed beyond ${reached}. Try more steps.`,
        [],
      );
    const orbit = yield* locus.orbitAt(at.point);
    // Past another Hopf point the same orbits would come again, from their other turning point.
    if (
      dot(seen, massTimes(problem, plus(orbit.states[0], -1, orbit.states[locus.steps >> 1]))) <= 0
    )
      return;
    reached = orbit.parameter;
    yield orbit;
  }
}

/** The periodic orbits that are born at a Hopf point, as they are found. */
export function periodicOrbits(
  family: Family,
  origin: BranchPoint,
  options: OrbitOptions,
): Generator<Orbit, void> {
  requireKnownOptions(options, OPTIONS);
  return answering(family, followed(origin, options));
}

/** The same, for problems that take time to make. */
export function periodicOrbitsAsync(
  family: (parameter: number) => Promise<SteadyProblem>,
  origin: BranchPoint,
  options: OrbitOptions,
): AsyncGenerator<Orbit, void> {
  requireKnownOptions(options, OPTIONS);
  return awaiting(family, followed(origin, options));
}
