export { betaPlane, days, hours, km, years } from "@rossby/core";
export {
  type Column,
  type ColumnOptions,
  type ColumnStability,
  columnStability,
  type Growth,
  measuredColumn,
} from "@rossby/vertical";
export { stability } from "./linear/definition.ts";
export { stratified } from "./stratified/definition.ts";
export { type StratifiedModel, stratifiedModel } from "./stratified/model.ts";
export type { StratifiedOptions, StratifiedScheme, StratifiedStart } from "./stratified/options.ts";
