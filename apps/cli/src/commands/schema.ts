import { caseJsonSchema, caseReference, definitionOf } from "@rossby/runner/internal";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { modelsWith } from "../modules.ts";
import { printJson } from "../print.ts";

export async function schema(model: string | undefined, flags: Flags): Promise<number> {
  const all = await modelsWith(flags.module);
  const models = model === undefined ? all : [definitionOf(all, { model })];
  if (flags.markdown) process.stdout.write(caseReference(models));
  else printJson(caseJsonSchema(models));
  return EXIT.success;
}
