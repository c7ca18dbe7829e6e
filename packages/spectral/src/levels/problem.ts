import { type Eigenpair, symmetricEigenpairs } from "@rossby/core/internal";

/**
 * δ²u_k − w(i, j) Σ_l A_kl u_l = r_k on the inner points of each level k of a rectangle, where δ² is the
 * sum of the four neighbours less four times the point. The edge keeps its values.
 */
export interface LevelProblem {
  /** Points along each side, the edges included. */
  nx: number;
  ny: number;
  /** w at each point, x varying fastest. A solver reads it anew for each solve. */
  weights: Float64Array;
  /** The rows of A, which is symmetric. */
  coupling: readonly (readonly number[])[];
}

/**
 * Improves u, which holds the edge values and a first guess, level after level. Returns the number
 * of sweeps over one level's points that this took.
 */
export type LevelSolver = (u: Float64Array, source: Float64Array) => number;

/** The operator is no longer definite, because some w A is too far below zero. */
export class IndefiniteError extends RangeError {
  override readonly name = "IndefiniteError";

  constructor() {
    super("The Helmholtz operator is not definite.");
  }
}

/** Where the inner points lie in one level. */
export const innerPoints = ({ nx, ny }: { nx: number; ny: number }): Int32Array =>
  Int32Array.from(
    { length: (nx - 2) * (ny - 2) },
    (_, n) => nx + 1 + n + 2 * Math.floor(n / (nx - 2)),
  );

/** The vertical modes of A, with round-off taken out of an eigenvalue that is zero. */
export function levelModes(coupling: LevelProblem["coupling"]): Eigenpair[] {
  const modes = symmetricEigenpairs(coupling);
  const noise = 1e-13 * Math.max(...modes.map(({ value }) => Math.abs(value)));
  return modes.map((mode) => (Math.abs(mode.value) < noise ? { ...mode, value: 0 } : mode));
}
