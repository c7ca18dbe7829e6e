// Steps M dx/dt = F(x) in time, by the L-stable SDIRK method of order 4 of Hairer and Wanner (1996). Its last
// stage is its result, so constraints hold at each step.
import { plus, twoNorm } from "@rossby/core/internal";
import { NewtonError } from "./newton.ts";
import { massTimes, type SteadyProblem } from "./problem.ts";
import type { Solvable } from "./solver.ts";

const DIAGONAL = 1 / 4;
const STAGES = [
  [],
  [1 / 2],
  [17 / 50, -1 / 25],
  [371 / 1360, -137 / 2720, 15 / 544],
  [25 / 24, -49 / 48, 125 / 16, -85 / 12],
];
/** Stages are solved nearly to round-off, since the flow is differenced. */
const TOLERANCE = 1e-13;
const MOST_ITERATIONS = 40;
/** A Jacobian is renewed after a stage that needed more iterations than this. */
const PATIENCE = 8;

/** The states at the ends of equal steps, from a start that is not among them. `scale` is the 2-norm of a typical state. */
export function flow(
  problem: SteadyProblem,
  solver: Solvable,
  start: Float64Array,
  time: number,
  steps: number,
  scale: number,
): Float64Array[] {
  const shift = steps / (DIAGONAL * time);
  let solve = solver.linearise(start, shift);

  /** Solves F(y) = shift · M (y − known). */
  function stage(known: Float64Array, guess: Float64Array): Float64Array {
    let [y, last] = [guess, Number.POSITIVE_INFINITY];
    for (let count = 1; count <= MOST_ITERATIONS; count++) {
      const residual = plus(solver.residual(y), -shift, massTimes(problem, plus(y, -1, known)));
      if (!residual.every(Number.isFinite)) break;
      const correction = solve(residual);
      const size = twoNorm(correction) / Math.max(scale, twoNorm(y));
      y = plus(y, -1, correction);
      if (size <= TOLERANCE || (size < 1e3 * TOLERANCE && size > last / 2)) return y;
      if (count % PATIENCE === 0) solve = solver.linearise(y, shift);
      last = size;
    }
    throw new NewtonError(`A step of an orbit did not converge. Use more steps than ${steps}.`, []);
  }

  const states = [start];
  let increments: Float64Array[] = [new Float64Array(start.length)];
  while (states.length <= steps) {
    const x = states[states.length - 1];
    let [y, previous] = [x, increments[increments.length - 1]];
    increments = [];
    for (const weights of STAGES) {
      const known = weights.reduce(
        (sum, weight, n) => plus(sum, weight / DIAGONAL, increments[n]),
        x,
      );
      y = stage(known, plus(known, 1, previous));
      previous = plus(y, -1, known);
      increments.push(previous);
    }
    states.push(y);
  }
  return states.slice(1);
}
