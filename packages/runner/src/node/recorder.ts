import { appendFileSync, existsSync } from "node:fs";
import { dirname, join } from "node:path";
import type { TimeModel } from "@rossby/core";
import { type FilePlan, readValues, requireVariable } from "@rossby/io";
import { csvLine } from "@rossby/io/internal";
import { RecordFile, writeAtomically } from "@rossby/io/internal/node";
import { openDataset, WriteError } from "@rossby/io/node";
import { planTracksFile } from "../tracks-file.ts";
import { FILES } from "./folder.ts";
import { recordVtu } from "./vtu.ts";

const openRecords = (path: string, plan: FilePlan) =>
  existsSync(path) ? new RecordFile(path) : RecordFile.create(path, plan);

/**
 * Opens trajectories.nc with its records up to some time, and returns the way to add one. It goes
 * by times and not by the count of fields.nc, so that the loss of one file does not harm the other.
 */
async function openTracks(
  model: TimeModel,
  folder: string,
  { attributes }: FilePlan,
  until: number,
) {
  const { tracks } = model.catalogue;
  if (!tracks) return undefined;
  const { plan, read } = planTracksFile(model, tracks, attributes);
  const file = openRecords(join(folder, FILES.trajectories), plan);
  const times = requireVariable(await openDataset(file.path), "time").read();
  const kept = times.filter((time) => time <= until);
  file.truncate(kept.length);
  return (time: number) => {
    if (time > (kept.at(-1) ?? -1)) file.append((name) => (name === "time" ? [time] : read(name)));
  };
}

/** Writes fields.nc, diagnostics.csv, which repeats its time series, and any trajectories.nc or VTU. */
export class Recorder {
  private constructor(
    readonly model: TimeModel,
    private readonly file: RecordFile,
    private readonly table: { path: string; columns: string[] },
    private readonly recordTracks: ((time: number) => void) | undefined,
    private readonly times: number[],
  ) {}

  /** Opens a folder's output with no more than its first `records` records, or starts it anew. */
  static async open(
    model: TimeModel,
    folder: string,
    plan: FilePlan,
    records: number,
  ): Promise<Recorder> {
    const path = join(folder, FILES.fields);
    const file = openRecords(path, plan);
    file.truncate(records);

    const dataset = await openDataset(path);
    const columns = file.names.filter((name) => requireVariable(dataset, name).dims.length === 1);
    const series = columns.map((name) => readValues(requireVariable(dataset, name)));
    const rows = Array.from(series[0], (_, record) => series.map((values) => values[record]));
    const table = { path: join(folder, FILES.diagnostics), columns };
    writeAtomically(table.path, [columns, ...rows].map(csvLine).join(""));
    const times = Array.from(requireVariable(dataset, "time").read());
    const recordTracks = await openTracks(
      model,
      folder,
      plan,
      Math.max(times.at(-1) ?? 0, model.time),
    );
    return new Recorder(model, file, table, recordTracks, times);
  }

  /** The time of the last record. */
  get latest(): number | undefined {
    return this.times.at(-1);
  }

  get records(): number {
    return this.file.records;
  }

  record(time: number): void {
    const { model, table } = this;
    const scalars: Record<string, number> = { ...model.diagnose(), time, step: model.steps };
    this.file.append((name) => (table.columns.includes(name) ? [scalars[name]] : model.read(name)));
    this.recordTracks?.(time);
    this.times.push(time);
    const fields = this.file.names.filter((name) => !table.columns.includes(name));
    recordVtu(model, dirname(this.file.path), fields, this.times);
    try {
      appendFileSync(table.path, csvLine(table.columns.map((name) => scalars[name])));
    } catch (error) {
      throw new WriteError(table.path, error);
    }
  }
}
