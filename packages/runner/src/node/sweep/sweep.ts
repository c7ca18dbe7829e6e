// Runs the members of a case's sweep that are missing, and gathers them all.
import { parse, relative } from "node:path";
import { InputError } from "@rossby/core";
import type { Summary } from "../../summary.ts";
import { memberCase, planSweep } from "../../sweep/plan.ts";
import { now } from "../analyse.ts";
import { checkReading } from "../cases.ts";
import { readSummary } from "../folder.ts";
import type { LegOptions } from "../leg.ts";
import { lockFolder } from "../lock.ts";
import { drawReport } from "../report.ts";
import { type CaseOptions, reading, sourceOf } from "../source.ts";
import {
  finishedIn,
  holdsSweep,
  type Manifest,
  memberFolder,
  readManifest,
  settleFolder,
} from "./folder.ts";
import { gather } from "./gather.ts";
import { runMember } from "./member.ts";
import { type PoolOptions, poolOf } from "./pool.ts";
import { dispatch, type Errand } from "./queue.ts";
import { connect } from "./redis.ts";

/** The options of `sweep`. */
export interface SweepOptions extends CaseOptions, LegOptions, PoolOptions {
  /** redis://…, to hand the members to workers. */
  queue?: string | undefined;
  /** Whether to start anew in a folder that holds a result. */
  force?: boolean | undefined;
}

/** Writes the plan of a case's sweep into its folder, or reads that of a folder that is given as the case. */
async function planned(name: string, options: SweepOptions): Promise<Manifest> {
  if (holdsSweep(name)) {
    if (relative(name, options.out) === "" && !options.set?.length && !options.force)
      return readManifest(name);
    throw new InputError(`${name} holds a sweep, which goes on there as it is.`, {
      hint: "To change it, give its case.",
    });
  }
  const source = sourceOf(name, options);
  const wanted = await reading(source, options, async (read) => {
    const plan = planSweep(options.models, read.given);
    // Setting one member up finds what a schema cannot, and reads the input files.
    await checkReading(
      { ...read, given: memberCase(plan, 0) },
      { ...options, threads: 1 },
      plan.analysis,
    );
    const [folder] = source.folders;
    return {
      ...plan,
      title: String(plan.base.title ?? parse(name).name),
      inputs: read.inputs,
      folder,
      relativeFolder: relative(options.out, folder),
    };
  });
  return settleFolder(options.out, wanted, options.force);
}

const missingFrom = (out: string, { members }: Manifest) => {
  const finished = finishedIn(out);
  return [...members.keys()].filter((member) => !finished.has(member));
};

async function runHere(
  { out, id, missing, refusals, signal, onLeft }: Errand,
  options: PoolOptions,
): Promise<void> {
  const pool = await poolOf(options, missing.length);
  const waiting = missing.values();
  let left = missing.length;
  async function lane(): Promise<void> {
    for (const member of waiting) {
      if (signal?.aborted) return;
      const outcome = await pool.run({ out, id, member });
      if (outcome.status === "refused") refusals.set(member, outcome.error);
      if (outcome.status !== "interrupted") onLeft(--left);
    }
  }
  await Promise.all(Array.from({ length: pool.size }, lane)).finally(pool.close);
}

/** `name` is a built-in case, a case file or the folder of a sweep. The summary's status is `failed` if any member's is. */
export async function sweep(name: string, options: SweepOptions): Promise<Summary> {
  const { out, signal, onProgress, onNotice, plots = true } = options;
  const began = now();
  const connection =
    options.queue === undefined ? undefined : await connect(options.queue, onNotice);
  try {
    if (holdsSweep(out)) lockFolder(out).release();
    const manifest = await planned(name, options);
    const lock = lockFolder(out);
    const heartbeat = setInterval(lock.touch, 5000);
    try {
      const [missing, refusals, started] = [
        missingFrom(out, manifest),
        new Map<number, string>(),
        now(),
      ];
      const onLeft = (count: number) => onProgress?.({ share: 1 - count / missing.length });
      const errand = { out, id: manifest.id, missing, refusals, signal, onLeft, onNotice };
      if (missing.length < manifest.members.length)
        onNotice?.(
          `${manifest.members.length - missing.length} of ${manifest.members.length} members are done already.`,
        );
      if (missing.length > 0)
        await (connection ? dispatch(connection, errand) : runHere(errand, options));
      const summary = await gather(out, manifest, refusals, {
        setup: started - began,
        stepping: now() - started,
      });
      for (const notice of summary.notices) onNotice?.(notice);
      if (plots && summary.status !== "interrupted") await drawReport(out);
      return summary;
    } finally {
      clearInterval(heartbeat);
      lock.release();
    }
  } finally {
    connection?.redis.disconnect();
  }
}

/** Readies a sweep's folder without running anything, and gives the members that are missing. */
export const prepareSweep = async (name: string, options: SweepOptions): Promise<number[]> =>
  missingFrom(options.out, await planned(name, options));

/** Runs one member, as a task of a job array does. Gives its summary, or nothing if it was stopped. */
export async function sweepMember(
  name: string,
  member: number,
  options: SweepOptions,
): Promise<Summary | undefined> {
  const { out, threads, models, signal, onProgress } = options;
  if (options.force)
    throw new InputError("--force would remove the other members too.", {
      hint: `To run one again, remove ${memberFolder(out, member)}.`,
    });
  const { id } = await planned(name, options);
  const outcome = await runMember({ out, id, member, threads }, { models, signal, onProgress });
  if (outcome.status === "refused") throw new InputError(outcome.error);
  return readSummary(memberFolder(out, member));
}
