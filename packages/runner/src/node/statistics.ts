import { existsSync, renameSync } from "node:fs";
import { join } from "node:path";
import type { TimeModel } from "@rossby/core";
import type { FilePlan } from "@rossby/io";
import { readClassic } from "@rossby/io/internal";
import { fileSource, RecordFile } from "@rossby/io/internal/node";
import { type Gathered, PERIOD } from "../statistics-file.ts";
import { earlierStatisticsFile, FILES } from "./folder.ts";

/** Replaces a folder's statistics atomically. */
export function writeStatistics(
  folder: string,
  plan: FilePlan,
  { start, end, statistics }: Gathered,
): void {
  const path = join(folder, FILES.statistics);
  const record: Record<string, ArrayLike<number>> = {
    time: [(start + end) / 2],
    [PERIOD]: [start, end],
    ...Object.fromEntries(statistics.map(({ name, values }) => [name, values])),
  };
  RecordFile.create(path, plan, (name) => record[name]);
}

function startIn(path: string): number {
  try {
    return readClassic(fileSource(path)).variables.get(PERIOD)?.read()[0] ?? Number.NaN;
  } catch {
    // Whatever it is, it is not what the model is gathering.
    return Number.NaN;
  }
}

/** Renames a folder's statistics if the model does not go on with them. Returns a notice if it did. */
export function setAsideStatistics(model: TimeModel, folder: string): string[] {
  const path = join(folder, FILES.statistics);
  if (!existsSync(path)) return [];
  if (model.catalogue.statistics?.length && model.read(PERIOD)[0] === startIn(path)) return [];
  let n = 1;
  while (existsSync(join(folder, earlierStatisticsFile(n)))) n++;
  renameSync(path, join(folder, earlierStatisticsFile(n)));
  return [`The earlier statistics have been kept as ${earlierStatisticsFile(n)}.`];
}
