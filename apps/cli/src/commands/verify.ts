import { join } from "node:path";
import { formatNumber, InputError, suggest } from "@rossby/core";
import { openDataset } from "@rossby/io/node";
import type { Check, Paper } from "@rossby/runner";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { modelsWith } from "../modules.ts";
import { noticePrinter, printJson } from "../print.ts";

async function papersNamed(name: string | undefined, modules?: string[]): Promise<Paper[]> {
  const papers = (await modelsWith(modules)).flatMap((model) => model.papers);
  const chosen = papers.filter((paper) => name === undefined || paper.name === name);
  if (chosen.length > 0) return chosen;
  throw new InputError(`there is no paper "${name}".`, {
    hint: suggest(
      String(name),
      papers.map((paper) => paper.name),
    ),
  });
}

/** Lines appear as their checks finish, so the columns have fixed widths. */
const line = (quantity: string, ...cells: string[]) =>
  `    ${quantity.padEnd(43)} ${cells.map((cell) => cell.padEnd(13)).join("")}`.trimEnd();

function lineOf({ quantity, computed, reference, source, tolerance, pass }: Check): string {
  return line(
    quantity,
    formatNumber(computed, 6),
    formatNumber(reference, 6),
    source,
    formatNumber(tolerance),
    pass ? "pass" : "FAIL",
  );
}

export async function verify(
  name: string | undefined,
  { full = false, data, threads, json, quiet = false, module }: Flags,
): Promise<number> {
  const show = json || quiet ? () => {} : console.log;
  const checks: Check[] = [];
  const sample = async (file: string) => {
    if (data) return openDataset(join(data, file));
    noticePrinter({ quiet })(
      `The checks on real data are left out. Give --data, a folder with ${file}.`,
    );
    return undefined;
  };
  for (const paper of await papersNamed(name, module)) {
    show(
      `${paper.name}: ${paper.citation}\n${line("", "ours", "reference", "its source", "tolerance")}`,
    );
    for await (const check of paper.checks({ full, threads, sample })) {
      if (check.name !== checks.at(-1)?.name) show(`  ${check.name}`);
      show(lineOf(check));
      checks.push(check);
    }
  }
  const failed = checks.filter(({ pass }) => !pass).length;
  if (json) printJson({ checks });
  else console.log(`${checks.length - failed} passed, ${failed} failed`);
  return failed === 0 ? EXIT.success : EXIT.failure;
}
