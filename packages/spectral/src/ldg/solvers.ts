// Solvers of ∇²ψ − λψ = q on Gauss cells, in one layer, with ψ = 0 on walls. In a doubly periodic
// box with λ = 0 they ignore the mean of q, and ψ has none.
import { type Field, type GaussSpace, requireNumber } from "@rossby/core";
import { type Convergence, conjugateGradients, type VectorSpace } from "@rossby/linalg";
import { extrapolating } from "@rossby/linalg/internal";
import { type LdgOptions, ldgLaplacian } from "./laplacian.ts";
import type { LdgModes } from "./modes.ts";

/** Solves directly, mode by mode. λ is in 1/m². */
export function ldgSolver(modes: LdgModes, lambda = 0): (psi: Field, q: Field) => void {
  requireNumber(lambda, "nonNegative", ["lambda"]);
  const factorOf = (square: number) => (square + lambda === 0 ? 0 : -1 / (square + lambda));
  return modes.createFunction().set(factorOf).apply;
}

/** The problem and the limits of `ldgIterativeSolver`. */
export interface LdgIterationOptions extends LdgOptions {
  /** [1/m²]. Default: 0. */
  lambda?: number | undefined;
  /** The relative residual to reach. Default: 1e-12, or 1e-5 in 32 bits. */
  tolerance?: number | undefined;
  /** Default: 10 000. */
  maxIterations?: number | undefined;
}

/** Solves by conjugate gradients, starting from an extrapolation of its last two solutions. */
export function ldgIterativeSolver(
  gauss: GaussSpace,
  options: LdgIterationOptions = {},
): (psi: Field, q: Field) => Convergence {
  const { space, ones } = gauss;
  const usual = space.workspace.precision === "float64" ? 1e-12 : 1e-5;
  const { lambda = 0, tolerance = usual, maxIterations } = options;
  const singular = requireNumber(lambda, "nonNegative", ["lambda"]) === 0 && gauss.y.periodic;
  const laplacian = ldgLaplacian(gauss, options);
  const fields: VectorSpace<Field> = {
    create: () => gauss.create(1),
    combine: (out, weights, vectors) => space.combine(out, weights, vectors),
    dot: (a, b) => gauss.mean(a, b),
  };
  // The mean is given the eigenvalue of the longest wave, so that round-off cannot pile up in it.
  const ofMean = ((2 * Math.PI) / Math.max(gauss.x.length, gauss.y.length)) ** 2;
  function helmholtz(out: Field, psi: Field): void {
    laplacian.apply(out, psi);
    if (singular) space.combine(out, [1, -ofMean * gauss.mean(psi)], [out, ones]);
    else if (lambda > 0) space.combine(out, [1, -lambda], [out, psi]);
  }
  const solve = extrapolating(
    fields,
    conjugateGradients(fields, helmholtz, { tolerance, maxIterations }),
  );
  const source = fields.create();
  return (psi, q) => {
    space.combine(source, [1, singular ? -gauss.mean(q) : 0], [q, ones]);
    return solve(psi, source);
  };
}
