// The equilibrium from rest, by Newton-Krylov along ramps (Bernsen et al. 2010).

import {
  type KrylovCounters,
  krylovRamping,
  NewtonError,
  type NewtonStep,
  RampError,
  type SteadyState,
} from "@rossby/continuation";
import { newtonKrylovSteps, pseudoTransientSteps, recording } from "@rossby/continuation/internal";
import { days, formatDuration, InputError, type Work, years } from "@rossby/core";
import { forcedBy, type Physics } from "../physics.ts";
import type { InnerCounters } from "./preconditioner.ts";
import { OceanProblem } from "./problem.ts";

export type Counters = KrylovCounters & InnerCounters;

export const noCounts = (): Counters => ({
  newtonSteps: 0,
  residuals: 0,
  iterations: 0,
  innerIterations: 0,
  dynamicsSolves: 0,
});

/** Tolerances are root mean squares of the scaled residual. For T the last is 3e-8 K a year. */
const ALONG = { tolerance: 1e-3, shortestStride: 0.004 };
const SETTLING = {
  tolerance: 1e-7,
  steps: { first: days(100), shortest: days(0.1), longest: years(1e5), most: 200 },
};
const LAST = { tolerance: 1e-9, forcing: 0.01, maxSteps: 25, leastDamping: 0.05 };
/** The forcing is raised under a convective diffusivity of at most this [m²/s]. */
const MILD_CONVECTION = 1;
/** The preconditioner is close to exact, so a solve that takes longer than this is lost. */
const MAX_ITERATIONS = 25;

export function requireSmooth({ targets, vertical }: Physics): void {
  if (targets.length > 0 && vertical.scheme === "step")
    throw new InputError("step is not smooth enough for Newton's method.", {
      key: ["mixing", "convection"],
      hint: "Use rational, which is its smooth form, or tanh.",
    });
}

/** The ramps from rest to an ocean without neutral or energy-based mixing: of its forcing, and then of its convection. */
function rampsTo(physics: Physics) {
  const { vertical, targets } = physics;
  const mild = Math.min(vertical.convective, MILD_CONVECTION);
  const plain = (convective: number): Physics => ({
    ...physics,
    neutral: undefined,
    vertical: { ...vertical, convective, dissipation: undefined },
  });
  const forcing = (share: number) => forcedBy(plain(mild), share);
  const convection = (share: number) => plain(mild * (vertical.convective / mild) ** share);
  if (targets.length === 0) return [{ physicsAt: forcing, stride: 1 }];
  return [
    { physicsAt: forcing },
    ...(mild < vertical.convective
      ? [{ physicsAt: convection, stride: 0.125, longestStride: 0.25 }]
      : []),
  ];
}

/** The ramps, and then Newton's method on the ocean itself. Where either fails, the ocean settles from the last state reached. */
function* searching(physics: Physics, counters: Counters): Work<SteadyState, NewtonStep> {
  const problem = new OceanProblem(physics, counters);
  const options = { counters, maxIterations: MAX_ITERATIONS };
  const polishing = (x: Float64Array) => newtonKrylovSteps(problem, x, { ...options, ...LAST });
  let x: Float64Array = new Float64Array(problem.equations.size);
  try {
    for (const { physicsAt, ...strides } of rampsTo(physics)) {
      const family = (share: number) => new OceanProblem(physicsAt(share), counters);
      ({ x } = yield* krylovRamping(family, x, { ...options, ...strides, ...ALONG }));
    }
    return yield* polishing(x);
  } catch (error) {
    if (!(error instanceof NewtonError)) throw error;
    const reached = error instanceof RampError ? error.x : x;
    const end = yield* pseudoTransientSteps(problem, reached, { ...options, ...SETTLING });
    if (end.settled) return yield* polishing(end.x);
    throw new NewtonError(
      `Newton-Krylov found no steady state, and the ocean did not settle in ${formatDuration(end.elapsed)} of implicit steps. It may have no stable one: try more viscosity or diffusion, and continue from there.`,
      [],
    );
  }
}

/** Finds the unknowns of a steady state, from rest. */
export function* spinningUp(physics: Physics, counters: Counters): Work<SteadyState, NewtonStep> {
  requireSmooth(physics);
  const history: NewtonStep[] = [];
  const { x, error } = yield* recording(searching(physics, counters), history);
  return { x, error, history };
}
