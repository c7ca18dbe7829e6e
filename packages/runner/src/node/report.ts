import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "@rossby/core";
import { type Dataset, requireVariable } from "@rossby/io";
import { writeAtomically } from "@rossby/io/internal/node";
import { openDataset } from "@rossby/io/node";
import type { Output } from "../report/page.ts";
import { FILES, readSummary } from "./folder.ts";

/** One of a run's files, if it is there and has a record. */
async function openRecords(folder: string, name: string): Promise<Dataset | undefined> {
  const path = join(folder, name);
  const dataset = existsSync(path) ? await openDataset(path) : undefined;
  const filled = dataset?.attributes.rossby_format && requireVariable(dataset, "time").shape[0] > 0;
  return filled ? dataset : undefined;
}

async function openOutput(folder: string): Promise<Output> {
  const [fields, statistics, trajectories] = await Promise.all(
    [FILES.fields, FILES.statistics, FILES.trajectories].map((name) => openRecords(folder, name)),
  );
  if (fields) return { fields, statistics, trajectories };
  throw new InputError(`${folder} has no output to draw.`, {
    hint: `Give the folder of a run, with its ${FILES.fields}.`,
  });
}

/** Draws the figures, the animation and the report of the run in a folder. Returns the report's path. */
export async function drawReport(folder: string): Promise<string> {
  const [path, fields] = [FILES.report, FILES.fields].map((name) => join(folder, name));
  const summary = readSummary(folder) ?? { title: basename(resolve(folder)) };
  const dataset = existsSync(fields) ? await openDataset(fields) : undefined;
  // The drawing libraries take a while to load, and many runs never need them.
  const load = () => Promise.all([import("./pictures.ts"), import("../report/page.ts")]);
  if (dataset?.attributes.rossby_content) {
    const [{ drawAnswer }, { answerPageOf }] = await load();
    writeAtomically(path, answerPageOf(dataset, await drawAnswer(dataset, folder), summary));
  } else {
    const output = await openOutput(folder);
    const [{ drawPictures }, { pageOf }] = await load();
    writeAtomically(path, pageOf(output, await drawPictures(output, folder), summary));
  }
  return path;
}
