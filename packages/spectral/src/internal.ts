// What only Rossby's own packages share. It may change in any release.

export { fourthOrderCurvature } from "./helmholtz/fourth-order.ts";
export { levelModes } from "./levels/problem.ts";
export { optimalOverRelaxation, relaxOnce } from "./levels/relaxation.ts";
export { LEVEL_SOLVERS } from "./levels/solver.ts";
export { coarsening } from "./periodic/coarsening.ts";
export { type CrossSpectra, crossSpectra } from "./periodic/cross-spectra.ts";
export { periodicSolver } from "./periodic/helmholtz.ts";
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
  filterFactor,
  Pseudospectral,
  type PseudospectralOptions,
  reachOf,
  takesPart,
} from "./periodic/pseudospectral.ts";
export { randomFlow } from "./periodic/random.ts";
export { Rings } from "./periodic/rings.ts";
export type { Spectrum } from "./periodic/spectrum.ts";
export { WaveSpace } from "./periodic/wave-space.ts";
export { dominantPeriod, frequencySpectrum, type TimeSeries } from "./series.ts";
