// The classic NetCDF formats: CDF-1, CDF-2 (64-bit offsets) and CDF-5 (64-bit counts). All are big-endian.
import type { DataType } from "./dataset.ts";

export const TAGS = { dimensions: 10, variables: 11, attributes: 12 };
/** Where the header counts the records. */
export const RECORD_COUNT_OFFSET = 4;

interface TypeFormat {
  code: number;
  bytes: number;
  get(view: DataView, at: number): number;
}

export const TYPES: Record<DataType, TypeFormat> = {
  int8: { code: 1, bytes: 1, get: (view, at) => view.getInt8(at) },
  char: { code: 2, bytes: 1, get: (view, at) => view.getUint8(at) },
  int16: { code: 3, bytes: 2, get: (view, at) => view.getInt16(at) },
  int32: { code: 4, bytes: 4, get: (view, at) => view.getInt32(at) },
  float32: { code: 5, bytes: 4, get: (view, at) => view.getFloat32(at) },
  float64: { code: 6, bytes: 8, get: (view, at) => view.getFloat64(at) },
  uint8: { code: 7, bytes: 1, get: (view, at) => view.getUint8(at) },
  uint16: { code: 8, bytes: 2, get: (view, at) => view.getUint16(at) },
  uint32: { code: 9, bytes: 4, get: (view, at) => view.getUint32(at) },
  int64: { code: 10, bytes: 8, get: (view, at) => Number(view.getBigInt64(at)) },
  uint64: { code: 11, bytes: 8, get: (view, at) => Number(view.getBigUint64(at)) },
};

/** Everything in a file starts on a multiple of four bytes. */
export const padded = (bytes: number): number => Math.ceil(bytes / 4) * 4;

export const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);

/** Random access to a file. */
export interface ByteSource {
  /** Names the file in messages. */
  readonly label: string;
  readonly size: number;
  /** Fewer bytes come back if the file ends first. */
  read(position: number, length: number): Uint8Array;
}
