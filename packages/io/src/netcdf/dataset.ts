import { InputError, suggest } from "@rossby/core";

/** The types in which NetCDF stores values. */
export type DataType =
  | "int8"
  | "char"
  | "int16"
  | "int32"
  | "float32"
  | "float64"
  | "uint8"
  | "uint16"
  | "uint32"
  | "int64"
  | "uint64";

/** The attributes of a dataset or of a variable, by name. */
export type Attributes = Readonly<Record<string, string | readonly number[]>>;

/** An array in a dataset. Its values are read when they are asked for. */
export interface DatasetVariable {
  readonly name: string;
  readonly type: DataType;
  /** The fastest-varying comes last. */
  readonly dims: readonly string[];
  readonly shape: readonly number[];
  readonly attributes: Attributes;
  /** The attributes that the file stores as whole numbers. */
  readonly wholeAttributes?: readonly string[];
  /** The stored numbers of a box of indices, neither unpacked nor masked. Default: all of them. */
  read(start?: readonly number[], count?: readonly number[]): Float64Array;
}

/** A NetCDF file of any format. Values are read only when they are asked for. */
export interface Dataset {
  /** Names the file in messages. */
  readonly label: string;
  readonly attributes: Attributes;
  readonly variables: ReadonlyMap<string, DatasetVariable>;
}

/** How a CSV file is read: as the points of a grid, or as plain columns. */
export type TableLayout = "grid" | "columns";

export const product = (factors: readonly number[]): number =>
  factors.reduce((total, factor) => total * factor, 1);

/** 2 GB of them. */
const MOST_VALUES = 2.5e8;

/** Refuses to read more at once than memory is likely to hold. */
export function requireReadable(label: string, name: string, count: readonly number[]): void {
  if (product(count) <= MOST_VALUES) return;
  throw new InputError(
    `${count.join(" × ")} values of "${name}" in ${label} are needed at once, and the limit is ${MOST_VALUES / 1e6} million.`,
    { hint: "Cut the region out of the file, or use a coarser one." },
  );
}

export function textAttribute({ attributes }: { attributes: Attributes }, name: string): string {
  const value = attributes[name];
  return typeof value === "string" ? value.trim() : "";
}

export function numberAttribute(
  { attributes }: { attributes: Attributes },
  name: string,
): readonly number[] {
  const value = attributes[name] ?? [];
  return typeof value === "string" ? [Number.parseFloat(value)].filter(Number.isFinite) : value;
}

/** A dataset's variable. Throws an input error if there is none of that name. */
export function requireVariable(dataset: Dataset, name: string): DatasetVariable {
  const variable = dataset.variables.get(name);
  if (variable) return variable;
  const hint = suggest(name, [...dataset.variables.keys()]);
  throw new InputError(`${dataset.label} has no variable "${name}".`, { hint });
}

/** What the NetCDF library leaves where nothing was written. */
export const DEFAULT_FILL = 9.969209968386869e36;
const DEFAULT_FILLS: Partial<Record<DataType, number>> = {
  int16: -32767,
  int32: -2147483647,
  int64: -(2 ** 63),
  uint16: 2 ** 16 - 1,
  uint32: 2 ** 32 - 1,
  uint64: 2 ** 64,
  float32: DEFAULT_FILL,
  float64: DEFAULT_FILL,
};
const UNSIGNED_RANGES: Partial<Record<DataType, number>> = {
  int8: 2 ** 8,
  int16: 2 ** 16,
  int32: 2 ** 32,
};

/**
 * The limits of valid stored values. Those of packed whole numbers are whole too; a producer that
 * gives others means the unpacked values, and is ignored.
 */
function validRange(variable: DatasetVariable): [number, number] {
  const { attributes, type, wholeAttributes = [] } = variable;
  const packed = "scale_factor" in attributes || "add_offset" in attributes;
  const limits = (name: string) =>
    packed && !(type.includes("int") && wholeAttributes.includes(name))
      ? []
      : numberAttribute(variable, name);
  const [low = limits("valid_min")[0], high = limits("valid_max")[0]] = limits("valid_range");
  return [low ?? Number.NEGATIVE_INFINITY, high ?? Number.POSITIVE_INFINITY];
}

/** What a negative stored number lacks, if the type stands for the unsigned one that classic files do not have. */
function unsignedWrap(variable: DatasetVariable, highest: number): number {
  const isUnsigned =
    /^true$/i.test(textAttribute(variable, "_Unsigned")) ||
    (variable.type === "int8" && highest > 127 && highest <= 255);
  return isUnsigned ? (UNSIGNED_RANGES[variable.type] ?? 0) : 0;
}

/** Reads values as the CF conventions mean them: unpacked, and NaN where they are missing. */
export function readValues(
  variable: DatasetVariable,
  start?: readonly number[],
  count?: readonly number[],
): Float64Array {
  const [scale = 1] = numberAttribute(variable, "scale_factor");
  const [offset = 0] = numberAttribute(variable, "add_offset");
  const range = validRange(variable);
  const wrap = unsignedWrap(variable, range[1]);
  const meant = (value: number) =>
    variable.type === "float32" ? Math.fround(value) : value < 0 ? value + wrap : value;
  const [fill = (wrap ? undefined : DEFAULT_FILLS[variable.type]) ?? Number.NaN] = numberAttribute(
    variable,
    "_FillValue",
  );
  const missing = [fill, ...numberAttribute(variable, "missing_value")].map(meant);
  const [lowest, highest] = range.map(meant);

  const values = variable.read(start, count);
  for (let n = 0; n < values.length; n++) {
    const stored = values[n] < 0 ? values[n] + wrap : values[n];
    const absent = missing.includes(stored) || stored < lowest || stored > highest;
    values[n] = absent ? Number.NaN : stored * scale + offset;
  }
  return values;
}
