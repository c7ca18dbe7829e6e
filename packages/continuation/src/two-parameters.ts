// The curve of folds or of Hopf points in two parameters, from the extended systems of Moore and Spence (1980)
// and of Griewank and Reddien (1983):
//
//   F = 0,   J a + ω M b = 0,   J b − ω M a = 0,   a₀·a = 1,   a₀·b = 0.
//
// A fold has neither b nor ω. The unknowns are x, a, b, ω and the first parameter, each scaled to order one.

import { InputError, requireKnownOptions } from "@rossby/core";
import { dot, plus, twoNorm } from "@rossby/core/internal";
import {
  type SparseFactors,
  type SparseMatrix,
  sparseBlocks,
  sparseFromDense,
  sparseIdentity,
  sparseLU,
} from "@rossby/linalg";
import { type Asking, answering, ask } from "./asking.ts";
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
import { NewtonError } from "./newton.ts";
import { massTimes, type SteadyProblem } from "./problem.ts";
import { solverOfKind } from "./solver.ts";

/** A bifurcation at one pair of parameters. */
export interface CurvePoint {
  /** The first parameter and the second. */
  parameters: [number, number];
  x: Float64Array;
  /** Angular, and zero on a curve of folds. */
  frequency: number;
}

/** `from` is the second parameter's value at the bifurcation. */
export interface BifurcationCurveOptions extends Range {
  step?: number | undefined;
  /** Default: 200. */
  maxPoints?: number | undefined;
}

const joined = (...parts: ArrayLike<number>[]): Float64Array =>
  Float64Array.from(parts.flatMap((part) => Array.from(part)));
const columnOf = (values: Float64Array) => sparseFromDense(Array.from(values, (value) => [value]));

class Extended implements Locus {
  readonly first: Float64Array;
  readonly #solvable = solverOfKind();
  readonly #anchor: Float64Array;
  readonly #units: { x: number; frequency: number; parameter: number };
  #factors: SparseFactors | undefined;

  constructor(
    { x, parameter, gait }: BranchPoint,
    { mode, frequency }: NonNullable<BranchPoint["bifurcation"]>,
  ) {
    const size = twoNorm(mode.real);
    const parts = (frequency ? [mode.real, mode.imaginary] : [mode.real]).map((part) =>
      part.map((value) => value / size),
    );
    this.#anchor = parts[0];
    this.#units = { x: gait.scale, frequency, parameter: Math.abs(parameter) || 1 };
    this.first = joined(
      x.map((value) => value / gait.scale),
      ...parts,
      frequency ? [1] : [],
      [parameter / this.#units.parameter],
    );
  }

  unpack(point: Float64Array) {
    const [size, units, y] = [this.#anchor.length, this.#units, stateOf(point)];
    const parts = (units.frequency ? [1, 2] : [1]).map((n) => y.subarray(n * size, (n + 1) * size));
    const parameters: [number, number] = [parameterOf(y) * units.parameter, parameterOf(point)];
    return {
      x: y.subarray(0, size).map((value) => value * units.x),
      parts,
      parameters,
      frequency: units.frequency && units.frequency * y[3 * size],
    };
  }

  *residual(point: Float64Array): Asking<Float64Array> {
    const { x, parts, parameters, frequency } = this.unpack(point);
    const problem = yield* ask(...parameters);
    const solver = this.#solvable(problem);
    const jacobian = solver.jacobian(x);
    const turned = parts.map((part, n) =>
      plus(
        jacobian.multiply(part),
        (n === 0 ? 1 : -1) * frequency,
        massTimes(problem, parts.at(n - 1) ?? part),
      ),
    );
    return joined(
      solver.residual(x),
      ...turned,
      parts.map((part, n) => dot(this.#anchor, part) - Number(n === 0)),
    );
  }

  /** ∂(J v)/∂x, which equals the change of J along v. */
  #bend(problem: SteadyProblem, x: Float64Array, along: Float64Array): SparseMatrix {
    const [solver, share] = [this.#solvable(problem), 1e-4];
    const [ahead, behind] = [1, -1].map((side) =>
      solver.jacobian(plus(x, side * share * this.#units.x, along)).scaled(1 / (2 * share)),
    );
    return ahead.plus(behind, -1);
  }

  *linearise(point: Float64Array): Asking<(b: Float64Array) => Float64Array> {
    const { x, parts, parameters, frequency } = this.unpack(point);
    const here = yield* this.residual(point);
    const borders: SparseMatrix[] = [];
    for (let at = point.length - 1 - parts.length; at < point.length - 1; at++) {
      const nudged = point.with(at, point[at] + 1e-6);
      borders.push(
        columnOf(plus(yield* this.residual(nudged), -1, here).map((change) => change / 1e-6)),
      );
    }
    const problem = yield* ask(...parameters);
    const bends = parts.map((part) => this.#bend(problem, x, part));
    const jacobian = this.#solvable(problem).jacobian(x);
    const mass = problem.mass ?? sparseIdentity(x.length);
    const square = sparseBlocks([
      [jacobian.scaled(this.#units.x), ...parts.map(() => null)],
      ...parts.map((_, i) => [
        bends[i],
        ...parts.map((_, j) => (i === j ? jacobian : mass.scaled((j - i) * frequency))),
      ]),
      ...parts.map((_, i) => [
        null,
        ...parts.map((_, j) => (i === j ? sparseFromDense([Array.from(this.#anchor)]) : null)),
      ]),
    ]);
    const matrix = sparseBlocks([[square, ...borders]]);
    const factors = this.#factors?.refactor(matrix) ?? sparseLU(matrix);
    this.#factors = factors;
    return (b) => factors.solve(b);
  }
}

function* followed(
  origin: BranchPoint,
  options: BifurcationCurveOptions,
): Asking<void, CurvePoint> {
  const { bifurcation } = origin;
  if (bifurcation?.kind !== "fold" && bifurcation?.kind !== "hopf")
    throw new InputError(
      `A curve in two parameters starts from a fold or a Hopf point, not from a ${bifurcation?.kind ?? "regular"} one.`,
    );
  const locus = new Extended(origin, bifurcation);
  const curve = new Curve(locus, { ...options, tolerance: 1e-8 });
  let at: (Foothold & { ended?: boolean }) | undefined = yield* curve.start(
    pointOf(locus.first, options.from),
    1,
  );
  for (let count = 0; count < (options.maxPoints ?? 200); count++) {
    const { x, parameters, frequency } = locus.unpack(at.point);
    // Hopf points end where their frequency does.
    if (frequency < 0) return;
    yield { x, parameters, frequency };
    if (at.ended) return;
    at = yield* curve.advance(at);
    if (!at && frequency > 0 && frequency < bifurcation.frequency / 50) return;
    if (!at)
      throw new NewtonError(
        `The curve could not be followed beyond (${parameters.join(", ")}).`,
        [],
      );
  }
}

/** Follows a fold or a Hopf point as a second parameter varies. The problems need a Jacobian or its pattern. */
export function bifurcationCurve(
  family: (first: number, second: number) => SteadyProblem,
  origin: BranchPoint,
  options: BifurcationCurveOptions,
): Generator<CurvePoint, void> {
  requireKnownOptions(options, ["from", "to", "step", "maxPoints"]);
  return answering(family, followed(origin, options));
}
