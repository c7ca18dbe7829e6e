import { seededRandom } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import { SingularMatrixError } from "../checks.ts";
import type { Triangle } from "./triangle.ts";

/** A solution this much larger than its random right-hand side calls for a closer look. */
const SUSPECT = 1e8;

function normOf(vector: Float64Array): number {
  let square = 0;
  for (let n = 0; n < vector.length; n++) square += vector[n] * vector[n];
  return Math.sqrt(square);
}

/** Replaces a vector by the solution for the unit one along it, and returns that solution's norm. */
function amplify(first: Triangle, second: Triangle, vector: Float64Array): number {
  const norm = normOf(vector);
  for (let n = 0; n < vector.length; n++) vector[n] /= norm;
  first.forward(vector);
  second.backward(vector);
  return normOf(vector);
}

/**
 * Refuses the factors L U of a scaled matrix if their smallest singular value is below `noise`, and
 * names the column that weighs most in the null vector. Rounding can leave a singular matrix with
 * pivots of any size, so inverse iteration decides.
 */
export function requireFullRank(
  lower: Triangle,
  upper: Triangle,
  order: Int32Array,
  noise: number,
): void {
  const random = seededRandom(1);
  const mode = new Float64Array(order.length).map(() => random() - 0.5);
  const growth = amplify(lower, upper, mode);
  if (growth < SUSPECT) return;
  if (growth * noise < 1 && amplify(upper, lower, mode.slice()) * noise < 1) return;
  const sizes = mode.map((value) =>
    Number.isNaN(value) ? Number.POSITIVE_INFINITY : Math.abs(value),
  );
  const column = order[sizes.indexOf(largest(sizes))];
  throw new SingularMatrixError("column", column, "depends on the others, to within rounding");
}
