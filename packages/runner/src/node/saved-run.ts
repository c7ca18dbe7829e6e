import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@rossby/core";
import { type Checkpoint, readCheckpoint, readCheckpointDetails } from "@rossby/io/internal/node";
import type { Schedule } from "../simulate.ts";
import type { Summary } from "../summary.ts";
import { FILES } from "./folder.ts";

/** The case that a model was built from. */
export interface Origin {
  resolved: unknown;
  /** The folder that its file names are relative to: absolute, and as seen from the output. */
  folder: string;
  relativeFolder: string;
  /** A digest of each file that it read. */
  inputs: Record<string, string>;
}

/** What a run does. A checkpoint keeps it, so that a resumed run does the same. */
export interface RunPlan extends Schedule {
  /** Heads the report. Default: the name of the folder. */
  title?: string | undefined;
  /** The fields to write. Default: the model's choice. */
  fields?: readonly string[] | undefined;
  /** Points (x, y) [m] at which the summary gives the final fields. */
  probes?: readonly (readonly [number, number])[] | undefined;
  /** @internal */
  origin?: Origin | undefined;
}

/** What a checkpoint holds besides the model's state. */
export interface RunDetails {
  model: string;
  /** A digest of each axis and constant of the model, which a resumed one must share. */
  constants: Record<string, string>;
  plan: RunPlan;
  /** How many records of fields.nc lead up to this state. */
  records: number;
  /** The time of the last of them. */
  latest?: number | undefined;
  seconds: Summary["seconds"];
  /** Remarks on what was changed when the run was resumed. */
  history: string[];
}

export function readSavedRun(folder: string): Checkpoint<RunDetails> {
  return readCheckpoint(requireCheckpoint(folder));
}

/** Leaves the state on the disk. */
export const readSavedPlan = (folder: string): RunPlan =>
  readCheckpointDetails<RunDetails>(requireCheckpoint(folder)).plan;

export function requireCheckpoint(folder: string): string {
  const path = join(folder, FILES.checkpoint);
  if (existsSync(path)) return path;
  throw new InputError(`${folder} has no ${FILES.checkpoint}, so there is nothing to resume.`, {
    hint: "Give the output folder of a run. One that was stopped before its first step can simply be run again.",
  });
}
