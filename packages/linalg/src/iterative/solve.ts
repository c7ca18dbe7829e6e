import { InputError, requireKnownOptions } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import { requireFiniteEntries, requireFiniteVector, requireSquare } from "../sparse/checks.ts";
import { nearestPowerOfTwo } from "../sparse/direct/scaling.ts";
import type { SparseMatrix } from "../sparse/matrix.ts";
import { conjugateGradients } from "./conjugate-gradients.ts";
import { type GmresOptions, gmres } from "./gmres.ts";
import { arraySpace, type Convergence, type LinearMap } from "./iteration.ts";

/** The method of `solveIteratively`, and its options. */
export interface IterativeSolveOptions extends Omit<GmresOptions<Float64Array>, "flexible"> {
  /** `cg` needs a symmetric definite matrix. `fgmres` allows a preconditioner that varies. Default: `gmres`. */
  method?: "cg" | "gmres" | "fgmres" | undefined;
  /** The largest |b − A x| / |b| of a solution. Default: 1e-10. */
  tolerance?: number | undefined;
  /** Default: zeros. */
  guess?: ArrayLike<number> | undefined;
}

/** A solution, and how far its iteration got. */
export interface IterativeSolution extends Convergence {
  x: Float64Array;
}

function mapOf(matrix: SparseMatrix | LinearMap<Float64Array>): LinearMap<Float64Array> {
  if (typeof matrix === "function") return matrix;
  requireSquare(matrix);
  requireFiniteEntries(matrix);
  return (out, vector) => matrix.multiply(vector, out);
}

/** Solves A x = b by a Krylov method, given the matrix or a function that applies it. */
export function solveIteratively(
  matrix: SparseMatrix | LinearMap<Float64Array>,
  b: ArrayLike<number>,
  options: IterativeSolveOptions = {},
): IterativeSolution {
  requireKnownOptions(options, [
    "method",
    "guess",
    "tolerance",
    "maxIterations",
    "preconditioner",
    "restart",
  ]);
  const apply = mapOf(matrix);
  const size = typeof matrix === "function" ? b.length : matrix.rows;
  const { method = "gmres", guess = new Float64Array(size), tolerance = 1e-10 } = options;
  if (!["cg", "gmres", "fgmres"].includes(method))
    throw new InputError(`must be cg, gmres or fgmres, not ${method}.`, { key: ["method"] });
  requireFiniteVector(b, size, "b");
  requireFiniteVector(guess, size, "guess");
  const settings = { ...options, tolerance, flexible: method === "fgmres" };
  const iterate = (method === "cg" ? conjugateGradients : gmres)(arraySpace(size), apply, settings);
  // In units of b, the squares in the norms neither overflow nor vanish.
  const right = Float64Array.from(b);
  const unit = nearestPowerOfTwo(largest(right) || 1);
  const x = Float64Array.from(guess).map((value) => value / unit);
  const convergence = iterate(
    x,
    right.map((value) => value / unit),
  );
  return { x: x.map((value) => value * unit), ...convergence };
}
