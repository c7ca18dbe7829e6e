// Where a case comes from, and the files that it names.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { InputError, suggest } from "@rossby/core";
import type { Dataset } from "@rossby/io";
import { CaseDocument, formatCase } from "@rossby/io/internal";
import { readBytes, readText } from "@rossby/io/internal/node";
import { openDataset } from "@rossby/io/node";
import { definitionOf, type Environment, type ModelDefinition } from "../definition.ts";
import { digestOfFile } from "./digests.ts";
import type { Origin } from "./saved-run.ts";

/** [bytes] */
const LONGEST_CASE = 2e6;
const LARGEST_MESH = 250e6;

/** The models that a case may name, and the changes to make to it. */
export interface CaseOptions {
  /** The models that a case may name. */
  models: readonly ModelDefinition[];
  /** Changes to the case, each `key.path=value` with the value in YAML. */
  set?: readonly string[] | undefined;
  threads?: number | undefined;
  /** Told of each notice as soon as the model is built. */
  onNotice?: ((notice: string) => void) | undefined;
}

/** A case, and the folders in which to look for the files that it names. */
export interface Source {
  document: CaseDocument;
  folders: string[];
}

export function sourceOf(name: string, { models }: CaseOptions): Source {
  const cases = models.flatMap((model) => model.cases);
  const builtIn = cases.find((each) => each.name === name);
  if (builtIn) return { document: new CaseDocument(builtIn.text, name), folders: [resolve()] };
  if (!existsSync(name) && !/[./\\]/.test(name)) {
    throw new InputError(`"${name}" is neither a file nor a built-in case.`, {
      hint: suggest(
        name,
        cases.map((each) => each.name),
      ),
    });
  }
  return {
    document: new CaseDocument(readText(name, LONGEST_CASE), name),
    folders: [resolve(dirname(name))],
  };
}

export interface Reading {
  given: Readonly<Record<string, unknown>>;
  /** Whether its model steps in time. */
  steps: boolean;
  environment: Environment;
  /** A digest of each file that the case has read so far. */
  inputs: Record<string, string>;
}

/** Applies the changes to a case and lends it to `use`. Every input error gets its place in the case. */
export async function reading<T>(
  { document, folders }: Source,
  { models, set = [], threads }: CaseOptions,
  use: (read: Reading) => Promise<T>,
): Promise<T> {
  const inputs: Reading["inputs"] = {};
  const pathOf = (file: string) => {
    // Windows parts folders with a backslash, and macOS stores an accent apart from its letter.
    const slashed = file.replaceAll("\\", "/");
    const names = [file, slashed, slashed.normalize("NFD")];
    const paths = folders.flatMap((folder) => names.map((name) => resolve(folder, name)));
    const path = paths.find((each) => existsSync(each)) ?? paths[0];
    inputs[file] ??= digestOfFile(path);
    return path;
  };
  const datasets = new Map<string, Promise<Dataset>>();
  const environment: Environment = {
    open(file, layout) {
      const dataset = datasets.get(`${layout} ${file}`) ?? openDataset(pathOf(file), layout);
      datasets.set(`${layout} ${file}`, dataset);
      return dataset;
    },
    readText: (file) => readText(pathOf(file)),
    readBytes: (file) => readBytes(pathOf(file), LARGEST_MESH),
    threads,
  };
  try {
    for (const assignment of set) document.set(assignment);
    const given = document.value;
    const steps = definitionOf(models, given).build !== undefined;
    return await use({ given, steps, environment, inputs });
  } catch (error) {
    throw document.locate(error);
  }
}

/** The case that a file in a folder has kept. The folder may have moved since, with its input files or without them. */
export const keptSource = (
  { resolved, folder, relativeFolder }: Origin,
  out: string,
  file: string,
): Source => ({
  document: new CaseDocument(formatCase(resolved), join(out, file)),
  folders: [folder, resolve(out, relativeFolder), resolve()],
});
