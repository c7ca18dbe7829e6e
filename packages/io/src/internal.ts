// What only Rossby's own packages share. It may change in any release.

export { CaseDocument, parseKey, valueAt, withValue } from "./case/document.ts";
export { formatCase } from "./case/format.ts";
export { fileKeys, namedKey, optional, requireOwnOptions, switchKey } from "./case/keys.ts";
export { validate } from "./case/validate.ts";
export { csvLine } from "./csv.ts";
export { FORMAT_VERSION, requireKnownFormat } from "./format-version.ts";
export { formulaIn, formulaSource } from "./formula/evaluate.ts";
export { calendarOf } from "./gridded/dates.ts";
export { griddedSource } from "./gridded/source.ts";
export { DEFAULT_FILL, textAttribute } from "./netcdf/dataset.ts";
export { readClassic } from "./netcdf/read-classic.ts";
export { encodeClassic } from "./netcdf/write-classic.ts";
export { type FileProfile, readProfile } from "./profile.ts";
export { shellWord } from "./shell.ts";
export { isQuantity } from "./units.ts";
export { formatPressure } from "./weather/pressure-levels.ts";
