export { thermohaline } from "./definition.ts";
export {
  type Equilibrium,
  type Ocean as ThermohalineOcean,
  type SteppingOptions,
  thermohalineOcean,
} from "./ocean.ts";
export type { NeutralMixing } from "./operators/neutral.ts";
export type { OceanOptions as ThermohalineOptions, Optional, SurfaceField } from "./physics.ts";
export type { InnerCounters } from "./steady/preconditioner.ts";
