export { decodeText } from "@rossby/core/text";
export { openBytes } from "./bytes.ts";
export { CaseDocument, parseKey, valueAt, withValue } from "./case/document.ts";
export { type FieldContext, type FieldRole, resolveField } from "./case/fields.ts";
export { formatCase } from "./case/format.ts";
export {
  type FieldSpec,
  fieldKey,
  fileKeys,
  namedKey,
  optional,
  quantity,
  requireOwnOptions,
  section,
  switchKey,
} from "./case/keys.ts";
export { validate } from "./case/validate.ts";
export { csvLine } from "./csv.ts";
export { formulaIn, formulaSource, type Scope } from "./formula/evaluate.ts";
export { type Calendar, calendarOf } from "./gridded/dates.ts";
export { type GriddedOptions, griddedSource } from "./gridded/source.ts";
export {
  type Attributes,
  type Dataset,
  type DatasetVariable,
  DEFAULT_FILL,
  readValues,
  requireVariable,
  type TableLayout,
  textAttribute,
} from "./netcdf/dataset.ts";
export type { ByteSource } from "./netcdf/format.ts";
export { readClassic } from "./netcdf/read-classic.ts";
export { encodeClassic, type FilePlan, type VariablePlan } from "./netcdf/write-classic.ts";
export { type FileProfile, type ProfileOptions, readProfile } from "./profile.ts";
export { shellWord } from "./shell.ts";
export { isQuantity, parseQuantity } from "./units.ts";
export type { Places } from "./weather/places.ts";
export {
  formatPressure,
  type PressureLevelOptions,
  type PressureLevels,
  pressureLevels,
} from "./weather/pressure-levels.ts";
