// Reaches a hard problem from an easy one.

import { finish, formatNumber, requireKnownOptions, requireNumber, type Work } from "@rossby/core";
import { plus } from "@rossby/core/internal";
import { type Asking, answering } from "./asking.ts";
import {
  Curve,
  type Foothold,
  parameterOf,
  pointOf,
  type Range,
  stateOf,
  steadyLocus,
} from "./curve.ts";
import {
  iterate,
  NewtonError,
  type NewtonOptions,
  type NewtonStep,
  recording,
  type SteadyState,
} from "./newton.ts";
import type { Family, SteadyProblem } from "./problem.ts";
import { solverOfKind } from "./solver.ts";

/** `from` is a value of the parameter at which Newton's method is sure to converge, and `to` the one that is wanted. */
export interface RampOptions extends Range, Pick<NewtonOptions, "tolerance"> {
  /** Of Newton's method, in all. Default: 1000. */
  maxSteps?: number | undefined;
}

/** The first attempt may damp a little. After that, a ramp does better than damping. */
const DIRECT = { maxSteps: 12, leastDamping: 1 / 4 };

/** Follows the branch by its arclength, so that it gets round folds. */
function* climb(
  easy: Float64Array,
  options: RampOptions,
  solvable: ReturnType<typeof solverOfKind>,
  history: NewtonStep[],
): Asking<Float64Array, NewtonStep> {
  const { from, to, maxSteps = 1000 } = options;
  const curve = new Curve(steadyLocus(solvable), {
    from,
    to,
    step: 0.4,
    tolerance: 1e-5,
    onStep: (step) => history.push(step),
  });
  let reached = from;
  let at: (Foothold & { ended?: boolean }) | undefined = yield* curve.attempt(
    curve.start(pointOf(easy, from), Math.sqrt(easy.length)),
  );
  while (at && !at.ended && history.length < maxSteps) {
    if ((parameterOf(at.point) - reached) * (to - from) > 0) reached = parameterOf(at.point);
    const told = history.length;
    at = yield* curve.advance(at);
    for (const step of history.slice(told)) yield step;
  }
  if (at && parameterOf(at.point) === to) return stateOf(at.point);
  const reach = `from ${formatNumber(from)} it got to ${formatNumber(reached)} of ${formatNumber(to)} in ${history.length} steps`;
  throw new NewtonError(`Newton's method failed, and so did its ramp: ${reach}.`, history);
}

/** `ramp`, step by step. */
export function* ramping(
  family: Family,
  start: ArrayLike<number>,
  options: RampOptions,
): Work<SteadyState, NewtonStep> {
  requireKnownOptions(options, ["from", "to", "tolerance", "maxSteps"]);
  const [from, to] = (["from", "to"] as const).map((end) =>
    requireNumber(options[end], "finite", [end]),
  );
  requireNumber(options.maxSteps ?? 1, "count", ["maxSteps"]);
  const solvable = solverOfKind();
  const history: NewtonStep[] = [];

  function* solveAt(
    parameter: number,
    guess: ArrayLike<number>,
    limits: NewtonOptions = {},
  ): Work<SteadyState, NewtonStep> {
    const work = iterate(solvable(family(parameter)), guess, {
      tolerance: options.tolerance,
      ...limits,
    });
    return { ...(yield* recording(work, history, parameter)), history };
  }

  try {
    return yield* solveAt(to, start, from === to ? {} : DIRECT);
  } catch (error) {
    if (!(error instanceof NewtonError) || from === to) throw error;
  }
  const easy = yield* solveAt(from, start);
  return yield* solveAt(to, yield* answering(family, climb(easy.x, options, solvable, history)));
}

/** The steady state at one value of a parameter. If Newton's method does not find it at once, it is followed from another. */
export const ramp = (family: Family, start: ArrayLike<number>, options: RampOptions): SteadyState =>
  finish(ramping(family, start, options));

/** The problems F(x) − (1 − s) F(start), of which the start solves the one with s = 0, and which is F at s = 1. */
export function residueFamily(problem: SteadyProblem, start: Float64Array): Family {
  const residue = problem.residual(start);
  return (share) => ({
    pattern: problem.pattern,
    mass: problem.mass,
    residual: (x) => plus(problem.residual(x), share - 1, residue),
    ...Object.fromEntries(
      (["jacobian", "linearise", "norm"] as const).flatMap((name) =>
        problem[name] ? [[name, problem[name].bind(problem)]] : [],
      ),
    ),
  });
}

/** A steady state reached from any start by residue homotopy. From a mirrored or a perturbed state it can find an isolated branch. */
export const homotopy = (
  problem: SteadyProblem,
  start: ArrayLike<number>,
  options: Omit<RampOptions, keyof Range> = {},
): SteadyState =>
  ramp(residueFamily(problem, Float64Array.from(start)), start, { ...options, from: 0, to: 1 });
