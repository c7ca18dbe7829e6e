export type { Analysis, AnalysisName, Answer } from "./analysis.ts";
export {
  boxFrom,
  coastKeys,
  coastOf,
  gridKey,
  gridKeys,
  planetOf,
  regionKeys,
  reliefKeys,
} from "./basin-keys.ts";
export { startBuiltIn } from "./built-in.ts";
export {
  type Check,
  type CheckOptions,
  checksOf,
  judge,
  type Paper,
  type PaperNotes,
} from "./checks.ts";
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
export { cflKey, dealiasKeys, layerFieldsKey, layerKey, modeKey, noiseKey } from "./flow-keys.ts";
export { fastestFacts, growthAnswer, radiiFact } from "./growth-file.ts";
export { mapsAnswer } from "./maps-file.ts";
export { type MeshField, meshAnswer } from "./mesh-file.ts";
export {
  frictionKeys,
  stressKeys,
  tracerKeys,
  tracerSourceRole,
  wallsKey,
  windFrom,
  windKey,
} from "./ocean-keys.ts";
export {
  boxAround,
  gradeChoices,
  meshFacts,
  meshKeys,
  meshSizeOf,
  type Outline,
  outlineKeys,
  outlineOf,
  requireOneOutline,
  underKey,
} from "./outline-keys.ts";
export {
  boxKey,
  earthPlaceKey,
  lengthsKey,
  lineKey,
  type Project,
  placeKey,
  pointAt,
  pointsAt,
} from "./place-key.ts";
export { globeKey, planetFrom, planetKey } from "./planet-key.ts";
export { type PointContext, pointField } from "./point-field.ts";
export {
  float64Key,
  outputKey,
  type RunCase,
  runKeys,
  statisticsStartKey,
  timeKey,
} from "./run-keys.ts";
export { type Outcome, type Schedule, type Simulation, simulate } from "./simulate.ts";
export { type Sketch, type SteadyModel, steadyKeys } from "./steady.ts";
export { stepperKey, stepperOf } from "./stepper-key.ts";
export { stretchedGridOf, stretchKey } from "./stretch-key.ts";
export type { Summary } from "./summary.ts";
export { slurmScript } from "./sweep/slurm.ts";
