import { InputError, suggest } from "@rossby/core";
import { CaseDocument } from "@rossby/io";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { MODELS } from "../models.ts";
import { printJson, printTable } from "../print.ts";

const CASES = MODELS.flatMap(({ name: model, cases }) => cases.map((each) => ({ ...each, model })));

export function list(_: string, { json }: Flags): number {
  if (json)
    printJson({ cases: CASES.map(({ name, model, summary }) => ({ name, model, summary })) });
  else printTable(CASES.map(({ name, model, summary }) => [name, model, summary]));
  return EXIT.success;
}

export function init(name: string, { json }: Flags): number {
  const found = CASES.find((each) => each.name === name);
  if (!found)
    throw new InputError(`there is no built-in case "${name}".`, {
      hint: suggest(
        name,
        CASES.map((each) => each.name),
      ),
    });
  if (json) printJson(new CaseDocument(found.text, name).value);
  else process.stdout.write(found.text);
  return EXIT.success;
}
