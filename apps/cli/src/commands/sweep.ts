import { join, parse, resolve } from "node:path";
import { setEnvironmentData } from "node:worker_threads";
import { InputError } from "@rossby/core";
import { slurmScript } from "@rossby/runner/internal";
import { holdsSweep, prepareSweep, sweepMember } from "@rossby/runner/internal/node";
import { sweep as runSweep, type SweepOptions, sweepWorker } from "@rossby/runner/node";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { locateModule, MODULES_KEY, modelsWith } from "../modules.ts";
import { noticePrinter, printJson, printTable } from "../print.ts";
import { progressBar } from "../progress.ts";
import { interruption, sequel } from "./run.ts";

/** The build puts it beside the command. */
const runner = new URL("member.js", import.meta.url);

/** The models, which the threads of the pool then load too. */
function modelsForPool({ module = [] }: Flags) {
  setEnvironmentData(MODULES_KEY, module.map(locateModule));
  return modelsWith(module);
}

async function printScript(
  name: string,
  options: SweepOptions,
  { module = [] }: Flags,
): Promise<number> {
  const missing = await prepareSweep(name, options);
  if (missing.length === 0)
    throw new InputError(`${options.out} lacks no member, so there is nothing to submit.`);
  process.stdout.write(
    slurmScript(
      [process.execPath, process.argv[1]],
      resolve(options.out),
      missing,
      options.threads,
      module.flatMap((each) => ["--module", locateModule(each)]),
    ),
  );
  return EXIT.success;
}

async function runOne(
  name: string,
  member: number,
  options: SweepOptions,
  { json, quiet }: Flags,
): Promise<number> {
  const summary = await sweepMember(name, member, options);
  if (!summary) return EXIT.interrupted;
  if (json) printJson(summary);
  else if (!quiet) console.log(`Member ${member} has ${summary.status}.`);
  if (summary.error) console.error(`error: ${summary.error}`);
  return summary.status === "completed" ? EXIT.success : EXIT.failure;
}

async function runAll(name: string, options: SweepOptions, flags: Flags): Promise<number> {
  const { json, quiet, plots } = flags;
  const summary = await runSweep(name, options);
  if (json) printJson(summary);
  else if (!quiet) {
    printTable((summary.findings ?? []).map(({ label, text }) => [label, text]));
    console.log(`Table: ${resolve(options.out, "members.csv")}`);
    if (plots && summary.status !== "interrupted")
      console.log(`Report: ${resolve(options.out, "report.html")}`);
  }
  if (quiet)
    for (const notice of summary.notices.filter((each) => each.startsWith("Member")))
      console.error(notice);
  if (summary.status === "interrupted")
    console.error(`Stopped. To go on: ${sequel("sweep", options.out, flags)}`);
  return (
    { completed: EXIT.success, interrupted: EXIT.interrupted }[summary.status as string] ??
    EXIT.failure
  );
}

export async function sweep(name: string, flags: Flags): Promise<number> {
  const out = flags.out ?? (holdsSweep(name) ? name : join("runs", `${parse(name).name}-sweep`));
  const models = await modelsForPool(flags);
  const bar = flags.quiet ? undefined : progressBar();
  const { signal, release } = interruption();
  const options = {
    ...flags,
    out,
    runner,
    signal,
    models,
    onNotice: noticePrinter(flags),
    onProgress: bar?.update,
  };
  try {
    if (flags.slurm) return await printScript(name, options, flags);
    return await (flags.member === undefined
      ? runAll(name, options, flags)
      : runOne(name, flags.member, options, flags));
  } finally {
    bar?.stop();
    release();
  }
}

export async function worker(_: string, flags: Flags): Promise<number> {
  const { queue, out = "runs" } = flags;
  if (queue === undefined)
    throw new InputError("A worker needs --queue redis://HOST:PORT, or ROSSBY_QUEUE.");
  const models = await modelsForPool(flags);
  const { signal, release } = interruption();
  const finished = await sweepWorker({
    ...flags,
    queue,
    out,
    runner,
    signal,
    models,
    onNotice: noticePrinter(flags),
  }).finally(release);
  if (flags.json) printJson({ finished });
  return EXIT.success;
}
