// Pseudo-arclength continuation (Keller 1977) of G(y, p) = 0. A point is y, and then p.

import { InputError, requireNumber } from "@rossby/core";
import { dot, plus, twoNorm } from "@rossby/core/internal";
import { ConvergenceError, SingularMatrixError } from "@rossby/linalg";
import { type Asking, ask } from "./asking.ts";
import { NewtonError, type NewtonStep, ROUND_OFF } from "./newton.ts";
import { type Solve, solverOfKind } from "./solver.ts";

export function pointOf(state: Float64Array, parameter: number): Float64Array {
  const point = new Float64Array(state.length + 1);
  point.set(state);
  point[state.length] = parameter;
  return point;
}

export const stateOf = (point: Float64Array): Float64Array => point.subarray(0, -1);
export const parameterOf = (point: Float64Array): number => point[point.length - 1];

/** The equations of a curve. */
export interface Locus {
  residual(point: Float64Array): Asking<Float64Array>;
  /** Prepares to solve with ∂G/∂y, until the next call. */
  linearise(point: Float64Array): Asking<Solve>;
}

/** The steady states of the problems that it asks for. */
export function steadyLocus(solvable = solverOfKind()): Locus {
  return {
    *residual(point) {
      return solvable(yield* ask(parameterOf(point))).residual(stateOf(point));
    },
    *linearise(point) {
      return solvable(yield* ask(parameterOf(point))).linearise(stateOf(point));
    },
  };
}

/** The first and the last value of a parameter. */
export interface Range {
  /** The parameter stays between these. */
  from: number;
  to: number;
}

/** A point, the unit tangent there, and what the next stride needs. */
export interface Foothold {
  point: Float64Array;
  tangent: Float64Array;
  /** The 2-norm that counts as a unit of the state, as the range does of the parameter. */
  scale: number;
  stride: number;
}

export interface CurveOptions extends Range {
  /** The longest stride, in those units. Default: 0.1. */
  step?: number | undefined;
  /** Of the corrector, in those units. Default: 1e-9. */
  tolerance?: number | undefined;
  onStep?: ((step: NewtonStep) => void) | undefined;
}

const MOST_CORRECTIONS = 12;
/** A Jacobian serves while each correction is at most this share of the last. */
const CONTRACTION = 0.2;
/** The cosine of the greatest turn in a stride. A sharper one may have jumped to another curve. */
const STRAIGHTNESS = 0.9;
export const LEAST_STRIDE = 1e-7;

const isSetback = (error: unknown) =>
  error instanceof SingularMatrixError ||
  error instanceof ConvergenceError ||
  error instanceof NewtonError;

export class Curve {
  readonly longest: number;

  constructor(
    readonly locus: Locus,
    readonly options: CurveOptions,
  ) {
    for (const end of ["from", "to"] as const) requireNumber(options[end], "finite", [end]);
    if (options.from === options.to)
      throw new InputError(`must differ from the value at the start, ${options.from}.`, {
        key: ["to"],
      });
    this.longest = requireNumber(options.step ?? 0.1, "positive", ["step"]);
  }

  /** The unit of the parameter near a value. Over a wide range of one sign, strides are even in its logarithm. */
  unitAt(parameter: number): number {
    const { from, to } = this.options;
    const span = Math.abs(Math.log(to / from));
    return span > 1.5 && Number.isFinite(span)
      ? span * Math.max(Math.abs(parameter), Math.min(Math.abs(from), Math.abs(to)))
      : Math.abs(to - from);
  }

  /** The vector whose plain product with another is their inner product, in the units at a foothold. */
  dual({ point, scale }: Pick<Foothold, "point" | "scale">, vector: Float64Array): Float64Array {
    return pointOf(
      stateOf(vector).map((value) => value / scale ** 2),
      parameterOf(vector) / this.unitAt(parameterOf(point)) ** 2,
    );
  }

  sizeOf(at: Pick<Foothold, "point" | "scale">, vector: Float64Array): number {
    return Math.hypot(
      twoNorm(stateOf(vector)) / at.scale,
      parameterOf(vector) / this.unitAt(parameterOf(at.point)),
    );
  }

  /** The end of the range that a parameter has passed, if it has. */
  endPassed(parameter: number): number | undefined {
    const { from, to } = this.options;
    const share = (parameter - from) / (to - from);
    return share > 1 ? to : share < 0 ? from : undefined;
  }

  /** The solver at a point, and the direction (∂y/∂p, 1) of the curve through it. */
  *#linearised(
    point: Float64Array,
    residual: Float64Array,
  ): Asking<{ solve: Solve; direction: Float64Array }> {
    const [parameter, { from, to }] = [parameterOf(point), this.options];
    const nudged =
      parameter + (parameter > (from + to) / 2 ? -1e-6 : 1e-6) * this.unitAt(parameter);
    const change = plus(yield* this.locus.residual(pointOf(stateOf(point), nudged)), -1, residual);
    const solve = yield* this.locus.linearise(point);
    return {
      solve,
      direction: pointOf(solve(change.map((value) => value / (parameter - nudged))), 1),
    };
  }

  *directionAt(point: Float64Array): Asking<Float64Array> {
    return (yield* this.#linearised(point, yield* this.locus.residual(point))).direction;
  }

  /** The foothold at a point, with a tangent that heads the way of some vector. */
  *footholdAt(
    point: Float64Array,
    heading: Float64Array,
    before: Pick<Foothold, "scale" | "stride">,
  ): Asking<Foothold> {
    const at = {
      point,
      scale: Math.max(before.scale, twoNorm(stateOf(point))),
      stride: before.stride,
    };
    const direction = yield* this.directionAt(point);
    const factor =
      (dot(this.dual(at, heading), direction) < 0 ? -1 : 1) / this.sizeOf(at, direction);
    return { ...at, tangent: direction.map((value) => factor * value) };
  }

  /** The first foothold, heading for `to`. A state of zero that stays so has the `usual` scale. */
  *start(point: Float64Array, usual: number): Asking<Foothold> {
    const { from, to } = this.options;
    const drift =
      twoNorm(stateOf(yield* this.directionAt(point))) * this.unitAt(parameterOf(point));
    const own = Math.max(twoNorm(stateOf(point)), drift / 4);
    const heading = pointOf(new Float64Array(point.length - 1), to - from);
    return yield* this.footholdAt(point, heading, {
      scale: own > 1e-9 * usual ? own : usual,
      stride: this.longest / 4,
    });
  }

  *#iterate(
    at: Foothold,
    guess: Float64Array,
    normal: Float64Array,
  ): Asking<Float64Array | undefined> {
    const { tolerance = 1e-9, onStep } = this.options;
    let [point, last] = [guess, Number.POSITIVE_INFINITY];
    let linear: { solve: Solve; direction: Float64Array } | undefined;
    for (let count = 0; count < MOST_CORRECTIONS; count++) {
      const residual = yield* this.locus.residual(point);
      if (!residual.some(Boolean)) return point;
      if (!residual.every(Number.isFinite)) return undefined;
      const fresh = linear === undefined;
      linear ??= yield* this.#linearised(point, residual);
      // The border is eliminated, so that the problem's own solver serves.
      const held = pointOf(linear.solve(residual), 0);
      const correction = plus(
        held,
        -dot(normal, held) / dot(normal, linear.direction),
        linear.direction,
      );
      const size = this.sizeOf(at, correction);
      onStep?.({
        correction: size,
        damping: 1,
        residual: twoNorm(residual),
        parameter: parameterOf(point),
      });
      point = plus(point, -1, correction);
      // Small corrections that stall are round-off, unless an old Jacobian is to blame.
      const stalled = size <= ROUND_OFF && size > last / 2;
      if (size <= tolerance || (stalled && fresh)) return point;
      if (!stalled && !(size < Math.min(last, at.stride + this.longest))) return undefined;
      if (size > CONTRACTION * last) linear = undefined;
      last = size;
    }
    return undefined;
  }

  /** Gives nothing where a solver fails, or a problem beyond the range is refused. */
  *attempt<Result>(action: Asking<Result | undefined>, near?: number): Asking<Result | undefined> {
    try {
      return yield* action;
    } catch (error) {
      if (isSetback(error) || (error instanceof InputError && near !== undefined)) return undefined;
      throw error;
    }
  }

  /** The point of the curve on the plane across a foothold's tangent, at some distance along it. */
  *ahead(
    at: Foothold,
    distance: number,
    guess = plus(at.point, distance, at.tangent),
  ): Asking<Float64Array | undefined> {
    const reach = this.unitAt(parameterOf(guess)) * (at.stride + this.longest);
    const near =
      this.endPassed(parameterOf(guess) + reach) ?? this.endPassed(parameterOf(guess) - reach);
    return yield* this.attempt(this.#iterate(at, guess, this.dual(at, at.tangent)), near);
  }

  /** The point of the curve at an end of the range, which lies on the way to some other point. */
  *#landing(at: Foothold, beyond: Float64Array, end: number): Asking<Float64Array | undefined> {
    const way = plus(beyond, -1, at.point);
    const guess = pointOf(
      stateOf(plus(at.point, (end - parameterOf(at.point)) / parameterOf(way), way)),
      end,
    );
    const point = yield* this.attempt(
      this.#iterate(at, guess, pointOf(new Float64Array(way.length - 1), 1)),
    );
    return point && pointOf(stateOf(point), end);
  }

  /** One stride on, or to the end of the range. `turning` allows any turn, as off a branch point. */
  *stride(at: Foothold, turning = false): Asking<(Foothold & { ended: boolean }) | undefined> {
    const guess = plus(at.point, at.stride, at.tangent);
    const free =
      this.endPassed(parameterOf(guess)) === undefined ? yield* this.ahead(at, at.stride) : guess;
    const end = free && this.endPassed(parameterOf(free));
    const point = free && end !== undefined ? yield* this.#landing(at, free, end) : free;
    if (!point) return undefined;
    const chord = plus(point, -1, at.point);
    const next = yield* this.attempt(this.footholdAt(point, chord, at));
    if (!next) return undefined;
    const cosine = (vector: Float64Array, other: Float64Array) =>
      dot(this.dual(at, vector), other) / (this.sizeOf(at, vector) * this.sizeOf(at, other));
    const straightness = Math.min(
      cosine(chord, next.tangent),
      turning ? 1 : cosine(at.tangent, next.tangent),
      turning ? 1 : cosine(at.tangent, chord),
    );
    if (straightness < STRAIGHTNESS) return undefined;
    const growth = straightness > 0.995 ? 2 : straightness > 0.97 ? 1.25 : 0.7;
    return {
      ...next,
      stride: Math.min(growth * at.stride, this.longest),
      ended: end !== undefined,
    };
  }

  /** The same, shortened until it succeeds. Gives nothing if the curve cannot be followed. */
  *advance(at: Foothold, turning = false): Asking<(Foothold & { ended: boolean }) | undefined> {
    for (let { stride } = at; stride >= LEAST_STRIDE; stride /= 2.5) {
      const next = yield* this.stride({ ...at, stride }, turning);
      if (next) return next;
    }
    return undefined;
  }
}
