// The results of each paper, kept in a folder so that a long verification can go on after a stop.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeAtomically } from "@rossby/io/internal/node";
import { WriteError } from "@rossby/io/node";
import type { Check } from "@rossby/runner";

export interface PaperResult {
  /** The `buildDigest` of the code that computed it. */
  build: string;
  full: boolean;
  /** The files of sample data that it went without. */
  missing: string[];
  checks: Check[];
}

const scriptsIn = (folder: string): string[] =>
  readdirSync(folder)
    .filter((name) => /\.[jt]s$/.test(name))
    .sort()
    .map((name) => join(folder, name));

/** Of the command's code and of some `modules`. Installed package by package, that code lies in each of them. */
export function buildDigest(modules: readonly string[]): string {
  const own = dirname(fileURLToPath(import.meta.url));
  const scope = dirname(dirname(own));
  const folders =
    basename(scope) === "@rossby"
      ? readdirSync(scope).map((name) => join(scope, name, "dist"))
      : [own];
  const hash = createHash("sha256");
  for (const file of [...folders.sort().filter(existsSync).flatMap(scriptsIn), ...modules])
    hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 12);
}

const fileOf = (folder: string, paper: string) => join(folder, `${encodeURIComponent(paper)}.json`);

/** Nothing, if the paper has no result there that can be read. */
export function readResult(folder: string, paper: string): PaperResult | undefined {
  try {
    const result = JSON.parse(readFileSync(fileOf(folder, paper), "utf8"), (_, value) =>
      value === null ? Number.NaN : value,
    );
    return Array.isArray(result.checks) && Array.isArray(result.missing) ? result : undefined;
  } catch {
    return undefined;
  }
}

/** Makes a folder before the work begins, so that a wrong one is known at once. */
export function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true });
  } catch (error) {
    throw new WriteError(folder, error);
  }
}

export const keepResult = (folder: string, paper: string, result: PaperResult): void =>
  writeAtomically(fileOf(folder, paper), `${JSON.stringify(result, null, 1)}\n`);
