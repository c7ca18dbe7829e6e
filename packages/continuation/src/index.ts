export type { Split, SplitResidual } from "./action.ts";
export type { BifurcationKind } from "./bifurcation.ts";
export {
  type BranchEnd,
  type BranchOptions,
  type BranchPoint,
  branches,
  branchesAsync,
} from "./branches.ts";
export type { Range as ParameterRange } from "./curve.ts";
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
  type SteadyState,
} from "./newton.ts";
export {
  type KrylovCounters,
  type KrylovOptions,
  type KrylovProblem,
  type KrylovState,
  newtonKrylov,
} from "./newton-krylov.ts";
export { type Orbit, type OrbitOptions, periodicOrbits, periodicOrbitsAsync } from "./orbits.ts";
export type { Family, SteadyProblem } from "./problem.ts";
export { type QuadraticCoefficients, quadraticSystem } from "./quadratic.ts";
export { homotopy, type RampOptions, ramp, ramping } from "./ramp.ts";
export { type Mode, type Stability, type StabilityOptions, stabilityOf } from "./stability.ts";
export {
  type BifurcationCurveOptions,
  bifurcationCurve,
  type CurvePoint,
} from "./two-parameters.ts";
