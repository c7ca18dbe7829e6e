// Jacobian-free Newton-Krylov: inexact Newton with backtracking, and FGMRES on differences of F (Bernsen et al. 2010).
import {
  finish,
  formatNumber,
  InputError,
  requireKnownOptions,
  requireNumber,
  type Work,
} from "@rossby/core";
import { largest, plus, twoNorm } from "@rossby/core/internal";
import { arraySpace, bestEffort, gmres, type LinearMap } from "@rossby/linalg";
import { jacobianAction, type SplitResidual } from "./action.ts";
import { NewtonError, type NewtonStep, type SteadyState } from "./newton.ts";

/** A system whose unknowns are scaled to like sizes, and so are its equations. */
export interface KrylovProblem extends SplitResidual {
  /** Prepares an approximate inverse of the Jacobian at x, whose product it is given. It may be an iteration itself. */
  preconditioner?(x: Float64Array, action: LinearMap<Float64Array>): LinearMap<Float64Array>;
}

/** The work that Newton-Krylov has done. */
export interface KrylovCounters {
  newtonSteps: number;
  /** Calls of F or of its split's rest. Those of the stiff part alone are left out. */
  residuals: number;
  /** Of FGMRES. */
  iterations: number;
}

/** The tolerances and limits of `newtonKrylov`. */
export interface KrylovOptions {
  /** The root mean square of F at which it has converged. Default: 1e-9. */
  tolerance?: number | undefined;
  /** The share of the residual that each linear solve may leave. Default: 0.1. */
  forcing?: number | undefined;
  /** Default: 50. */
  maxSteps?: number | undefined;
  /** Of each linear solve, which does not restart. Default: 200. */
  maxIterations?: number | undefined;
  /** The least share of a correction that it tries. Default: 1e-3. */
  leastDamping?: number | undefined;
  /** Counters to add to, also if it fails. */
  counters?: KrylovCounters | undefined;
}

/** A steady state, and the work that it took. */
export interface KrylovState extends SteadyState {
  counters: KrylovCounters;
}

const BACKTRACK = 0.7;
/** A step must lower |F| by this share, times its damping. */
const DESCENT = 0.05;

/** The same problem, with its calls counted and their results checked. */
function counted(problem: KrylovProblem, counters: KrylovCounters): SplitResidual {
  const counting = (part: (x: Float64Array) => Float64Array) => (x: Float64Array) => {
    counters.residuals++;
    const values = part(x);
    if (values?.length === x.length)
      return values instanceof Float64Array ? values : Float64Array.from(values);
    throw new InputError(`The residual has ${values?.length} values for ${x.length} unknowns.`);
  };
  const { split } = problem;
  return {
    residual: counting((x) => problem.residual(x)),
    split: split && {
      pattern: split.pattern,
      nudge: split.nudge,
      stiff: (x) => split.stiff(x),
      ...(split.rest && { rest: counting(split.rest.bind(split)) }),
    },
  };
}

function backtrack(
  problem: SplitResidual,
  x: Float64Array,
  step: Float64Array,
  size: number,
  least: number,
) {
  for (let damping = 1; damping >= least; damping *= BACKTRACK) {
    const trial = plus(x, -damping, step);
    const residual = problem.residual(trial);
    if (twoNorm(residual) < (1 - DESCENT * damping) * size) return { trial, residual, damping };
  }
  return undefined;
}

function settingsOf(options: KrylovOptions) {
  // biome-ignore format: a list of names
  requireKnownOptions(options, ["tolerance", "forcing", "maxSteps", "maxIterations", "leastDamping", "counters"]);
  return {
    tolerance: requireNumber(options.tolerance ?? 1e-9, "positive", ["tolerance"]),
    forcing: requireNumber(options.forcing ?? 0.1, "positive", ["forcing"]),
    maxSteps: requireNumber(options.maxSteps ?? 50, "count", ["maxSteps"]),
    maxIterations: requireNumber(options.maxIterations ?? 200, "count", ["maxIterations"]),
    leastDamping: requireNumber(options.leastDamping ?? 1e-3, "positive", ["leastDamping"]),
    counters: options.counters ?? { newtonSteps: 0, residuals: 0, iterations: 0 },
  };
}

/** `newtonKrylov`, step by step. */
export function* newtonKrylovSteps(
  problem: KrylovProblem,
  start: ArrayLike<number>,
  options: KrylovOptions = {},
): Work<KrylovState, NewtonStep> {
  const { tolerance, forcing, maxSteps, maxIterations, leastDamping, counters } =
    settingsOf(options);
  const system = counted(problem, counters);
  const history: NewtonStep[] = [];
  const failure = (reason: string) =>
    new NewtonError(`Newton-Krylov failed after ${history.length} step(s): ${reason}.`, history);

  /** A solve that falls short still gives a direction, which the backtracking judges. */
  function correction(x: Float64Array, residual: Float64Array): Float64Array {
    const action = jacobianAction(system, x);
    const step = new Float64Array(x.length);
    const solve = gmres(arraySpace(x.length), action, {
      tolerance: forcing,
      maxIterations,
      restart: maxIterations,
      flexible: true,
      preconditioner: problem.preconditioner?.(x, action),
    });
    counters.iterations += bestEffort(solve)(step, residual).iterations;
    return step;
  }

  let x: Float64Array = Float64Array.from(start);
  let residual = system.residual(x);
  if (!residual.every(Number.isFinite)) throw failure("the residual is not finite at the start");
  let error = 0;
  for (
    let size = twoNorm(residual);
    size > tolerance * Math.sqrt(x.length);
    size = twoNorm(residual)
  ) {
    const left = `a residual of ${formatNumber(size / Math.sqrt(x.length), 2)}`;
    if (history.length === maxSteps) throw failure(`it has left ${left}`);
    counters.newtonSteps++;
    const step = correction(x, residual);
    const taken = backtrack(system, x, step, size, leastDamping);
    if (!taken) throw failure(`no share of its correction lowered ${left}`);
    [x, residual] = [taken.trial, taken.residual];
    const record = {
      correction: largest(step) / (largest(x) || 1),
      damping: taken.damping,
      residual: twoNorm(residual),
    };
    error = (record.correction * record.residual) / size;
    history.push(record);
    yield record;
  }
  return { x, error, history, counters };
}

/** The steady state near a start, from the residual alone. Throws a `NewtonError` if it finds none. */
export const newtonKrylov = (
  problem: KrylovProblem,
  start: ArrayLike<number>,
  options?: KrylovOptions,
): KrylovState => finish(newtonKrylovSteps(problem, start, options));
