// Damped Newton, judged by the size of its corrections and not of its residual (Deuflhard 2004), so that
// the units of the equations do not matter.
import { finish, formatNumber, requireKnownOptions, requireNumber, type Work } from "@rossby/core";
import { plus, reporting, twoNorm } from "@rossby/core/internal";
import { SingularMatrixError } from "@rossby/linalg";
import type { SteadyProblem } from "./problem.ts";
import { type Solvable, type Solve, solverOfKind } from "./solver.ts";

/** When `newton` stops, and how far it damps. */
export interface NewtonOptions {
  /** It has converged when the next correction is this small beside the solution. Default: 1e-8. */
  tolerance?: number | undefined;
  /** Default: 30. */
  maxSteps?: number | undefined;
  /** The least share of a correction that it tries. 1 turns damping off. Default: 1e-3. */
  leastDamping?: number | undefined;
}

/** One step of the search for a steady state. */
export interface NewtonStep {
  /** The whole correction's size, over the solution's. */
  correction: number;
  /** The share of it that was taken. */
  damping: number;
  /** The 2-norm of F after the step. */
  residual: number;
  /** The value of the parameter, in a ramp. */
  parameter?: number;
}

/** A solution of F(x) = 0, and the steps that led to it. */
export interface SteadyState {
  x: Float64Array;
  /** An estimate of the error that is left, over the solution's size. */
  error: number;
  history: NewtonStep[];
}

/** No steady state was found. The command exits with 1. */
export class NewtonError extends Error {
  override readonly name = "NewtonError";

  constructor(
    message: string,
    readonly history: readonly NewtonStep[],
  ) {
    super(message);
  }
}

/** Some work, whose steps are added to a history. In a ramp, they are marked with its parameter. */
export const recording = <Result>(
  work: Work<Result, NewtonStep>,
  history: NewtonStep[],
  parameter?: number,
): Work<Result, NewtonStep> =>
  reporting(
    work,
    (step) => history[history.push(parameter === undefined ? step : { ...step, parameter }) - 1],
  );

/** Corrections that stall at this share of the solution are the round-off of a badly conditioned problem. */
export const ROUND_OFF = 1e-6;

/** The longest share of a correction after which the next one, with the same Jacobian, is smaller. */
function damped(
  problem: Solvable,
  solve: Solve,
  x: Float64Array,
  step: Float64Array,
  least: number,
) {
  const size = problem.norm(step);
  for (let damping = 1; damping >= least; damping /= 2) {
    const trial = plus(x, -damping, step);
    const residual = problem.residual(trial);
    if (!residual.every(Number.isFinite)) continue;
    const next = solve(residual);
    const stalled = size <= ROUND_OFF * problem.norm(trial) && problem.norm(next) > size / 2;
    if (stalled || problem.norm(next) <= (1 - damping / 4) * size)
      return { trial, residual, next, damping, stalled };
  }
  return undefined;
}

export function* iterate(
  problem: Solvable,
  start: ArrayLike<number>,
  options: NewtonOptions = {},
): Work<SteadyState, NewtonStep> {
  requireKnownOptions(options, ["tolerance", "maxSteps", "leastDamping"]);
  const tolerance = requireNumber(options.tolerance ?? 1e-8, "positive", ["tolerance"]);
  const maxSteps = requireNumber(options.maxSteps ?? 30, "count", ["maxSteps"]);
  const leastDamping = requireNumber(options.leastDamping ?? 1e-3, "positive", ["leastDamping"]);
  const history: NewtonStep[] = [];
  const failure = (reason: string) =>
    new NewtonError(`Newton's method failed after ${history.length} step(s): ${reason}.`, history);

  let x: Float64Array = Float64Array.from(start);
  let residual = problem.residual(x);
  if (!residual.every(Number.isFinite)) throw failure("the residual is not finite at the start");
  // A solution of zero has no size of its own to be measured against.
  const floor = ROUND_OFF * problem.norm(x);
  while (residual.some(Boolean)) {
    if (history.length === maxSteps)
      throw failure(
        `its last correction was ${formatNumber(history[maxSteps - 1].correction, 2)} of the solution`,
      );
    const solve = linearised(problem, x, failure);
    const step = solve(residual);
    const taken = damped(problem, solve, x, step, leastDamping);
    if (!taken) throw failure("no share of its correction brought it nearer");
    [x, residual] = [taken.trial, taken.residual];
    const scale = Math.max(problem.norm(x), floor, Number.MIN_VALUE);
    const record = {
      correction: problem.norm(step) / scale,
      damping: taken.damping,
      residual: twoNorm(residual),
    };
    history.push(record);
    yield record;
    const error = problem.norm(taken.next) / scale;
    if (taken.stalled || error <= tolerance) return { x: plus(x, -1, taken.next), error, history };
  }
  return { x, error: 0, history };
}

function linearised(problem: Solvable, x: Float64Array, failure: (reason: string) => Error): Solve {
  try {
    return problem.linearise(x);
  } catch (error) {
    throw error instanceof SingularMatrixError
      ? failure(
          `in its Jacobian, ${error.problem.replace(/^./, (first) => first.toLowerCase()).replace(/\.$/, "")}`,
        )
      : error;
  }
}

/** The steady state near a start. Throws a `NewtonError` if it finds none. */
export const newton = (
  problem: SteadyProblem,
  start: ArrayLike<number>,
  options?: NewtonOptions,
): SteadyState => finish(iterate(solverOfKind()(problem), start, options));
