// The root package: the layered ocean and the run loop in one install.

export {
  type Heights,
  type HemisphereOptions,
  hemisphere,
  hemisphereModel,
  type RegionalOptions,
  regional,
  regionalModel,
  type SphereOptions,
  sphere,
  sphereModel,
} from "@rossby/atmosphere";

export * from "@rossby/barotropic";

export { BlowUpError, InputError } from "@rossby/core";
export * from "@rossby/coupled";
export { type GasModel, type GasOptions, gasDynamics, gasModel } from "@rossby/gas-dynamics";
export { pressureLevels } from "@rossby/io";
export * from "@rossby/layered";
export { simulate } from "@rossby/runner";
export * from "@rossby/shallow-water";
export {
  type ColumnOptions,
  type ColumnStability,
  columnStability,
  type StratifiedModel,
  type StratifiedOptions,
  stability,
  stratified,
  stratifiedModel,
} from "@rossby/stability";
export * from "@rossby/stationary";
export {
  type Equilibrium,
  type Ocean,
  type OceanOptions,
  thermohaline,
  thermohalineOcean,
} from "@rossby/thermohaline";
