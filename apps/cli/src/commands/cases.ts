import { InputError, suggest } from "@rossby/core";
import { CaseDocument } from "@rossby/io/internal";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { modelsWith } from "../modules.ts";
import { printJson, printTable } from "../print.ts";

const casesOf = async ({ module }: Flags) =>
  (await modelsWith(module)).flatMap(({ name: model, cases }) =>
    cases.map((each) => ({ ...each, model })),
  );

export async function list(_: string, flags: Flags): Promise<number> {
  const cases = await casesOf(flags);
  if (flags.json)
    printJson({ cases: cases.map(({ name, model, summary }) => ({ name, model, summary })) });
  else printTable(cases.map(({ name, model, summary }) => [name, model, summary]));
  return EXIT.success;
}

export async function init(name: string, flags: Flags): Promise<number> {
  const cases = await casesOf(flags);
  const found = cases.find((each) => each.name === name);
  if (!found)
    throw new InputError(`there is no built-in case "${name}".`, {
      hint: suggest(
        name,
        cases.map((each) => each.name),
      ),
    });
  if (flags.json) printJson(new CaseDocument(found.text, name).value);
  else process.stdout.write(found.text);
  return EXIT.success;
}
