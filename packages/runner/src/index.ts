export type { Analysis, AnalysisName, Answer } from "./analysis.ts";
export type { PaperNotes } from "./checks.ts";
export { type Check, type CheckOptions, checksOf, judge, type Paper } from "./checks.ts";
export {
  type Analyser,
  type AnyCase,
  type BuiltInCase,
  type Environment,
  type Fact,
  type ModelDefinition,
  requireUnchanged,
  type Setup,
} from "./definition.ts";
export { mapsAnswer } from "./maps-file.ts";
export type { ModesOptions } from "./modes-file.ts";
export { runKeys } from "./run-keys.ts";
export { type Outcome, type Schedule, type Simulation, simulate } from "./simulate.ts";
export { type Sketch, type SteadyModel, steadyKeys } from "./steady.ts";
export type { Summary } from "./summary.ts";
