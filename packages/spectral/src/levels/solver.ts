import { InputError, requireKnownOptions, requireNumber, suggest } from "@rossby/core";
import { direct } from "./direct.ts";
import { type LevelProblem, type LevelSolver, levelModes } from "./problem.ts";
import { relaxation } from "./relaxation.ts";

export const LEVEL_SOLVERS = ["direct", "sor", "jacobi"] as const;

/** The method that solves for the levels of a map. */
export interface LevelSolverOptions {
  /** Default: `direct`. `sor` runs at its optimal factor. */
  name?: (typeof LEVEL_SOLVERS)[number] | undefined;
  /** Relaxation ends when no correction exceeds this share of the solution's range. Default: 1e-10. */
  tolerance?: number | undefined;
}

/** Solves for all the levels at once. */
export function coupledSolver(
  problem: LevelProblem,
  options: LevelSolverOptions = {},
): LevelSolver {
  requireKnownOptions(options, ["name", "tolerance"], ["solver"]);
  const { name = "direct", tolerance = 1e-10 } = options;
  if (!LEVEL_SOLVERS.includes(name))
    throw new InputError(`cannot be ${name}.`, {
      key: ["solver", "name"],
      hint: suggest(name, LEVEL_SOLVERS),
    });
  requireNumber(tolerance, "positive", ["solver", "tolerance"]);
  const { nx, ny, weights } = problem;
  if (!(nx >= 3 && ny >= 3 && weights.length === nx * ny))
    throw new InputError(
      `${weights.length} weights do not fit ${nx} × ${ny} points, 3 × 3 or more.`,
    );
  return name === "direct" ? direct(problem) : relaxation(problem, name, tolerance);
}

/** Solves one Helmholtz problem for each eigenvector of A. They separate because w multiplies the whole of A. */
export function modalSolver(problem: LevelProblem, options: LevelSolverOptions = {}): LevelSolver {
  const size = problem.nx * problem.ny;
  const modes = levelModes(problem.coupling).map(({ value, vector }) => ({
    vector,
    solve: coupledSolver({ ...problem, coupling: [[value]] }, options),
    amplitude: new Float64Array(size),
  }));
  const forcing = new Float64Array(size);

  function project(out: Float64Array, vector: readonly number[], levels: Float64Array): void {
    out.fill(0);
    for (let k = 0; k < vector.length; k++)
      for (let n = 0; n < size; n++) out[n] += vector[k] * levels[k * size + n];
  }

  return (u, source) => {
    let sweeps = 0;
    for (const { vector, solve, amplitude } of modes) {
      project(amplitude, vector, u);
      project(forcing, vector, source);
      sweeps += solve(amplitude, forcing);
    }
    for (let k = 0; k < modes.length; k++) {
      for (let j = 1; j < problem.ny - 1; j++) {
        for (let n = j * problem.nx + 1, end = n + problem.nx - 2; n < end; n++) {
          let sum = 0;
          for (const { vector, amplitude } of modes) sum += vector[k] * amplitude[n];
          u[k * size + n] = sum;
        }
      }
    }
    return sweeps;
  };
}
