export { openBytes } from "./bytes.ts";
export { type FieldContext, type FieldRole, resolveField } from "./case/fields.ts";
export { type FieldSpec, fieldKey, quantity, section } from "./case/keys.ts";
export type { Scope } from "./formula/evaluate.ts";
export type { ReliefReading } from "./gridded/relief.ts";
export type { GriddedOptions } from "./gridded/source.ts";
export {
  type Attributes,
  type Dataset,
  type DatasetVariable,
  type DataType,
  readValues,
  requireVariable,
  type TableLayout,
} from "./netcdf/dataset.ts";
export type { FilePlan, VariablePlan } from "./netcdf/write-classic.ts";
export { parseQuantity } from "./units.ts";
export type { Places } from "./weather/places.ts";
export {
  type PressureLevelOptions,
  type PressureLevels,
  pressureLevels,
} from "./weather/pressure-levels.ts";
