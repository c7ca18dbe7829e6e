import { InputError } from "@rossby/core";
import { sparseFromDense } from "@rossby/linalg";
import type { SteadyProblem } from "./problem.ts";

/** daₖ/dt = cₖ + Σ Lₖᵢ aᵢ + Σ Qₖᵢⱼ aᵢ aⱼ, as a Galerkin model has it. The last index varies fastest. */
export interface QuadraticCoefficients {
  constant: Float64Array;
  linear: Float64Array;
  quadratic: Float64Array;
}

/** For each k and each i, the coefficients of aᵢ aⱼ with j ≤ i: about half as many. */
function folded(quadratic: Float64Array, size: number): Float64Array {
  const half = new Float64Array((size * size * (size + 1)) / 2);
  for (let k = 0, n = 0; k < size; k++)
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++)
        half[n++] =
          quadratic[(k * size + i) * size + j] + (j < i ? quadratic[(k * size + j) * size + i] : 0);
  return half;
}

/** A system that is at most quadratic in its unknowns, as a steady problem with an exact Jacobian. */
export function quadraticSystem(coefficients: QuadraticCoefficients): SteadyProblem {
  const { constant, linear, quadratic } = coefficients;
  const size = constant.length;
  if (linear.length !== size ** 2 || quadratic.length !== size ** 3)
    throw new InputError(
      `${size} unknowns need ${size ** 2} linear coefficients and ${size ** 3} quadratic ones.`,
    );
  const [whole, half] = [
    sparseFromDense(Array(size).fill(Array(size).fill(1))),
    folded(quadratic, size),
  ];
  return {
    pattern: whole,
    residual(a) {
      const rates = constant.slice();
      for (let k = 0, n = 0; k < size; k++)
        for (let i = 0; i < size; i++) {
          let factor = linear[k * size + i];
          for (let j = 0; j <= i; j++) factor += half[n++] * a[j];
          rates[k] += factor * a[i];
        }
      return rates;
    },
    jacobian(a) {
      const slopes = linear.slice();
      for (let k = 0, n = 0; k < size; k++)
        for (let i = 0; i < size; i++)
          for (let j = 0; j <= i; j++, n++) {
            slopes[k * size + i] += half[n] * a[j];
            slopes[k * size + j] += half[n] * a[i];
          }
      return whole.withValues(slopes);
    },
  };
}
