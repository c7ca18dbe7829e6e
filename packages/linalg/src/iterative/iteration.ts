import { dot } from "@rossby/core/internal";

/** Vectors of any kind, with an inner product. */
export interface VectorSpace<Vector> {
  /** A new vector of zeros. */
  create(): Vector;
  /** out = Σ weights[k] · vectors[k]. `out` may be among the vectors. */
  combine(out: Vector, weights: readonly number[], vectors: readonly Vector[]): void;
  dot(a: Vector, b: Vector): number;
}

/** Plain arrays of some length, with Σ a b. */
export const arraySpace = (length: number): VectorSpace<Float64Array> => ({
  create: () => new Float64Array(length),
  combine(out, weights, vectors) {
    if (vectors.length === 2) {
      const [p, q, a, b] = [weights[0], weights[1], vectors[0], vectors[1]];
      for (let n = 0; n < length; n++) out[n] = p * a[n] + q * b[n];
      return;
    }
    for (let n = 0; n < length; n++) {
      let sum = 0;
      for (let k = 0; k < vectors.length; k++) sum += weights[k] * vectors[k][n];
      out[n] = sum;
    }
  },
  dot,
});

/** out = A vector */
export type LinearMap<Vector> = (out: Vector, vector: Vector) => void;

/** The tolerance, the limit and the preconditioner of an iteration. */
export interface IterationOptions<Vector> {
  /** The largest |b − A x| / |b| of a solution. Default: 1e-12. */
  tolerance?: number | undefined;
  /** Default: 10 000. */
  maxIterations?: number | undefined;
  /** An approximate inverse of A. For conjugate gradients it is symmetric and definite. Default: none. */
  preconditioner?: LinearMap<Vector> | undefined;
}

/** How far an iteration got. */
export interface Convergence {
  iterations: number;
  /** |b − A x| / |b|, as the iteration has tracked it. */
  residual: number;
}

/** Improves the guess in x until A x = b. */
export type IterativeSolver<Vector> = (x: Vector, b: Vector) => Convergence;

/** An iteration that did not reach its tolerance. x holds the last iterate. */
export class ConvergenceError extends RangeError {
  override readonly name = "ConvergenceError";

  constructor(
    readonly convergence: Convergence,
    cause?: string,
  ) {
    const { iterations, residual } = convergence;
    const state = `The relative residual is still ${residual.toPrecision(3)} after ${iterations} iterations.`;
    super(cause ? `${state} ${cause}` : state);
  }
}

/** The same solver, for a caller that can use an unfinished solve: it returns where it would throw a `ConvergenceError`. */
export function bestEffort<Vector>(solve: IterativeSolver<Vector>): IterativeSolver<Vector> {
  return (x, b) => {
    try {
      return solve(x, b);
    } catch (error) {
      if (error instanceof ConvergenceError) return error.convergence;
      throw error;
    }
  };
}

/** For systems that follow each other at equal steps: the guess is twice the last solution less the one before. */
export function extrapolating<Vector>(
  space: VectorSpace<Vector>,
  solve: IterativeSolver<Vector>,
): IterativeSolver<Vector> {
  const latest = [space.create(), space.create()];
  let known = 0;
  return (x, b) => {
    space.combine(x, known < 2 ? [1, 0] : [2, -1], latest);
    const convergence = solve(x, b);
    space.combine(latest.reverse()[0], [1], [x]);
    known++;
    return convergence;
  };
}
