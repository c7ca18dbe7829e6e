// Limited-memory BFGS (Nocedal 1980), with a backtracking search.

import { requireKnownOptions, requireNumber } from "@rossby/core";
import { dot, plus } from "@rossby/core/internal";

/** When `minimise` stops, and how far it first steps. */
export interface MinimiseOptions {
  /** Default: 50. */
  iterations?: number | undefined;
  /** It stops when the gradient has fallen to this share of the first. Default: 1e-6. */
  tolerance?: number | undefined;
  /** The length of the first trial step. Default: that which would bring a linear function to zero. */
  firstStep?: number | undefined;
}

/** Where `minimise` ended, and the values on its way. */
export interface Minimum {
  x: Float64Array;
  /** The value at the start, and after each iteration. */
  values: number[];
}

const MEMORY = 12;
const MOST_HALVINGS = 25;
const SUFFICIENT = 1e-4;

interface Pair {
  move: Float64Array;
  bend: Float64Array;
}

/** The inverse of the estimated Hessian, times the gradient. */
function newtonStep(gradient: Float64Array, pairs: Pair[], firstScale: number): Float64Array {
  let step = gradient;
  const shares = pairs.map(({ move, bend }) => {
    const share = dot(move, step) / dot(move, bend);
    step = plus(step, -share, bend);
    return share;
  });
  const scale = pairs[0]
    ? dot(pairs[0].move, pairs[0].bend) / dot(pairs[0].bend, pairs[0].bend)
    : firstScale;
  return pairs.reduceRight<Float64Array>(
    (sum, { move, bend }, n) => plus(sum, shares[n] - dot(bend, sum) / dot(move, bend), move),
    step.map((value) => scale * value),
  );
}

/** Minimises a function that gives its value and its gradient. */
export function minimise(
  objective: (x: Float64Array) => { value: number; gradient: Float64Array },
  start: ArrayLike<number>,
  options: MinimiseOptions = {},
): Minimum {
  requireKnownOptions(options, ["iterations", "tolerance", "firstStep"]);
  const iterations = requireNumber(options.iterations ?? 50, "count", ["iterations"]);
  let x: Float64Array = Float64Array.from(start);
  let here = objective(x);
  const [values, pairs, steepness] = [
    [here.value],
    [] as Pair[],
    Math.sqrt(dot(here.gradient, here.gradient)),
  ];
  const firstScale = (options.firstStep ?? (Math.abs(here.value) / steepness || 1)) / steepness;
  while (
    values.length <= iterations &&
    Math.sqrt(dot(here.gradient, here.gradient)) > (options.tolerance ?? 1e-6) * steepness
  ) {
    const step = newtonStep(here.gradient, pairs, firstScale);
    let [share, there] = [1, objective(plus(x, -1, step))];
    while (!(there.value <= here.value - SUFFICIENT * share * dot(here.gradient, step))) {
      if (share < 2 ** -MOST_HALVINGS) return { x, values };
      share /= 2;
      there = objective(plus(x, -share, step));
    }
    const pair = {
      move: step.map((value) => -share * value),
      bend: plus(there.gradient, -1, here.gradient),
    };
    if (dot(pair.move, pair.bend) > 0) pairs.length = Math.min(pairs.unshift(pair), MEMORY);
    [x, here] = [plus(x, -share, step), there];
    values.push(here.value);
  }
  return { x, values };
}
