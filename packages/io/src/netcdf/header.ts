import { InputError } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import { requireKnownFormat } from "../format-version.ts";
import { type Attributes, type DataType, product } from "./dataset.ts";
import { type ByteSource, padded, TAGS, TYPES, viewOf } from "./format.ts";

export interface StoredVariable {
  name: string;
  type: DataType;
  dims: string[];
  /** With 0 for the record dimension. */
  shape: number[];
  attributes: Attributes;
  wholeAttributes: string[];
  /** The position of its first value. */
  begin: number;
}

export interface Header {
  attributes: Attributes;
  variables: StoredVariable[];
  /** The records that the header counts. */
  counted: number;
  /** The records that are both counted and whole. */
  records: number;
  recordBytes: number;
}

const CHUNK = 65_536;
const LONGEST_HEADER = 64e6;
/** Of dimensions, variables or attributes. */
const MOST_ITEMS = 100_000;
const MOST_RANK = 32;

class HeaderReader {
  #position = 0;
  #chunk: Uint8Array = new Uint8Array(0);
  #chunkStart = 0;
  readonly version: number;

  constructor(readonly source: ByteSource) {
    this.version = this.#bytes(4)[3];
    if (![1, 2, 5].includes(this.version))
      this.fail(`it claims the unknown version ${this.version}`);
  }

  fail(reason: string): never {
    throw new InputError(`${this.source.label} is a damaged NetCDF file: ${reason}.`);
  }

  #bytes(length: number): Uint8Array {
    const start = this.#position;
    this.#position += padded(length);
    if (this.#position > this.source.size) this.fail("it ends inside its header");
    if (this.#position > LONGEST_HEADER)
      this.fail(`its header is over ${LONGEST_HEADER / 1e6} MB long`);
    if (start + length > this.#chunkStart + this.#chunk.length) {
      this.#chunk = this.source.read(start, Math.max(length, CHUNK));
      this.#chunkStart = start;
    }
    return this.#chunk.subarray(start - this.#chunkStart, start - this.#chunkStart + length);
  }

  integer(wide: boolean): number {
    const { bytes, get } = wide ? TYPES.uint64 : TYPES.uint32;
    return get(viewOf(this.#bytes(bytes)), 0);
  }

  count(): number {
    return this.integer(this.version === 5);
  }

  /** As in C, it ends at a zero. */
  text(): string {
    const bytes = this.#bytes(this.count());
    const end = bytes.indexOf(0);
    return decodeText(bytes.subarray(0, end < 0 ? undefined : end));
  }

  type(): DataType {
    const code = this.integer(false);
    return (
      (Object.keys(TYPES) as DataType[]).find((type) => TYPES[type].code === code) ??
      this.fail(`it has the unknown type ${code}`)
    );
  }

  /** A count, and that many items. */
  repeat<Item>(most: number, item: () => Item): Item[] {
    const count = this.count();
    if (count > most) this.fail(`its header lists ${count} items where ${most} are the limit`);
    return Array.from({ length: count }, item);
  }

  list<Item>(tag: number, item: () => Item): Item[] {
    if (![0, tag].includes(this.integer(false))) this.fail("its header is out of order");
    return this.repeat(MOST_ITEMS, item);
  }

  #attributeValue(type: DataType): string | number[] {
    if (type === "char") return this.text();
    const { bytes, get } = TYPES[type];
    const view = viewOf(this.#bytes(this.count() * bytes));
    return Array.from({ length: view.byteLength / bytes }, (_, n) => get(view, n * bytes));
  }

  attributes(): Pick<StoredVariable, "attributes" | "wholeAttributes"> {
    const all = this.list(TAGS.attributes, () => {
      const [name, type] = [this.text(), this.type()];
      return { name, type, value: this.#attributeValue(type) };
    });
    return {
      attributes: Object.fromEntries(all.map(({ name, value }) => [name, value])),
      wholeAttributes: all.filter(({ type }) => type.includes("int")).map(({ name }) => name),
    };
  }
}

export const isRecordVariable = ({ shape }: StoredVariable): boolean => shape[0] === 0;

/** The bytes of a variable, or of one record of it. */
const slabBytes = ({ shape, type }: StoredVariable) =>
  product(shape.map((length) => length || 1)) * TYPES[type].bytes;

export function readHeader(source: ByteSource): Header {
  const reader = new HeaderReader(source);
  const counted = reader.count();
  const dimensions = reader.list(TAGS.dimensions, () => ({
    name: reader.text(),
    length: reader.count(),
  }));
  const { attributes } = reader.attributes();
  requireKnownFormat(source.label, attributes.rossby_format ?? attributes.rossby_checkpoint);
  const variables = reader.list(TAGS.variables, (): StoredVariable => {
    const name = reader.text();
    const axes = reader.repeat(
      MOST_RANK,
      () => dimensions[reader.count()] ?? reader.fail(`${name} has an unknown dimension`),
    );
    if (axes.slice(1).some(({ length }) => length === 0))
      reader.fail(`the records of ${name} are not along its first dimension`);
    const details = { ...reader.attributes(), type: reader.type() };
    // The stored size overflows for large variables, so it is worked out from the shape instead.
    reader.count();
    const begin = reader.integer(reader.version > 1);
    return {
      name,
      dims: axes.map((axis) => axis.name),
      shape: axes.map((axis) => axis.length),
      ...details,
      begin,
    };
  });

  const perRecord = variables.filter(isRecordVariable);
  // A lone record variable is not padded.
  const recordBytes =
    perRecord.length === 1
      ? slabBytes(perRecord[0])
      : perRecord.reduce((sum, each) => sum + padded(slabBytes(each)), 0);
  const whole = perRecord.map(
    (each) => Math.floor((source.size - each.begin - slabBytes(each)) / recordBytes) + 1,
  );
  return {
    attributes,
    variables,
    recordBytes,
    records: Math.max(
      0,
      whole.reduce((a, b) => Math.min(a, b), counted),
    ),
    counted,
  };
}
