export { barotropic } from "./definition.ts";
export { type BarotropicFlow, barotropicFlow, type SteadyFlows } from "./flow.ts";
export type { FlowState as BarotropicState } from "./measures/gauges.ts";
export type { BarotropicModel, ModelOptions as BarotropicModelOptions } from "./model.ts";
export type {
  Boundary as BarotropicBoundary,
  FlowOptions as BarotropicOptions,
  Velocity,
} from "./options.ts";
export { type CrankNicolsonOptions, crankNicolson } from "./schemes/crank-nicolson.ts";
export type { ReducedOptions, ReducedScheme, Snapshots } from "./schemes/galerkin.ts";
export type { BarotropicScheme } from "./schemes/scheme.ts";
export { type SemiLagrangianOptions, semiLagrangian } from "./schemes/semi-lagrangian.ts";
export type { StatisticsOptions as BarotropicStatisticsOptions } from "./statistics.ts";
export type { SteadyOptions as BarotropicSteadyOptions } from "./steady.ts";
