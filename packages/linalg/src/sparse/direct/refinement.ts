import { InputError } from "@rossby/core";
import { largest } from "@rossby/core/internal";
import type { SparseMatrix } from "../matrix.ts";

/** A backward error that another step would hardly lower. */
const ENOUGH = 4 * Number.EPSILON;
/** A backward error in the norm that only a vast growth of the factors explains. */
const UNSTABLE = 1e-6;

/** A system with an approximate inverse. */
export interface Refinable {
  matrix(): SparseMatrix;
  /** x += A⁻¹ b */
  addInverse(x: Float64Array, b: Float64Array): void;
}

/** Sets rest = b − A x, and returns max |rest| / (|A| |x| + |b|) (Oettli and Prager 1964). */
function backwardError(system: Refinable, x: Float64Array, b: Float64Array, rest: Float64Array) {
  const { rows, rowStarts, indices, values } = system.matrix();
  let error = 0;
  for (let row = 0, n = 0; row < rows; row++) {
    let sum = b[row];
    let size = Math.abs(sum);
    for (const end = rowStarts[row + 1]; n < end; n++) {
      const term = values[n] * x[indices[n]];
      sum -= term;
      size += Math.abs(term);
    }
    rest[row] = sum;
    if (Math.abs(sum) > error * size) error = Math.abs(sum) / size;
  }
  return error;
}

/** Refuses a solution that is far from that of any matrix nearby, in the largest entries. */
function requireStable({ values }: SparseMatrix, x: Float64Array, rest: Float64Array): void {
  const error = largest(rest) / largest(x) / largest(values);
  if (!(error > UNSTABLE && Number.isFinite(error))) return;
  throw new InputError(
    `The factors of the matrix have grown too much: the backward error stays at ${error.toPrecision(2)}.`,
    { hint: "leastSquares solves square systems too, and has no such growth." },
  );
}

/** Solves systems of one size, and refines for as long as that halves the backward error. */
export function refiner(size: number) {
  const [right, rest] = [new Float64Array(size), new Float64Array(size)];
  return (system: Refinable, x: Float64Array, b: ArrayLike<number>, steps: number): void => {
    right.set(b);
    system.addInverse(x.fill(0), right);
    if (steps === 0) return;
    for (let step = 0, before = Number.POSITIVE_INFINITY; ; step++) {
      const error = backwardError(system, x, right, rest);
      if (step === steps || error <= ENOUGH || error > before / 2) {
        if (error > UNSTABLE) requireStable(system.matrix(), x, rest);
        return;
      }
      system.addInverse(x, rest);
      before = error;
    }
  };
}
