export { jacobianAction, type Split, type SplitResidual } from "./action.ts";
export type { BifurcationKind } from "./bifurcation.ts";
export {
  type BranchEnd,
  type BranchOptions,
  type BranchPoint,
  branches,
  branchesAsync,
} from "./branches.ts";
export { colouredDifferences, type DifferenceOptions, type Differences } from "./differences.ts";
export { type KrylovRampOptions, krylovRamping, RampError } from "./krylov-ramp.ts";
export {
  amplitudesOf,
  type ModeOptions,
  mergeModes,
  type ProperModes,
  properModes,
  stateFrom,
} from "./modes.ts";
export {
  NewtonError,
  type NewtonOptions,
  type NewtonStep,
  newton,
  recording,
  type SteadyState,
} from "./newton.ts";
export {
  type KrylovCounters,
  type KrylovOptions,
  type KrylovProblem,
  type KrylovState,
  newtonKrylov,
  newtonKrylovSteps,
} from "./newton-krylov.ts";
export { type Orbit, type OrbitOptions, periodicOrbits, periodicOrbitsAsync } from "./orbits.ts";
export { picardSteps } from "./picard.ts";
export type { Family, SteadyProblem } from "./problem.ts";
export { pseudoTransientSteps } from "./pseudo-transient.ts";
export { type QuadraticCoefficients, quadraticSystem } from "./quadratic.ts";
export { homotopy, type RampOptions, ramp, ramping, residueFamily } from "./ramp.ts";
export { type Mode, type Stability, type StabilityOptions, stabilityOf } from "./stability.ts";
export {
  type BifurcationCurveOptions,
  bifurcationCurve,
  type CurvePoint,
} from "./two-parameters.ts";
