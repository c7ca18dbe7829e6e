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
export type { ShallowWaterOptions } from "./options.ts";
