import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { InputError } from "@rossby/core";
import { textAttribute } from "@rossby/io/internal";
import { openDataset } from "@rossby/io/node";
import { type ModesOptions, modesAnswer } from "../modes-file.ts";
import type { Summary } from "../summary.ts";
import { analyse } from "./analyse.ts";
import { FILES } from "./folder.ts";
import type { LegOptions } from "./leg.ts";
import { withReport } from "./run.ts";

async function openRun(folder: string, out: string) {
  if (resolve(folder) === resolve(out))
    throw new InputError(`${folder} holds a run, so the modes need another folder.`);
  const path = join(folder, FILES.fields);
  const dataset = existsSync(path) ? await openDataset(path) : undefined;
  if (dataset?.attributes.rossby_format && !dataset.attributes.rossby_content) return dataset;
  throw new InputError(`${folder} holds no run in time.`, {
    hint: `Give the folder of a run, with its ${FILES.fields}.`,
  });
}

/** Finds the proper modes of the runs in some folders, and leaves them with a report in another. */
export async function findModes(
  folders: readonly string[],
  options: ModesOptions & LegOptions & { force?: boolean | undefined },
): Promise<Summary> {
  if (folders.length === 0) throw new InputError("Modes need at least one run.");
  const datasets = await Promise.all(folders.map((folder) => openRun(folder, options.out)));
  const { fields, from, share, modes } = options;
  const model = /^Rossby, (.*) model$/.exec(textAttribute(datasets[0], "source"))?.[1] ?? "unknown";
  const analysis = {
    ...{
      facts: [],
      notices: [],
      seconds: 0,
      resolved: { model, runs: folders, fields, from, share, modes },
    },
    solve: () => modesAnswer(datasets, options),
  };
  const title = `Modes of ${folders.map((folder) => basename(resolve(folder))).join(", ")}`;
  return withReport(await analyse(analysis, { ...options, title }), options);
}
