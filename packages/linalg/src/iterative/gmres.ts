import { requireNumber } from "@rossby/core";
import {
  ConvergenceError,
  type IterationOptions,
  type IterativeSolver,
  type LinearMap,
  type VectorSpace,
} from "./iteration.ts";

/** The options of `gmres`. */
export interface GmresOptions<Vector> extends IterationOptions<Vector> {
  /** The iterations between restarts, each of which keeps a vector. Default: 50. */
  restart?: number | undefined;
  /** Lets the preconditioner vary, for twice the memory: FGMRES (Saad 1993). Default: false. */
  flexible?: boolean | undefined;
}

const STALLED =
  "It has stopped falling: the matrix is singular, the restart too short, or the tolerance below rounding.";

/** min |size · e₁ − H y| for a Hessenberg matrix that grows by columns, kept triangular by Givens rotations. */
class Projection {
  readonly #columns: number[][] = [];
  readonly #rotations: [cosine: number, sine: number][] = [];
  readonly #right: number[];

  constructor(size: number) {
    this.#right = [size];
  }

  get residual(): number {
    return Math.abs(this.#right[this.#columns.length]);
  }

  /** Returns false, and changes nothing, if the column depends on the earlier ones. */
  extend(column: number[]): boolean {
    const k = this.#columns.length;
    const size = column.reduce((norm, value) => Math.hypot(norm, value), 0);
    for (const [i, [c, s]] of this.#rotations.entries())
      [column[i], column[i + 1]] = [
        c * column[i] + s * column[i + 1],
        c * column[i + 1] - s * column[i],
      ];
    const diagonal = Math.hypot(column[k], column[k + 1]);
    if (!(diagonal > 8 * Number.EPSILON * size)) return false;
    const [c, s] = [column[k] / diagonal, column[k + 1] / diagonal];
    column[k] = diagonal;
    this.#columns.push(column);
    this.#rotations.push([c, s]);
    this.#right.splice(k, 1, c * this.#right[k], -s * this.#right[k]);
    return true;
  }

  solve(): number[] {
    const y = this.#right.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k] /= this.#columns[k][k];
      for (let i = 0; i < k; i++) y[i] -= this.#columns[k][i] * y[k];
    }
    return y;
  }
}

/** Makes a vector orthonormal to a basis by modified Gram-Schmidt. Returns its coordinates, and the norm that was left. */
function orthonormalise<Vector>(
  space: VectorSpace<Vector>,
  vector: Vector,
  basis: Vector[],
): number[] {
  const coordinates = basis.map((member) => {
    const overlap = space.dot(vector, member);
    space.combine(vector, [1, -overlap], [vector, member]);
    return overlap;
  });
  const norm = Math.sqrt(space.dot(vector, vector));
  if (norm > 0) space.combine(vector, [1 / norm], [vector]);
  return [...coordinates, norm];
}

/** Restarted GMRES (Saad and Schultz 1986), for any A. It preconditions on the right, so residuals are the true ones. */
export function gmres<Vector>(
  space: VectorSpace<Vector>,
  apply: LinearMap<Vector>,
  options: GmresOptions<Vector> = {},
): IterativeSolver<Vector> {
  const { tolerance = 1e-12, maxIterations = 10_000, restart = 50, preconditioner } = options;
  requireNumber(tolerance, "positive", ["tolerance"]);
  requireNumber(maxIterations, "count", ["maxIterations"]);
  requireNumber(restart, "count", ["restart"]);
  const basis = [space.create()];
  const directions: Vector[] = [];

  function preconditioned(k: number): Vector {
    if (!preconditioner) return basis[k];
    const slot = options.flexible ? k : 0;
    directions[slot] ??= space.create();
    preconditioner(directions[slot], basis[k]);
    return directions[slot];
  }

  /** Improves x from the unit residual in basis[0]. Returns the iterations taken. */
  function cycle(x: Vector, size: number, goal: number, limit: number): number {
    const projection = new Projection(size);
    let k = 0;
    for (let growing = true; growing && k < limit && projection.residual > goal; k++) {
      basis[k + 1] ??= space.create();
      apply(basis[k + 1], preconditioned(k));
      growing = projection.extend(orthonormalise(space, basis[k + 1], basis.slice(0, k + 1)));
    }
    const y = projection.solve();
    if (y.length === 0) return k;
    const kept = preconditioner && options.flexible;
    space.combine(basis[0], y, (kept ? directions : basis).slice(0, y.length));
    space.combine(x, [1, 1], [x, kept ? basis[0] : preconditioned(0)]);
    return k;
  }

  return (x, b) => {
    const scale = Math.sqrt(space.dot(b, b));
    if (scale === 0) {
      space.combine(x, [1], [b]);
      return { iterations: 0, residual: 0 };
    }
    for (let iterations = 0, before = Number.POSITIVE_INFINITY; ; ) {
      apply(basis[0], x);
      space.combine(basis[0], [1, -1], [b, basis[0]]);
      const [size] = orthonormalise(space, basis[0], []);
      const residual = size / scale;
      if (residual <= tolerance) return { iterations, residual };
      if (iterations === maxIterations || !Number.isFinite(residual))
        throw new ConvergenceError({ iterations, residual });
      if (residual >= before) throw new ConvergenceError({ iterations, residual }, STALLED);
      before = residual;
      // Aiming a little lower spares a restart when rounding parts the estimate from the truth.
      iterations += cycle(
        x,
        size,
        0.9 * tolerance * scale,
        Math.min(restart, maxIterations - iterations),
      );
    }
  };
}
