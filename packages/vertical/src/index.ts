export type { Column, Profile } from "./column.ts";
export { type FitOptions, type FittedLayers, fitLayers } from "./fit.ts";
export { type ColumnOptions, type ColumnStability, columnStability } from "./instability/column.ts";
export type { StackStability } from "./instability/layers.ts";
export type { Plane, Survey, Wavenumbers } from "./instability/survey.ts";
export type { Growth } from "./instability/waves.ts";
export { type MeasuredOptions, type Measurements, measuredColumn } from "./profiles/measured.ts";
export type { VerticalScheme } from "./schemes/scheme.ts";
