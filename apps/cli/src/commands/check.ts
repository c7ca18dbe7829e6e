import { checkCase } from "@rossby/runner/node";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { modelsWith } from "../modules.ts";
import { noticePrinter, printJson, printTable } from "../print.ts";

export async function check(name: string, flags: Flags): Promise<number> {
  const { resolved, facts, notices } = await checkCase(name, {
    ...flags,
    models: await modelsWith(flags.module),
    onNotice: noticePrinter(flags),
  });
  if (flags.json) {
    printJson({
      model: resolved.model,
      ...Object.fromEntries(facts.map((fact) => [fact.name, fact.value])),
      notices,
      case: resolved,
    });
  } else if (!flags.quiet) {
    console.log(`${name} is a valid case of the ${resolved.model} model.\n`);
    printTable(facts.map(({ label, text }) => [label, text]));
  }
  return EXIT.success;
}
