import { boundsOf, symmetricEigenpairs } from "@rossby/core/internal";
import { ConvergenceError } from "@rossby/linalg";
import { IndefiniteError, innerPoints, type LevelProblem, type LevelSolver } from "./problem.ts";

/** Corrections this many times the first ones mean that the iteration diverges. */
const DIVERGED = 1e6;

/** The factor by which Jacobi's method shrinks the smoothest error, if w is replaced by its mean. */
function jacobiRadius({ nx, ny, weights, coupling }: LevelProblem): number {
  const inner = innerPoints({ nx, ny });
  const w = Math.max(inner.reduce((sum, n) => sum + weights[n], 0) / inner.length, 0);
  const neighbours = 2 * (Math.cos(Math.PI / (nx - 1)) + Math.cos(Math.PI / (ny - 1)));
  const scales = coupling.map((row, k) => (4 + w * row[k]) ** -0.5);
  const iteration = coupling.map((row, k) =>
    row.map((entry, l) => (k === l ? neighbours : -w * entry) * scales[k] * scales[l]),
  );
  return symmetricEigenpairs(iteration)[coupling.length - 1].value;
}

/** ω = 2 / (1 + √(1 − ρ²)), for Jacobi's factor ρ. A sweep then shrinks the error by ω − 1 (Frankel 1950). */
export const optimalOverRelaxation = (problem: LevelProblem): number =>
  2 / (1 + Math.sqrt(1 - jacobiRadius(problem) ** 2));

/**
 * One sweep of u += ω · residual / diagonal, with the residual taken from `from`. That is u itself for
 * SOR, and a copy for Jacobi's method. Returns the largest correction.
 */
export function relaxOnce(
  { nx, ny, weights, coupling }: LevelProblem,
  u: Float64Array,
  source: Float64Array,
  omega: number,
  from = u,
): number {
  const size = nx * ny;
  let largest = 0;
  for (let k = 0; k < coupling.length; k++) {
    const row = coupling[k];
    for (let j = 1; j < ny - 1; j++) {
      for (let n = j * nx + 1, end = n + nx - 2; n < end; n++) {
        const at = k * size + n;
        let stretching = 0;
        for (let l = 0; l < row.length; l++) stretching += row[l] * from[l * size + n];
        const curvature =
          from[at - 1] + from[at + 1] + from[at - nx] + from[at + nx] - 4 * from[at];
        const residual = curvature - weights[n] * stretching - source[at];
        const correction = (omega * residual) / (4 + weights[n] * row[k]);
        u[at] += correction;
        largest = Math.max(largest, Math.abs(correction));
      }
    }
  }
  return largest;
}

/** A share of the widest range of a level's values, but no less than their round-off. */
function smallCorrection(u: Float64Array, size: number, tolerance: number): number {
  let small = 0;
  for (let start = 0; start < u.length; start += size) {
    let low = u[start];
    let high = low;
    for (let n = start; n < start + size; n++) {
      if (u[n] < low) low = u[n];
      if (u[n] > high) high = u[n];
    }
    small = Math.max(small, tolerance * (high - low), 64 * Number.EPSILON * Math.max(high, -low));
  }
  return small;
}

/** Sweeps until no correction exceeds `tolerance` times the range of the solution. */
export function relaxation(
  problem: LevelProblem,
  method: "jacobi" | "sor",
  tolerance: number,
): LevelSolver {
  const { nx, ny, coupling } = problem;
  const copy = method === "jacobi" ? new Float64Array(nx * ny * coupling.length) : undefined;
  const inner = Array.from(innerPoints(problem));
  const most = 1000 + 100 * nx * ny * coupling.length;
  return (u, source) => {
    const [least] = boundsOf(inner.map((n) => problem.weights[n]));
    if (coupling.some((row, k) => 4 + least * row[k] <= 0)) throw new IndefiniteError();
    const omega = copy ? 1 : optimalOverRelaxation(problem);
    let first = 0;
    for (let sweeps = 1; ; sweeps++) {
      copy?.set(u);
      const correction = relaxOnce(problem, u, source, omega, copy);
      first ||= correction;
      if (!(correction <= DIVERGED * first)) throw new IndefiniteError();
      if (correction <= smallCorrection(u, nx * ny, tolerance)) return sweeps * coupling.length;
      if (sweeps === most)
        throw new ConvergenceError({ iterations: sweeps, residual: correction / first });
    }
  };
}
