// From a case's text to what its model needs.

import { InputError } from "@rossby/core";
import { decodeText } from "@rossby/core/internal/text";
import { openBytes } from "@rossby/io";
import { CaseDocument } from "@rossby/io/internal";
import type { AnyCase, Environment, ModelDefinition } from "@rossby/runner";
import { validateCase } from "@rossby/runner/internal";
import { CASE_LABEL } from "../problems.ts";
import { type Description, type Files, type GalleryCase, TASKS, type Task } from "../protocol.ts";
import { requireModest } from "./limits.ts";
import { loadAll, loadModel } from "./models.ts";
import { settingsOf } from "./settings.ts";

export type Resolved = AnyCase & Record<string, unknown>;

export interface Reading {
  definition: ModelDefinition;
  given: Readonly<Record<string, unknown>>;
  resolved: Resolved;
}

/** Validates a case's values, and refuses a case that is too large. */
export function resolve(definition: ModelDefinition, given: unknown): Resolved {
  const resolved = validateCase(definition.schema, given);
  requireModest(resolved);
  return resolved as Resolved;
}

/** Lends a case to `use`. Every input error gets its line. */
export async function reading<T>(text: string, use: (read: Reading) => T | Promise<T>): Promise<T> {
  const document = new CaseDocument(text, CASE_LABEL);
  try {
    const given = document.value;
    const definition = await loadModel(given.model);
    return await use({ definition, given, resolved: resolve(definition, given) });
  } catch (error) {
    throw document.locate(error);
  }
}

/** What can be done with a case. Whether one that steps can be steady may depend on its scheme, so its model is asked. */
export async function tasksOf(
  { definition, resolved }: Reading,
  environment: Environment,
): Promise<Task[]> {
  const { build, steady, analyses = {} } = definition;
  const isPosed =
    !build || resolved.continuation || (await steady?.(resolved, environment).catch(() => false));
  const offers: Record<Task, unknown> = {
    run: build,
    steady: analyses.steady ?? (steady && isPosed),
    stability: analyses.stability && (!build || resolved.background || resolved.column),
    continue: steady && resolved.continuation,
  };
  return TASKS.filter((task) => offers[task]);
}

export function describe(
  { definition, resolved }: Reading,
  tasks: Task[],
  wanted: Task | undefined,
): Description {
  const task = wanted && tasks.includes(wanted) ? wanted : tasks[0];
  return { model: definition.name, resolved, settings: settingsOf(definition), tasks, task };
}

/** A case can read the files that were dropped on the page, and no others. */
export function environmentOf(files: Files, threads: number | undefined): Environment {
  function readBytes(file: string): Uint8Array {
    const name = file.split(/[\\/]/).at(-1) ?? file;
    const bytes = files.get(name);
    if (bytes) return bytes;
    throw new InputError(`needs the file ${name}.`, { hint: "Drop it on this page." });
  }
  return {
    open: async (file, layout) => openBytes(readBytes(file), file, layout),
    readText: (file) => decodeText(readBytes(file)),
    readBytes,
    threads,
  };
}

export async function listCases(): Promise<GalleryCase[]> {
  return (await loadAll()).flatMap(({ name: model, cases }) =>
    cases.map((each) => {
      const { title = each.name } = new CaseDocument(each.text, each.name).value;
      return { ...each, model, title: String(title) };
    }),
  );
}
