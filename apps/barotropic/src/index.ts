export { barotropic } from "./definition.ts";
export { type BarotropicFlow, barotropicFlow, type SteadyFlows } from "./flow.ts";
export type { FlowState } from "./measures/gauges.ts";
export type { BarotropicModel, ModelOptions as BarotropicModelOptions } from "./model.ts";
export type { Boundary, FlowOptions } from "./options.ts";
export { type CrankNicolsonOptions, crankNicolson } from "./schemes/crank-nicolson.ts";
export type { ReducedOptions, ReducedScheme, Snapshots } from "./schemes/galerkin.ts";
export type { BarotropicScheme } from "./schemes/scheme.ts";
export { type SemiLagrangianOptions, semiLagrangian } from "./schemes/semi-lagrangian.ts";
