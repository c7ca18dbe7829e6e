import { fdatasyncSync, ftruncateSync } from "node:fs";
import { InputError } from "@rossby/core";
import { RECORD_COUNT_OFFSET } from "../netcdf/format.ts";
import { isRecordVariable, readHeader, type StoredVariable } from "../netcdf/header.ts";
import {
  encodeClassic,
  encodeInPieces,
  encodeValues,
  type FilePlan,
  type VariablePlan,
} from "../netcdf/write-classic.ts";
import { fileSource, writeAtomically, writeDurably, writePieces } from "./files.ts";

type RecordValues = (name: string) => ArrayLike<number>;

function* encodeWithRecords(plan: FilePlan, records: RecordValues[]): Generator<Uint8Array> {
  const pieces = encodeClassic(plan);
  const header: Uint8Array = pieces.next().value;
  header.set(encodeValues("int32", [records.length]), RECORD_COUNT_OFFSET);
  yield header;
  yield* pieces;
  for (const valuesOf of records)
    for (const { name, type, values } of plan.variables)
      if (!values) yield* encodeInPieces(type, valuesOf(name));
}

/**
 * A classic NetCDF file that grows by records. A record is on the disk before the header counts
 * it, so the file is valid at every moment, whatever happens to the process or the disk.
 */
export class RecordFile {
  readonly #variables: StoredVariable[];
  readonly #recordBytes: number;
  #records: number;

  /** Opens a file that `create` has made. */
  constructor(readonly path: string) {
    const { variables, records, recordBytes } = readHeader(fileSource(path));
    this.#variables = variables.filter(isRecordVariable);
    this.#records = records;
    this.#recordBytes = recordBytes;
    if (this.#variables.length === 0) throw new InputError(`${path} has no records.`);
  }

  /** The file appears with its `first` records, or not at all. */
  static create(path: string, plan: FilePlan, ...first: RecordValues[]): RecordFile {
    writeAtomically(path, encodeWithRecords(plan, first));
    return new RecordFile(path);
  }

  get records(): number {
    return this.#records;
  }

  /** The variables that each record holds. */
  get names(): string[] {
    return this.#variables.map(({ name }) => name);
  }

  /** Adds some records. The variables are asked for one at a time, to hold memory down. */
  append(...records: RecordValues[]): void {
    writeDurably(this.path, "r+", (file) => {
      for (const [n, valuesOf] of records.entries())
        for (const { name, type, begin } of this.#variables) {
          const pieces = encodeInPieces(type as VariablePlan["type"], valuesOf(name));
          writePieces(file, pieces, begin + (this.#records + n) * this.#recordBytes);
        }
      fdatasyncSync(file);
      this.#count(file, this.#records + records.length);
    });
  }

  /** Keeps the first `records` records, and drops all that follows them. */
  truncate(records: number): void {
    writeDurably(this.path, "r+", (file) => {
      this.#count(file, Math.min(records, this.#records));
      fdatasyncSync(file);
      ftruncateSync(file, this.#variables[0].begin + this.#records * this.#recordBytes);
    });
  }

  #count(file: number, records: number): void {
    writePieces(file, [encodeValues("int32", [records])], RECORD_COUNT_OFFSET);
    this.#records = records;
  }
}
