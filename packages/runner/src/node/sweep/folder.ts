// A sweep's folder, which many machines may share. It alone says what is done.
//   sweep.json      the plan
//   attempts/N.X/   a run of member N that is under way, or was cut off
//   members/N/      its result, which gets there whole, and once, by a rename
import { createHash, randomUUID } from "node:crypto";
import { existsSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "@rossby/core";
import { FORMAT_VERSION, requireKnownFormat, validate } from "@rossby/io/internal";
import { fileSource, writeAtomically } from "@rossby/io/internal/node";
import * as z from "zod";
import { memberCase, type SweepPlan } from "../../sweep/plan.ts";
import { FILES, makeFolder, removeResults, requireVacant } from "../folder.ts";

const changes = z.record(z.string(), z.unknown());

const manifestSchema = z.object({
  format: z.int().min(1),
  /** Tells its jobs from those of other sweeps, and of an earlier one in this folder. */
  id: z.string().regex(/^[0-9a-f]{16}$/),
  title: z.string(),
  /** Where the case's files are: absolute, and as seen from here. */
  folder: z.string(),
  relativeFolder: z.string(),
  inputs: z.record(z.string(), z.string()),
  base: changes,
  analysis: z.enum(["steady", "stability"]).optional(),
  settings: z.array(changes).min(1),
  members: z
    .array(
      z.object({
        setting: z.int().min(0),
        seed: z.int().optional(),
        perturbation: changes.optional(),
      }),
    )
    .min(1),
});

export type Manifest = z.output<typeof manifestSchema>;

export const nameOf = (member: number): string => String(member).padStart(5, "0");
export const memberFolder = (out: string, member: number): string =>
  join(out, "members", nameOf(member));
export const holdsSweep = (folder: string): boolean => existsSync(join(folder, FILES.sweep));

export function readManifest(out: string): Manifest {
  const path = join(out, FILES.sweep);
  const { read, size } = fileSource(path);
  try {
    const stored = JSON.parse(Buffer.from(read(0, size)).toString());
    requireKnownFormat(FILES.sweep, stored.format);
    return validate(manifestSchema, stored);
  } catch (error) {
    throw error instanceof InputError
      ? error.at({ place: error.key ? path : out })
      : new InputError(`${path} is damaged.`);
  }
}

/** The members that have completed or failed. */
export function finishedIn(out: string): Set<number> {
  const names = existsSync(join(out, "members")) ? readdirSync(join(out, "members")) : [];
  return new Set(names.filter((name) => /^\d+$/.test(name)).map(Number));
}

/** Whether a plan has all of an earlier one's members, under the same numbers. */
function extend(plan: SweepPlan & Pick<Manifest, "inputs">, earlier: Manifest): boolean {
  const text = (of: typeof plan, member: number) =>
    JSON.stringify([memberCase(of, member), of.analysis, of.inputs]);
  return earlier.members.every(
    (_, member) => member < plan.members.length && text(plan, member) === text(earlier, member),
  );
}

function clear(out: string): void {
  for (const folder of ["members", "attempts"].map((name) => join(out, name)).filter(existsSync))
    for (const name of readdirSync(folder).filter((each) => /^\d{5,}(\.|$)/.test(each)))
      rmSync(join(folder, name), { recursive: true, force: true });
  removeResults(out);
}

/** Another task of a job array may have written the plan a moment ago. */
function requireNoResult(out: string): void {
  try {
    requireVacant(out);
    if (finishedIn(out).size > 0)
      throw new InputError(`${out} holds members of an unknown sweep.`, {
        hint: "Choose another folder, or overwrite them with --force.",
      });
  } catch (error) {
    if (!holdsSweep(out)) throw error;
  }
}

/** Makes the folder of a sweep, or takes up the one that is there. */
export function settleFolder(
  out: string,
  wanted: Omit<Manifest, "format" | "id">,
  force = false,
): Manifest {
  makeFolder(out);
  const earlier = holdsSweep(out) && !force ? readManifest(out) : undefined;
  if (earlier && !extend(wanted, earlier))
    throw new InputError(`${out} holds a sweep of another case, or of other input files.`, {
      hint: "Choose another folder, or overwrite it with --force.",
    });
  if (force) clear(out);
  else if (!earlier) requireNoResult(out);
  // Tasks of a job array may all be here at once, and must agree.
  const id =
    earlier?.id ??
    createHash("sha256")
      .update(JSON.stringify([wanted, resolve(out), force && randomUUID()]))
      .digest("hex")
      .slice(0, 16);
  const manifest = { format: FORMAT_VERSION, id, ...wanted } as const;
  const own = join(out, `.${randomUUID()}`);
  writeAtomically(own, JSON.stringify(manifest));
  renameSync(own, join(out, FILES.sweep));
  return manifest;
}
