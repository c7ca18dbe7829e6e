export {
  hlle,
  type Limiter,
  type RiemannSolver,
  roe,
  type WaterState,
  type Wave,
} from "@rossby/advection";
export { shallowWater } from "./definition.ts";
export { type ShallowWaterModel, shallowWaterModel } from "./model.ts";
export type {
  Friction as ShallowWaterFriction,
  Pollutant,
  ShallowWaterOptions,
  WaterScheme as ShallowWaterScheme,
  Wind as ShallowWaterWind,
} from "./options.ts";
