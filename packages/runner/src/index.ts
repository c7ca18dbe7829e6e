export type { Analysis, AnalysisName, Answer } from "./analysis.ts";
export { boxFrom, coastKeys, coastOf, gridKey, planetOf } from "./basin-keys.ts";
export { startBuiltIn } from "./built-in.ts";
export { type Check, type CheckOptions, checksOf, judge, type Paper } from "./checks.ts";
export { type ColumnContext, columnKey, columnOf, wavenumberKeys } from "./column-key.ts";
export {
  type BuiltInCase,
  type Environment,
  type Fact,
  type ModelDefinition,
  type PreparedCase,
  prepareCase,
  requireUnchanged,
  type Setup,
} from "./definition.ts";
export { boundaryLayerFacts, boxFacts, effortFacts, planetFacts } from "./facts.ts";
export { fastestFacts, growthAnswer, radiiFact } from "./growth-file.ts";
export { mapsAnswer } from "./maps-file.ts";
export { type MeshField, meshAnswer } from "./mesh-file.ts";
export {
  tracerKeys,
  tracerSourceRole,
  wallsKey,
  windFrom,
  windKey,
  windKeys,
} from "./ocean-keys.ts";
export {
  boxAround,
  meshFacts,
  meshKeys,
  meshSizeOf,
  type Outline,
  outlineKeys,
  outlineOf,
  requireOneOutline,
  underKey,
} from "./outline-keys.ts";
export { planetFrom, planetKey } from "./planet-key.ts";
export { type PointContext, pointField } from "./point-field.ts";
export { type RunCase, runKeys, timeKeys } from "./run-keys.ts";
export { schemeKeyOf } from "./scheme-key.ts";
export { type Outcome, type Schedule, type Simulation, simulate } from "./simulate.ts";
export { type Sketch, type SteadyModel, steadyKeys } from "./steady.ts";
export { stepperKey, stepperOf } from "./stepper-key.ts";
export type { Summary } from "./summary.ts";
export { slurmScript } from "./sweep/slurm.ts";
