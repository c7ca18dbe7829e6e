// The product of a Jacobian and a vector, without the Jacobian.
import { plus, twoNorm } from "@rossby/core/internal";
import type { LinearMap, SparseMatrix } from "@rossby/linalg";
import { colouredDifferences, type Differences } from "./differences.ts";

/** F = stiff + rest, where the stiff part bends too sharply for one difference along a whole vector. */
export interface Split {
  stiff(x: Float64Array): Float64Array;
  /** Where the stiff part's Jacobian may be other than zero. */
  readonly pattern: SparseMatrix;
  /** Default: F less the stiff part, which is slower and loses digits. */
  rest?(x: Float64Array): Float64Array;
  /** The stiff part's differences nudge an unknown by this share of its size, or of 1. Default: 1e-9. */
  readonly nudge?: number | undefined;
}

/** A residual F(x), and perhaps its sharply bending part on its own. */
export interface SplitResidual {
  /** F(x), as a new array. */
  residual(x: Float64Array): Float64Array;
  readonly split?: Split | undefined;
}

const colourings = new WeakMap<SparseMatrix, Differences>();

function stiffJacobian(split: Split, x: Float64Array): SparseMatrix {
  const { pattern, nudge = 1e-9 } = split;
  const differences = colourings.get(pattern) ?? colouredDifferences(pattern);
  colourings.set(pattern, differences);
  return differences.jacobian((y) => split.stiff(y), x, {
    step: (value) => nudge * Math.max(Math.abs(value), 1),
  });
}

/**
 * J v = J_stiff v + (rest(x + εv) − rest(x)) / ε, with ε = 1e-7 (1 + |x|) / |v| (Bernsen et al. 2010).
 * A `central` difference costs twice as much, and gives some ten digits where this one gives six.
 */
export function jacobianAction(
  problem: SplitResidual,
  x: Float64Array,
  { central = false } = {},
): LinearMap<Float64Array> {
  const { split } = problem;
  const rest = (y: Float64Array) =>
    split?.rest?.(y) ??
    (split ? plus(problem.residual(y), -1, split.stiff(y)) : problem.residual(y));
  const stiff = split && stiffJacobian(split, x);
  const base = central ? undefined : rest(x);
  const reach = (central ? 1e-5 : 1e-7) * (1 + twoNorm(x));
  const nudged = new Float64Array(x.length);
  function restAlong(v: Float64Array, step: number): Float64Array {
    for (let n = 0; n < x.length; n++) nudged[n] = x[n] + step * v[n];
    return rest(nudged);
  }
  return (out, v) => {
    const step = reach / twoNorm(v);
    out.fill(0);
    if (step === Number.POSITIVE_INFINITY) return;
    stiff?.multiply(v, out);
    const [after, before] = [restAlong(v, step), base ?? restAlong(v, -step)];
    const perStep = 1 / (central ? 2 * step : step);
    for (let n = 0; n < x.length; n++) out[n] += (after[n] - before[n]) * perStep;
  };
}
