// Writes CDF-2, in which a record can be appended first and counted afterwards.
import { type Attributes, DEFAULT_FILL, product } from "./dataset.ts";
import { padded, TAGS, TYPES, viewOf } from "./format.ts";

/** One variable of a `FilePlan`. */
export interface VariablePlan {
  name: string;
  type: "int8" | "int32" | "float32" | "float64";
  dims: readonly string[];
  attributes?: Attributes;
  /** Its values, unless its first dimension is the record dimension. */
  values?: ArrayLike<number>;
}

/** The contents of a NetCDF file that is to be written. */
export interface FilePlan {
  /** The length of each dimension, with 0 for the record dimension. */
  dimensions: Readonly<Record<string, number>>;
  attributes: Attributes;
  variables: readonly VariablePlan[];
}

/** Padded bytes of some values, with the default fill value for NaN. */
export function encodeValues(
  type: VariablePlan["type"],
  values: ArrayLike<number>,
  {
    first = 0,
    count = values.length,
    buffer = new Uint8Array(padded(count * TYPES[type].bytes)),
  } = {},
): Uint8Array {
  const bytes = buffer
    .subarray(0, padded(count * TYPES[type].bytes))
    .fill(0, count * TYPES[type].bytes);
  const view = viewOf(bytes);
  for (let n = 0; n < count; n++) {
    const value = Number.isNaN(values[first + n]) ? DEFAULT_FILL : values[first + n];
    if (type === "float64") view.setFloat64(8 * n, value);
    else if (type === "float32") view.setFloat32(4 * n, value);
    else if (type === "int32") view.setInt32(4 * n, value);
    else view.setInt8(n, value);
  }
  return bytes;
}

const PIECE = 65_536;

/** The same bytes in pieces, each of which overwrites the last. It spares a copy of a large field. */
export function* encodeInPieces(
  type: VariablePlan["type"],
  values: ArrayLike<number>,
): Generator<Uint8Array> {
  const buffer = new Uint8Array(padded(Math.min(values.length, PIECE) * TYPES[type].bytes));
  for (let first = 0; first < values.length; first += PIECE) {
    yield encodeValues(type, values, {
      first,
      count: Math.min(PIECE, values.length - first),
      buffer,
    });
  }
}

const integers = (...values: number[]) => encodeValues("int32", values);

function text(value: string): Uint8Array[] {
  const bytes = new TextEncoder().encode(value);
  return [integers(bytes.length), bytes, new Uint8Array(padded(bytes.length) - bytes.length)];
}

const list = (tag: number, items: Uint8Array[][]) => [
  integers(items.length > 0 ? tag : 0, items.length),
  ...items.flat(),
];

function attributeList(attributes: Attributes, ownType: VariablePlan["type"]): Uint8Array[] {
  const items = Object.entries(attributes).map(([name, value]) => {
    if (typeof value === "string")
      return [...text(name), integers(TYPES.char.code), ...text(value)];
    const type = name === "_FillValue" ? ownType : "float64";
    return [...text(name), integers(TYPES[type].code, value.length), encodeValues(type, value)];
  });
  return list(TAGS.attributes, items);
}

/** The header, with its variables placed from `dataStart` on: the fixed ones, then one record. */
function encodeHeader(
  { dimensions, attributes, variables }: FilePlan,
  dataStart: number,
): Uint8Array[] {
  const names = Object.keys(dimensions);
  const sizeOf = ({ dims, type }: VariablePlan) =>
    padded(product(dims.map((dim) => dimensions[dim] || 1)) * TYPES[type].bytes);
  const begins = new Map<VariablePlan, number>();
  let next = dataStart;
  for (const variable of variables.toSorted((a, b) => Number(!a.values) - Number(!b.values))) {
    begins.set(variable, next);
    next += sizeOf(variable);
  }
  const entries = variables.map((variable) => {
    const { name, dims, type } = variable;
    const begin = begins.get(variable) ?? 0;
    return [
      ...text(name),
      integers(dims.length, ...dims.map((dim) => names.indexOf(dim))),
      ...attributeList(variable.attributes ?? {}, type),
      integers(TYPES[type].code, sizeOf(variable), Math.floor(begin / 2 ** 32), begin % 2 ** 32),
    ];
  });
  return [
    new TextEncoder().encode("CDF\x02"),
    integers(0),
    ...list(
      TAGS.dimensions,
      names.map((name) => [...text(name), integers(dimensions[name])]),
    ),
    ...attributeList(attributes, "float64"),
    ...list(TAGS.variables, entries),
  ];
}

/** The pieces of a file that has its fixed variables and no records yet. */
export function* encodeClassic(plan: FilePlan): Generator<Uint8Array> {
  const headerBytes = encodeHeader(plan, 0).reduce((sum, piece) => sum + piece.length, 0);
  const header = new Uint8Array(headerBytes);
  let at = 0;
  for (const piece of encodeHeader(plan, headerBytes)) {
    header.set(piece, at);
    at += piece.length;
  }
  yield header;
  for (const { type, values } of plan.variables) if (values) yield* encodeInPieces(type, values);
}
