import { InputError, requireKnownOptions } from "@rossby/core";
import { range } from "../arrays.ts";
import {
  requireFiniteEntries,
  requireFiniteSolution,
  requireFiniteVector,
  requireLength,
  requireSize,
  requireSquare,
  requireSymmetric,
} from "../checks.ts";
import type { SparseMatrix } from "../matrix.ts";
import { type Analysis, analysisOf } from "./analysis.ts";
import { partnersOf } from "./matching.ts";
import { factorFronts } from "./multifrontal.ts";
import { requireFullRank } from "./rank.ts";
import { refiner } from "./refinement.ts";
import { equilibrate, scaleDiagonal } from "./scaling.ts";
import { Triangle } from "./triangle.ts";

/** Where a solve with factors writes, and how often it refines. */
export interface SolveOptions {
  /** Where to put the solution. It may be b itself. Default: a new array. */
  out?: Float64Array | undefined;
  /** The most steps of iterative refinement. With 0 no residual is formed. Default: 5. */
  refinements?: number | undefined;
}

/** The factors of a square matrix. Later changes to the matrix do not affect them. */
export interface SparseFactors {
  readonly size: number;
  /** The numbers stored in the factors. */
  readonly entries: number;
  /** The x with A x = b. */
  solve(b: ArrayLike<number>, options?: SolveOptions): Float64Array;
  /** The x with Aᵀ x = b. */
  solveTransposed(b: ArrayLike<number>, options?: SolveOptions): Float64Array;
  /** det A = sign · exp(log) */
  determinant(): { sign: 1 | -1; log: number };
  /** Factors another matrix in the same memory, and with the same analysis if it has the same pattern. */
  refactor(matrix: SparseMatrix): this;
}

/** The rows with L, or the columns with Uᵀ. A transposed solve exchanges the two. */
interface Side {
  readonly triangle: Triangle;
  /** The row or column of each label. */
  readonly order: Int32Array;
  readonly scales: Float64Array;
}

/** The determinant of the scaled and permuted triangle. */
function determinantOf({ triangle, order, scales }: Side) {
  const lines = new Int32Array(order.length);
  let [sign, log, step] = [1, 0, 0];
  triangle.forEachPivot((value, label) => {
    lines[step++] = order[label];
    sign *= Math.sign(value);
    log += Math.log(Math.abs(value)) - Math.log(scales[order[label]]);
  });
  for (let n = 0; n < lines.length; n++) {
    for (let other = lines[n]; other !== n; other = lines[n], sign = -sign)
      [lines[n], lines[other]] = [lines[other], other];
  }
  return { sign, log };
}

/** Solves with finished factors. */
function solverOf(matrix: SparseMatrix, rows: Side, columns: Side) {
  const size = matrix.rows;
  const labelled = new Float64Array(size);
  const refine = refiner(size);

  function direction(from: Side, to: Side, operator: () => SparseMatrix) {
    function addInverse(x: Float64Array, b: Float64Array): void {
      for (let k = 0; k < size; k++) labelled[k] = b[from.order[k]] * from.scales[from.order[k]];
      from.triangle.forward(labelled);
      to.triangle.backward(labelled);
      for (let k = 0; k < size; k++) x[to.order[k]] += labelled[k] * to.scales[to.order[k]];
    }
    const system = { matrix: operator, addInverse };
    return (b: ArrayLike<number>, options: SolveOptions = {}) => {
      requireFiniteVector(b, size, "b");
      requireKnownOptions(options, ["out", "refinements"]);
      const { out = new Float64Array(size), refinements = 5 } = options;
      requireLength(out, size, "out");
      refine(system, out, b, requireSize(refinements, "refinements"));
      return requireFiniteSolution(out);
    };
  }

  let transpose: SparseMatrix | undefined;
  return {
    size,
    solve: direction(rows, columns, () => matrix),
    solveTransposed: direction(columns, rows, () => (transpose ??= matrix.transpose())),
    determinant() {
      const [lower, upper] = [rows, columns].map(determinantOf);
      return { sign: lower.sign === upper.sign ? 1 : -1, log: lower.log + upper.log } as const;
    },
  };
}

class Factors implements SparseFactors {
  readonly #lower = new Triangle();
  readonly #upper: Triangle;
  #analysis: Analysis | undefined;
  #finished: ReturnType<typeof solverOf> | undefined;

  constructor(symmetric: boolean) {
    this.#upper = symmetric ? this.#lower : new Triangle();
  }

  refactor(matrix: SparseMatrix): this {
    const [lower, upper] = [this.#lower, this.#upper];
    const symmetric = lower === upper;
    this.#finished = undefined;
    requireSquare(matrix);
    requireFiniteEntries(matrix);
    if (symmetric) requireSymmetric(matrix);
    const scales = symmetric ? scaleDiagonal(matrix) : equilibrate(matrix);
    const partners = symmetric ? range(matrix.rows) : partnersOf(matrix, scales);
    const analysis = analysisOf(matrix, partners, this.#analysis);
    this.#analysis = analysis;
    factorFronts({ analysis, values: matrix.values, scales }, lower, upper);
    requireFullRank(lower, upper, analysis.tree.order, (symmetric ? 4 : 2) * Number.EPSILON);
    this.#finished = solverOf(
      matrix.withValues(matrix.values.slice()),
      { triangle: lower, order: analysis.rowOrder, scales: scales.rows },
      { triangle: upper, order: analysis.tree.order, scales: scales.columns },
    );
    return this;
  }

  get #solver() {
    if (this.#finished) return this.#finished;
    throw new InputError("There are no factors, because the last call of refactor failed.");
  }

  get size(): number {
    return this.#solver.size;
  }

  get entries(): number {
    return (
      this.#lower.entries + (this.#lower === this.#upper ? 0 : this.#upper.entries - this.size)
    );
  }

  solve(b: ArrayLike<number>, options?: SolveOptions): Float64Array {
    return this.#solver.solve(b, options);
  }

  solveTransposed(b: ArrayLike<number>, options?: SolveOptions): Float64Array {
    return this.#solver.solveTransposed(b, options);
  }

  determinant() {
    return this.#solver.determinant();
  }
}

/** Factors any square matrix that has an inverse. */
export const sparseLU = (matrix: SparseMatrix): SparseFactors =>
  new Factors(false).refactor(matrix);

/** Factors a symmetric positive definite matrix, of which both triangles are given. */
export const sparseCholesky = (matrix: SparseMatrix): SparseFactors =>
  new Factors(true).refactor(matrix);

/** The x with A x = b. */
export const solve = (matrix: SparseMatrix, b: ArrayLike<number>): Float64Array =>
  sparseLU(matrix).solve(b);
