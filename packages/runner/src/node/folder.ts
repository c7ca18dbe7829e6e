import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "@rossby/core";
import { readClassic, requireKnownFormat } from "@rossby/io/internal";
import { fileSource, PARTIAL, reasonFor, writeAtomically } from "@rossby/io/internal/node";
import type { Summary } from "../summary.ts";

/** The files of a run. The checkpoint is the first to be written, and the first to be removed. */
export const FILES = {
  checkpoint: "checkpoint.nc",
  fields: "fields.nc",
  diagnostics: "diagnostics.csv",
  statistics: "statistics.nc",
  trajectories: "trajectories.nc",
  branch: "branch.nc",
  diagram: "branch.csv",
  vtu: "fields.vtu",
  vtuSeries: "fields.pvd",
  sweep: "sweep.json",
  members: "members.csv",
  orbits: "orbits.csv",
  growth: "growth.csv",
  summary: "summary.json",
  report: "report.html",
  animation: "animation.gif",
  curves: "diagnostics.png",
  tracks: "tracks.png",
  budgets: "budgets.png",
  spectra: "spectra.png",
  spectralBudgets: "spectral-budgets.png",
  fluxes: "spectral-fluxes.png",
};

export const mapFile = (view: string): string => `map-${view}.png`;
export const figureFile = (name: string): string => `figure-${name}.png`;
export const vtuFile = (record: number): string => `fields-${String(record).padStart(5, "0")}.vtu`;
export const earlierStatisticsFile = (n: number): string => `statistics-earlier-${n}.nc`;
const NUMBERED = /^((map|figure)-\w+(-\d+)?\.png|statistics-earlier-\d+\.nc|fields-\d{5,}\.vtu)$/;

/** The files in a folder that a run has written. Any others are the user's. */
function resultsIn(folder: string): string[] {
  const fixed = Object.values(FILES).filter((name) => existsSync(join(folder, name)));
  return fixed.length === 0
    ? []
    : [...fixed, ...readdirSync(folder).filter((name) => NUMBERED.test(name))];
}

/** Refuses a folder that holds a result, unless it may be overwritten. */
export function requireVacant(folder: string, force = false): void {
  if (force || resultsIn(folder).length === 0) return;
  throw new InputError(`${folder} already holds a result.`, {
    hint: "Choose another folder, resume that run, or overwrite it with --force.",
  });
}

export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new InputError(`cannot make the folder ${folder}: ${reasonFor(error)}.`);
  }
}

export function removeResults(folder: string): void {
  for (const name of resultsIn(folder)) rmSync(join(folder, name), { force: true });
}

/** Removes what a killed run left half written. */
export function removePartialFiles(folder: string): void {
  const isOurs = (name: string) => Object.values(FILES).includes(name) || NUMBERED.test(name);
  for (const name of readdirSync(folder))
    if (name.endsWith(PARTIAL) && isOurs(name.slice(0, -PARTIAL.length)))
      rmSync(join(folder, name), { force: true });
}

export const writeSummary = (folder: string, summary: Summary): void =>
  writeAtomically(join(folder, FILES.summary), `${JSON.stringify(summary, null, 2)}\n`);

/** The summary of a run, if it has a readable one. */
export function readSummary(folder: string): Summary | undefined {
  const path = join(folder, FILES.summary);
  let summary: Summary | undefined;
  try {
    summary = JSON.parse(readFileSync(path, "utf8")) ?? undefined;
  } catch {
    return undefined;
  }
  requireKnownFormat(path, summary?.format);
  return summary;
}

/** Refuses a folder to which a later release has written, before any of it is changed. */
export function requireKnownFormats(folder: string): void {
  readSummary(folder);
  for (const name of [FILES.fields, FILES.trajectories]) {
    const path = join(folder, name);
    if (existsSync(path)) readClassic(fileSource(path));
  }
}
