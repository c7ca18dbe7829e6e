// Newton-Krylov inside a ramp of a parameter, such as the strength of a forcing.

import { formatNumber, requireNumber, type Work } from "@rossby/core";
import { plus } from "@rossby/core/internal";
import { NewtonError, type NewtonStep, recording } from "./newton.ts";
import {
  type KrylovOptions,
  type KrylovProblem,
  type KrylovState,
  newtonKrylovSteps,
} from "./newton-krylov.ts";

/** The options of `newtonKrylov` hold at every point. */
export interface KrylovRampOptions extends KrylovOptions {
  /** The first stride, the longest, and the shortest that it tries. Defaults: 0.025, 0.125 and 1e-4. */
  stride?: number | undefined;
  longestStride?: number | undefined;
  shortestStride?: number | undefined;
}

/** A ramp that could not be followed to its end. It holds the last point reached. */
export class RampError extends NewtonError {
  constructor(
    readonly parameter: number,
    readonly x: Float64Array,
    history: readonly NewtonStep[],
  ) {
    const reach = `${formatNumber(100 * parameter)}% of the way along its ramp, in ${history.length} steps`;
    super(`Newton-Krylov got ${reach}, and no further.`, history);
  }
}

/** Along a ramp a shorter stride does better than a long search. */
const ALONG = { maxSteps: 12, leastDamping: 0.02 };
/** A point that took no more Newton steps than this lengthens the stride. */
const EASY_STEPS = 4;

/**
 * Follows the steady state from a parameter of 0, where it is `start`, to 1. Each point starts from the
 * line through the last two, and one that fails halves the stride. It does not get round folds.
 */
export function* krylovRamping(
  family: (parameter: number) => KrylovProblem,
  start: ArrayLike<number>,
  {
    stride: first = 0.025,
    longestStride = Math.max(first, 0.125),
    shortestStride = 1e-4,
    ...options
  }: KrylovRampOptions = {},
): Work<KrylovState, NewtonStep> {
  const counters = options.counters ?? { newtonSteps: 0, residuals: 0, iterations: 0 };
  const history: NewtonStep[] = [];

  function* attempt(
    parameter: number,
    guess: Float64Array,
  ): Work<KrylovState | undefined, NewtonStep> {
    const work = newtonKrylovSteps(family(parameter), guess, { ...ALONG, ...options, counters });
    try {
      return yield* recording(work, history, parameter);
    } catch (error) {
      if (error instanceof NewtonError) return undefined;
      throw error;
    }
  }

  requireNumber(shortestStride, "positive", ["shortestStride"]);
  requireNumber(longestStride, "positive", ["longestStride"]);
  let x: Float64Array = Float64Array.from(start);
  let slope: Float64Array = new Float64Array(x.length);
  let reached = 0;
  for (
    let stride = requireNumber(first, "positive", ["stride"]);
    stride >= Math.min(first, shortestStride);
  ) {
    const next = reached + 1.2 * stride < 1 ? reached + stride : 1;
    const taken = next - reached;
    const found = yield* attempt(next, plus(x, taken, slope));
    if (!found) {
      stride = taken / 2;
      continue;
    }
    if (next === 1) return { ...found, history };
    slope = plus(found.x, -1, x).map((change) => change / taken);
    [x, reached] = [found.x, next];
    if (found.history.length <= EASY_STEPS) stride = Math.min(1.5 * stride, longestStride);
  }
  throw new RampError(reached, x, history);
}
