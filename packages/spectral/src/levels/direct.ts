import { createBasin, createGrid, FieldSpace, InputError, Workspace } from "@rossby/core";
import { SparseBuilder, type SparseFactors, sparseCholesky } from "@rossby/linalg";
import { HelmholtzSolver } from "../helmholtz/solver.ts";
import { IndefiniteError, innerPoints, type LevelProblem, type LevelSolver } from "./problem.ts";

/** Solves for the inner points in place, level after level, with zeros on the edge. */
type InnerSolver = (values: Float64Array) => void;

/** For one level with the same w A ≥ 0 everywhere. */
function sineSolver(problem: LevelProblem, shift: number): InnerSolver {
  const [nx, ny] = [problem.nx - 1, problem.ny - 1];
  const basin = createBasin(createGrid({ nx, ny, lx: nx, ly: ny }));
  const space = new FieldSpace(new Workspace(), basin, 1);
  const solver = new HelmholtzSolver(space, [shift]);
  const [solution, source] = [space.create("vertex"), space.create("vertex")];
  const places = innerPoints(problem).map((n) =>
    source.index(n % problem.nx, Math.floor(n / problem.nx)),
  );
  return (values) => {
    for (let n = 0; n < places.length; n++) source.values[places[n]] = values[n];
    solver.solve(solution, source);
    for (let n = 0; n < places.length; n++) values[n] = solution.values[places[n]];
  };
}

/** Minus the operator, which is positive definite unless w A is well below zero. */
function matrixOf(problem: LevelProblem) {
  const { weights, coupling } = problem;
  const inner = innerPoints(problem);
  const [size, width] = [inner.length, problem.nx - 2];
  const builder = new SparseBuilder(size * coupling.length);
  const tie = (a: number, b: number) => {
    builder.add(a, b, -1);
    builder.add(b, a, -1);
  };
  coupling.forEach((row, k) => {
    for (let n = 0, at = k * size; n < size; n++, at++) {
      builder.add(at, at, 4);
      if (n % width > 0) tie(at, at - 1);
      if (n >= width) tie(at, at - width);
      for (let l = 0; l < row.length; l++)
        if (row[l] !== 0) builder.add(at, l * size + n, weights[inner[n]] * row[l]);
    }
  });
  return builder.build();
}

function choleskySolver(problem: LevelProblem, earlier: { factors?: SparseFactors }): InnerSolver {
  const matrix = matrixOf(problem);
  try {
    const factors = earlier.factors?.refactor(matrix) ?? sparseCholesky(matrix);
    earlier.factors = factors;
    return (values) => {
      for (let n = 0; n < values.length; n++) values[n] = -values[n];
      factors.solve(values, { out: values });
    };
  } catch (error) {
    const negative = problem.weights.some((weight) => weight < 0);
    throw error instanceof InputError && negative ? new IndefiniteError() : error;
  }
}

/** Sine transforms where the coefficients are constant, and otherwise Cholesky's factors, kept until w changes. */
export function direct(problem: LevelProblem): LevelSolver {
  const { nx, ny, weights, coupling } = problem;
  const inner = innerPoints(problem);
  const values = new Float64Array(inner.length * coupling.length);
  const prepared = new Float64Array(weights.length).fill(Number.NaN);
  const earlier = {};
  let solve: InnerSolver;

  function prepare(): void {
    prepared.fill(Number.NaN);
    const shiftAt = (n: number) => weights[n] * coupling[0][0];
    const shift = shiftAt(inner[0]);
    const constant =
      coupling.length === 1 && shift >= 0 && inner.every((n) => shiftAt(n) === shift);
    solve = constant ? sineSolver(problem, shift) : choleskySolver(problem, earlier);
    prepared.set(weights);
  }

  const placeOf = (n: number) => Math.floor(n / inner.length) * nx * ny + inner[n % inner.length];
  const places = Int32Array.from(values, (_, n) => placeOf(n));
  return (u, source) => {
    if (weights.some((weight, n) => weight !== prepared[n])) prepare();
    // With the inner points cleared, the sum of a point's neighbours is what the edge adds to it.
    for (const at of places) u[at] = 0;
    for (let n = 0; n < places.length; n++) {
      const at = places[n];
      values[n] = source[at] - (u[at - 1] + u[at + 1] + u[at - nx] + u[at + nx]);
    }
    solve(values);
    for (let n = 0; n < places.length; n++) u[places[n]] = values[n];
    return 0;
  };
}
