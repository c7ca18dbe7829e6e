export { coupled } from "./definition.ts";
export { type CoupledModel, coupledModel } from "./model.ts";
export type {
  AirOptions,
  Box as FluidBox,
  CoupledOptions,
  CovarianceOptions,
  FluidLayers,
  FluidOptions,
  FluidStart,
  Forcing as CoupledForcing,
  SeaOptions,
  StatisticsOptions as CoupledStatisticsOptions,
  Wind as CoupledWind,
} from "./options.ts";
export type { Numbers } from "./parameters.ts";
