// Runs one member. Each attempt has a folder of its own, so one that has only stalled can harm no other.
import { randomUUID } from "node:crypto";
import { copyFileSync, existsSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "@rossby/core";
import { CaseDocument } from "@rossby/io/internal";
import { PARTIAL } from "@rossby/io/internal/node";
import { WriteError } from "@rossby/io/node";
import type { ModelDefinition } from "../../definition.ts";
import type { Summary } from "../../summary.ts";
import { memberCase } from "../../sweep/plan.ts";
import { summaryOf } from "../analyse.ts";
import { runSource } from "../cases.ts";
import { FILES, makeFolder, readSummary, writeSummary } from "../folder.ts";
import type { LegOptions } from "../leg.ts";
import { resumeCase } from "../resume-case.ts";
import { readSavedRun } from "../saved-run.ts";
import { type Manifest, memberFolder, nameOf, readManifest } from "./folder.ts";

/** The member of a sweep that a thread is to run. */
export interface MemberTask {
  out: string;
  /** Of the sweep that it must belong to. */
  id: string;
  member: number;
  threads?: number | undefined;
}

/** `refused` is for what may be otherwise next time or elsewhere, such as a missing file or a full disk. */
export type MemberOutcome =
  { status: "finished" | "interrupted" } | { status: "refused"; error: string };

interface Options extends Pick<LegOptions, "signal" | "onProgress"> {
  models: readonly ModelDefinition[];
}

let latest: { out: string; stamp: string; manifest: Manifest } | undefined;

/** A thread reads a large plan once for all its members. */
function manifestFor({ out, id, member }: MemberTask): Manifest {
  const { mtimeMs, ino } = statSync(join(out, FILES.sweep), { throwIfNoEntry: false }) ?? {};
  const stamp = `${ino} ${mtimeMs}`;
  if (latest?.out !== out || latest.stamp !== stamp)
    latest = { out, stamp, manifest: readManifest(out) };
  const { manifest } = latest;
  if (manifest.id !== id) throw new InputError(`${out} holds another sweep now.`);
  if (manifest.settings[manifest.members[member]?.setting]) return manifest;
  throw new InputError(
    `There is no member ${member}: they are 0 to ${manifest.members.length - 1}.`,
  );
}

function attemptsOf(out: string, member: number): string[] {
  return readdirSync(join(out, "attempts"))
    .filter((name) => name.startsWith(`${nameOf(member)}.`))
    .map((name) => join(out, "attempts", name));
}

/** Copies the attempt that has come furthest, and says whether there was one. */
function takeOver(others: string[], own: string): boolean {
  const reached = (folder: string) => readSummary(folder)?.time ?? 0;
  for (const other of others.sort((a, b) => reached(b) - reached(a))) {
    try {
      // The output is never behind the checkpoint, so a copy of it that is made later holds all that the checkpoint needs.
      copyFileSync(join(other, FILES.checkpoint), join(own, FILES.checkpoint));
      for (const name of readdirSync(other).filter(
        (each) => each !== FILES.checkpoint && !each.startsWith(".") && !each.endsWith(PARTIAL),
      ))
        copyFileSync(join(other, name), join(own, name));
      // A steady solve's checkpoint stands for a run of no length, which must not be stepped on.
      if (readSavedRun(own).details.plan.until > 0) return true;
    } catch {
      // It has no checkpoint yet, or it is gone.
    }
    for (const name of readdirSync(own)) rmSync(join(own, name));
  }
  return false;
}

function run(
  manifest: Manifest,
  { out, member, threads = 1 }: MemberTask,
  own: string,
  options: Options,
): Promise<Summary> {
  const settings = { ...options, threads, out: own, plots: false };
  if (
    takeOver(
      attemptsOf(out, member).filter((folder) => folder !== own),
      own,
    )
  )
    return resumeCase(settings);
  const document = new CaseDocument(
    JSON.stringify(memberCase(manifest, member)),
    `member ${member}`,
  );
  const folder = existsSync(manifest.folder)
    ? manifest.folder
    : resolve(out, manifest.relativeFolder);
  return runSource({ document, folders: [folder] }, () => `${manifest.title}, member ${member}`, {
    ...settings,
    analysis: manifest.analysis,
  });
}

/** A failure of the model is a result, which running again would only repeat. */
function noteFailure(error: Error, own: string, { base, title }: Manifest): void {
  if (
    error instanceof InputError ||
    error instanceof WriteError ||
    "syscall" in error ||
    /memory|allocation/i.test(error.message)
  )
    throw error;
  const blank = summaryOf(
    { resolved: { model: String(base.model) }, facts: [], notices: [] },
    undefined,
    title,
    { setup: 0, stepping: 0, output: 0 },
  );
  writeSummary(own, { ...(readSummary(own) ?? blank), status: "failed", error: error.message });
}

async function attempt(task: MemberTask, options: Options): Promise<MemberOutcome> {
  const { out, member } = task;
  const [manifest, result] = [manifestFor(task), memberFolder(out, member)];
  if (existsSync(result)) return { status: "finished" };
  const own = join(out, "attempts", `${nameOf(member)}.${randomUUID()}`);
  for (const folder of [own, join(out, "members")]) makeFolder(folder);
  try {
    const summary = await run(manifest, task, own, options).catch((error) =>
      noteFailure(error, own, manifest),
    );
    if (summary?.status === "interrupted") return { status: "interrupted" };
    manifestFor(task);
    // This fails if another attempt has got there first.
    renameSync(own, result);
  } catch (error) {
    if (!existsSync(join(own, FILES.checkpoint))) rmSync(own, { recursive: true, force: true });
    if (!existsSync(result)) throw error;
  }
  for (const folder of attemptsOf(out, member))
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  return { status: "finished" };
}

/** Does what is left of a member. It never throws. */
export async function runMember(task: MemberTask, options: Options): Promise<MemberOutcome> {
  try {
    return await attempt(task, options);
  } catch (error) {
    return {
      status: "refused",
      error: (error as Error).message.replace(/^member \d+:\d+:\d+: /, ""),
    };
  }
}

/** What the module of a pool's threads must export by default. */
export const memberRunner =
  (models: readonly ModelDefinition[]) =>
  ({ stop, ...task }: MemberTask & { stop: Int32Array }): Promise<MemberOutcome> => {
    const signal = {
      get aborted() {
        return Atomics.load(stop, 0) !== 0;
      },
    };
    return signal.aborted
      ? Promise.resolve({ status: "interrupted" })
      : runMember(task, { models, signal: signal as AbortSignal });
  };
