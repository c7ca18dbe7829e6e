import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";
import type { TimeModel } from "@rossby/core";
import { csvLine, type FilePlan, readValues, requireVariable } from "@rossby/io";
import { openDataset, RecordFile, WriteError, writeAtomically } from "@rossby/io/node";
import { FILES } from "./folder.ts";

/** Writes fields.nc, and diagnostics.csv, which repeats its time series. */
export class Recorder {
  private constructor(
    readonly model: TimeModel,
    private readonly file: RecordFile,
    private readonly table: { path: string; columns: string[] },
    /** The time of the last record. */
    public latest: number | undefined,
  ) {}

  /** Opens a folder's output with no more than its first `records` records, or starts it anew. */
  static async open(
    model: TimeModel,
    folder: string,
    plan: FilePlan,
    records: number,
  ): Promise<Recorder> {
    const path = join(folder, FILES.fields);
    const file = existsSync(path) ? new RecordFile(path) : RecordFile.create(path, plan);
    file.truncate(records);

    const dataset = await openDataset(path);
    const columns = file.names.filter((name) => requireVariable(dataset, name).dims.length === 1);
    const series = columns.map((name) => readValues(requireVariable(dataset, name)));
    const rows = Array.from(series[0], (_, record) => series.map((values) => values[record]));
    const table = { path: join(folder, FILES.diagnostics), columns };
    writeAtomically(table.path, [columns, ...rows].map(csvLine).join(""));
    return new Recorder(model, file, table, requireVariable(dataset, "time").read().at(-1));
  }

  get records(): number {
    return this.file.records;
  }

  record(time: number): void {
    const { model, table } = this;
    const scalars: Record<string, number> = { ...model.diagnose(), time, step: model.steps };
    this.file.append((name) => (table.columns.includes(name) ? [scalars[name]] : model.read(name)));
    this.latest = time;
    try {
      appendFileSync(table.path, csvLine(table.columns.map((name) => scalars[name])));
    } catch (error) {
      throw new WriteError(table.path, error);
    }
  }
}
