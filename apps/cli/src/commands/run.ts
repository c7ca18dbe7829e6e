import { existsSync } from "node:fs";
import { join, parse, resolve } from "node:path";
import { formatDuration, formatNumber, InputError, requireNumber } from "@rossby/core";
import { parseQuantity } from "@rossby/io";
import { shellWord } from "@rossby/io/internal";
import type { Summary } from "@rossby/runner";
import { holdsSweep } from "@rossby/runner/internal/node";
import { type RunCaseOptions, resumeCase, runCase } from "@rossby/runner/node";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { modelsWith } from "../modules.ts";
import { noticePrinter, printJson, printTable } from "../print.ts";
import { progressBar } from "../progress.ts";

/** runs/NAME, or the first of runs/NAME-2, runs/NAME-3, … that is free. */
export function defaultFolder(name: string, force = false): string {
  const first = join("runs", name);
  let folder = first;
  for (let n = 2; !force && existsSync(folder); n++) folder = `${first}-${n}`;
  return folder;
}

/** Turns Ctrl-C and a scheduler's SIGTERM into a signal. `npm start` passes each on twice, so repeats are ignored. */
export function interruption(): { signal: AbortSignal; release(): void } {
  const controller = new AbortController();
  const abort = () => controller.abort();
  const names = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const name of names) process.on(name, abort);
  return {
    signal: controller.signal,
    release() {
      for (const name of names) process.off(name, abort);
    },
  };
}

/** The command that goes on with the work in a folder. */
export const sequel = (command: string, folder: string, { module = [] }: Flags): string =>
  ["rossby", command, folder, ...module.flatMap((name) => ["--module", name])]
    .map(shellWord)
    .join(" ");

function announce(summary: Summary, out: string, flags: Flags): void {
  const { json, quiet, plots } = flags;
  const reached = `${formatDuration(summary.time)} in ${summary.steps} steps`;
  if (json) printJson(summary);
  if (summary.status === "interrupted" && summary.results.points) {
    console.error(
      `Stopped after ${summary.results.points} points. To go on: ${sequel("resume", out, flags)}`,
    );
  } else if (summary.status === "interrupted" && summary.findings?.length === 0) {
    console.error("Stopped before the answer was found. Nothing was written.");
  } else if (summary.status === "interrupted") {
    console.error(
      `Stopped after ${reached}, with a checkpoint. To go on: ${sequel("resume", out, flags)}`,
    );
  } else if (!json && !quiet) {
    if (summary.findings) printTable(summary.findings.map(({ label, text }) => [label, text]));
    else console.log(`Ran ${reached}, which took ${formatNumber(summary.seconds.stepping)} s.`);
    console.log(`Output: ${resolve(out)}`);
    const { end, note } = (summary.results.statistics ?? {}) as { end?: number; note?: string };
    if (end !== undefined) console.log(`Statistics: ${resolve(out, "statistics.nc")}`);
    if (note) console.log(note);
    if (plots) console.log(`Report: ${resolve(out, "report.html")}`);
  }
}

export async function supervise(
  out: string,
  flags: Omit<Flags, "until">,
  start: typeof resumeCase,
): Promise<number> {
  const models = await modelsWith(flags.module);
  const bar = flags.quiet ? undefined : progressBar();
  const { signal, release } = interruption();
  try {
    const summary = await start({
      ...flags,
      out,
      signal,
      models,
      onNotice: noticePrinter(flags),
      onProgress: bar?.update,
    });
    bar?.stop();
    announce(summary, out, flags);
    return summary.status === "completed" ? EXIT.success : EXIT.interrupted;
  } catch (error) {
    if (
      error instanceof Error &&
      error.name !== "InputError" &&
      existsSync(join(out, "checkpoint.nc"))
    ) {
      const change = error.name === "BlowUpError" ? " --set time.step=…" : "";
      error.message += `\nThe output so far and the last checkpoint are intact. To go on: ${sequel("resume", out, flags)}${change}`;
    }
    throw error;
  } finally {
    bar?.stop();
    release();
  }
}

/** The command that runs a case, or makes one of its analyses. */
export const runner =
  (analysis?: RunCaseOptions["analysis"]) =>
  (name: string, flags: Flags): Promise<number> => {
    const folder = [parse(name).name, flags.point, analysis]
      .filter((part) => part !== undefined)
      .join("-");
    return supervise(flags.out ?? defaultFolder(folder, flags.force), flags, (options) =>
      runCase(name, { ...options, analysis }),
    );
  };

export function resume(folder: string, flags: Flags): Promise<number> {
  if (holdsSweep(folder))
    throw new InputError(`${folder} holds a sweep.`, {
      hint: `To go on: ${sequel("sweep", folder, flags)}`,
    });
  const until = flags.until === undefined ? undefined : parseTime(flags.until, "--until");
  return supervise(folder, flags, (options) => resumeCase({ ...options, until }));
}

export function parseTime(text: string, flag: string): number {
  try {
    return requireNumber(parseQuantity(text, "s"), "nonNegative", []);
  } catch (error) {
    throw error instanceof InputError ? error.at({ place: flag }) : error;
  }
}
