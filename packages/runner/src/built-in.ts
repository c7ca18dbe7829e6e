import { InputError, type TimeModel } from "@rossby/core";
import { CaseDocument, parseKey, validate, withValue } from "@rossby/io/internal";
import type { AnyCase, Environment, ModelDefinition } from "./definition.ts";
import type { RunCase } from "./run-keys.ts";
import { simulate } from "./simulate.ts";

function noFiles(file: string): never {
  throw new InputError(`cannot read ${file} in a built-in case.`);
}

/** Builds a built-in case in memory, for a check. `changes` has values by their key paths, and `null` removes a key. */
export async function startBuiltIn<Case extends AnyCase & RunCase, Model extends TimeModel>(
  { schema, cases }: Pick<ModelDefinition<Case>, "schema" | "cases">,
  build: (resolved: Case, environment: Environment) => Promise<{ model: Model }>,
  name: string,
  changes: Readonly<Record<string, unknown>> = {},
  threads?: number,
) {
  const { value } = new CaseDocument(cases.find((each) => each.name === name)?.text ?? "", name);
  const given = Object.entries(changes).reduce<unknown>(
    (changed, [path, change]) => withValue(changed, parseKey(path) ?? [], change),
    value,
  );
  const resolved = validate(schema, given);
  const { model } = await build(resolved, {
    open: noFiles,
    readText: noFiles,
    readBytes: noFiles,
    threads,
  });
  return {
    model,
    /** Steps on to a time [s], by default the case's end, and stops the model's threads. */
    async finish(until = resolved.time.end): Promise<Model> {
      await simulate(model, { until, step: resolved.time.step });
      model.dispose();
      return model;
    },
  };
}
