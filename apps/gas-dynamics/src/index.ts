export { exactRiemann, type GasState } from "@rossby/advection";
export type {
  Boundaries as GasBoundaries,
  Boundary as GasBoundary,
  Outside as GasOutside,
} from "./boundaries.ts";
export { gasDynamics } from "./definition.ts";
export type { GasFields } from "./given.ts";
export type { GasGridOptions } from "./grid.ts";
export { type GasModel, type GasOptions, gasModel } from "./model.ts";
