export { type FourierTransform, fourierTransform } from "./fourier.ts";
export { fourthOrderCurvature } from "./helmholtz/fourth-order.ts";
export { type Constraints, type Coupling, HelmholtzSolver } from "./helmholtz/solver.ts";
export { coarsening } from "./periodic/coarsening.ts";
export { type CrossSpectra, crossSpectra } from "./periodic/cross-spectra.ts";
export { periodicSolver, type SecondDerivative } from "./periodic/helmholtz.ts";
export {
  type Entries,
  factorOperator,
  layerMixer,
  MULTIPLIERS,
  type Multiplier,
  modalEntries,
  separableOperator,
  WaveOperator,
} from "./periodic/operators.ts";
export {
  type Dealiasing,
  type DealiasingOptions,
  filterFactor,
  Pseudospectral,
  type PseudospectralOptions,
  reachOf,
  takesPart,
} from "./periodic/pseudospectral.ts";
export { type RandomFlowOptions, randomFlow } from "./periodic/random.ts";
export { Rings } from "./periodic/rings.ts";
export type { Spectrum } from "./periodic/spectrum.ts";
export { WaveSpace } from "./periodic/wave-space.ts";

// On Gauss cells.

export { type LdgOptions, ldgLaplacian } from "./ldg/laplacian.ts";
export { type LdgFunction, type LdgModes, ldgModes } from "./ldg/modes.ts";
export { type LdgIterationOptions, ldgIterativeSolver, ldgSolver } from "./ldg/solvers.ts";

// On the levels of a map, and on the sphere.

export {
  IndefiniteError,
  type LevelProblem,
  type LevelSolver,
  levelModes,
} from "./levels/problem.ts";
export { optimalOverRelaxation, relaxOnce } from "./levels/relaxation.ts";
export {
  coupledSolver,
  LEVEL_SOLVERS,
  type LevelSolverOptions,
  modalSolver,
} from "./levels/solver.ts";
export { dominantPeriod, frequencySpectrum, type TimeSeries } from "./series.ts";
export { type SphereSolver, sphereLaplacian, sphereSolver } from "./sphere.ts";
