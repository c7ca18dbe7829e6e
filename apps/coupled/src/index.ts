export { coupled } from "./definition.ts";
export { type CoupledModel, coupledModel } from "./model.ts";
export type { AirOptions, CoupledOptions, SeaOptions } from "./options.ts";
