// Models from outside, which `--module` names. A case file can never name one, so it never runs code.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError } from "@rossby/core";
import type { ModelDefinition } from "@rossby/runner";
import { MODELS } from "./models.ts";

/** The key under which the threads of a sweep find the modules, in their environment data. */
export const MODULES_KEY = "rossby.modules";

const refusal = (name: string, problem: string, hint?: string) =>
  new InputError(problem, { place: `--module ${name}`, hint });

/** The file of a module, given its path or the name of a package that the working folder has. */
export function locateModule(name: string): string {
  try {
    return createRequire(resolve("index.js")).resolve(existsSync(name) ? resolve(name) : name);
  } catch {
    throw refusal(name, "is neither a JavaScript file nor a package that is installed here.");
  }
}

async function exportsOf(name: string): Promise<unknown[]> {
  const file = locateModule(name);
  try {
    return Object.values(await import(pathToFileURL(file).href));
  } catch (error) {
    const hint = /\.[cm]?ts$/.test(file) ? "Compile it to JavaScript first." : undefined;
    const cause = error instanceof Error ? error.message : String(error);
    throw refusal(name, `cannot be loaded: ${cause.replace(/\.?$/, ".")}`, hint);
  }
}

const isDefinition = (value: unknown): value is ModelDefinition =>
  typeof value === "object" && value !== null && "name" in value && "schema" in value;

function requireComplete(name: string, definition: ModelDefinition): void {
  const lacking = [
    !Array.isArray(definition.cases) && "a list of cases",
    !Array.isArray(definition.papers) && "a list of papers",
    !(definition.build ?? definition.analyses ?? definition.steady) && "build, analyses or steady",
  ].find(Boolean);
  if (lacking) throw refusal(name, `the model "${definition.name}" lacks ${lacking}.`);
}

/** The built-in models, and every definition that some modules export, alone or in a list. */
export async function modelsWith(modules: readonly string[] = []): Promise<ModelDefinition[]> {
  const models = [...MODELS];
  for (const name of modules) {
    const definitions = (await exportsOf(name)).flat().filter(isDefinition);
    if (definitions.length === 0)
      throw refusal(name, "exports no model.", "A model's definition has a name and a schema.");
    for (const definition of definitions) {
      if (models.includes(definition)) continue;
      requireComplete(name, definition);
      if (models.some((other) => other.name === definition.name))
        throw refusal(name, `there is a model "${definition.name}" already.`);
      models.push(definition);
    }
  }
  return models;
}
