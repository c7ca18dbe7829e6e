import { InputError } from "@rossby/core";
import { sparseFromDense } from "@rossby/linalg";
import type { SteadyProblem } from "./problem.ts";

/** daₖ/dt = cₖ + Σ Lₖᵢ aᵢ + Σ Qₖᵢⱼ aᵢ aⱼ, as a Galerkin model has it. The last index varies fastest. */
export interface QuadraticCoefficients {
  constant: Float64Array;
  linear: Float64Array;
  quadratic: Float64Array;
}

export function quadraticSystem(coefficients: QuadraticCoefficients): SteadyProblem {
  const { constant, linear, quadratic } = coefficients;
  const size = constant.length;
  if (linear.length !== size ** 2 || quadratic.length !== size ** 3)
    throw new InputError(
      `${size} unknowns need ${size ** 2} linear coefficients and ${size ** 3} quadratic ones.`,
    );
  const whole = sparseFromDense(Array(size).fill(Array(size).fill(1)));
  return {
    pattern: whole,
    residual: (a) =>
      constant.map((rate, k) => {
        for (let i = 0, n = k * size * size; i < size; i++) {
          let factor = linear[k * size + i];
          for (let j = 0; j < size; j++) factor += quadratic[n++] * a[j];
          rate += factor * a[i];
        }
        return rate;
      }),
    jacobian(a) {
      const slopes = linear.slice();
      for (let k = 0, n = 0; k < size; k++)
        for (let i = 0; i < size; i++)
          for (let j = 0; j < size; j++, n++) {
            slopes[k * size + i] += quadratic[n] * a[j];
            slopes[k * size + j] += quadratic[n] * a[i];
          }
      return whole.withValues(slopes);
    },
  };
}
