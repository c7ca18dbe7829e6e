import { InputError } from "@rossby/core";
import { type Dataset, type DatasetVariable, product, requireReadable } from "./dataset.ts";
import { type ByteSource, TYPES, viewOf } from "./format.ts";
import { type Header, isRecordVariable, readHeader, type StoredVariable } from "./header.ts";

/** A writer that streams cannot know its count of records, and leaves all bits set. */
const STREAMING = 2 ** 32 - 1;

function variableOf(source: ByteSource, header: Header, stored: StoredVariable): DatasetVariable {
  const { bytes, get } = TYPES[stored.type];
  const shape = [...stored.shape];
  const strides = shape.map((_, dim) => bytes * product(shape.slice(dim + 1)));
  if (isRecordVariable(stored)) {
    shape[0] = header.counted >= STREAMING ? header.records : header.counted;
    strides[0] = header.recordBytes;
  }
  const cutShort = () =>
    new InputError(`${source.label} is cut short: it ends inside the variable "${stored.name}".`);

  /** The positions of all index combinations of the dimensions from `first` up to `end`. */
  const offsets = (count: readonly number[], first: number, end: number) =>
    count
      .slice(first, end)
      .reduce(
        (outer, length, n) =>
          outer.flatMap((at) => Array.from({ length }, (_, i) => at + i * strides[first + n])),
        [0],
      );

  function read(
    start = shape.map(() => 0) as readonly number[],
    count = shape as readonly number[],
  ): Float64Array {
    if (shape.some((length, dim) => !(start[dim] >= 0 && start[dim] + count[dim] <= length))) {
      throw new RangeError(
        `Indices [${start}] + [${count}] lie outside "${stored.name}", of shape [${shape}].`,
      );
    }
    if (product(count) === 0) return new Float64Array(0);
    const origin = start.reduce((sum, index, dim) => sum + index * strides[dim], stored.begin);
    const reach = (first: number) =>
      count.reduce(
        (sum, length, dim) => sum + (dim < first ? 0 : (length - 1) * strides[dim]),
        bytes,
      );
    if (origin + reach(0) > source.size) throw cutShort();
    requireReadable(source.label, stored.name, count);

    // One read covers the last two dimensions, but never more than one record.
    const inner = Math.max(shape.length - 2, isRecordVariable(stored) ? 1 : 0);
    const last = Math.max(shape.length - 1, inner);
    const [rows, columns = 1] = [offsets(count, inner, last), count[last]];
    const values = new Float64Array(product(count));
    let n = 0;
    for (const slab of offsets(count, 0, inner)) {
      const view = viewOf(source.read(origin + slab, reach(inner)));
      if (view.byteLength < reach(inner)) throw cutShort();
      for (const row of rows)
        for (let i = 0; i < columns; i++) values[n++] = get(view, row + i * bytes);
    }
    return values;
  }

  return { ...stored, shape, read };
}

/** Opens a file in one of the classic NetCDF formats. */
export function readClassic(source: ByteSource): Dataset {
  const header = readHeader(source);
  const variables = new Map(
    header.variables.map((stored) => [stored.name, variableOf(source, header, stored)]),
  );
  return { label: source.label, attributes: header.attributes, variables };
}
