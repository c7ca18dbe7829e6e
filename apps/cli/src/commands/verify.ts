import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { formatNumber, InputError, suggest } from "@rossby/core";
import { readText, writeAtomically } from "@rossby/io/internal/node";
import { openDataset } from "@rossby/io/node";
import type { Check, Paper } from "@rossby/runner";
import { EXIT } from "../exit.ts";
import type { Flags } from "../flags.ts";
import { locateModule, modelsWith } from "../modules.ts";
import { noticePrinter, printJson } from "../print.ts";
import { PAGE_HEADING, papersPage } from "../verify/page.ts";
import {
  buildDigest,
  keepResult,
  makeFolder,
  type PaperResult,
  readResult,
} from "../verify/results.ts";

function papersNamed(papers: readonly Paper[], name: string | undefined): Paper[] {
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

/** Prints a paper's heading, and returns what prints each of its checks. */
function checkPrinter({ name, citation }: Paper, { json, quiet }: Flags): (check: Check) => void {
  const show = json || quiet ? () => {} : console.log;
  show(`${name}: ${citation}\n${line("", "ours", "reference", "its source", "tolerance")}`);
  let test: string | undefined;
  return (check) => {
    if (check.name !== test) show(`  ${check.name}`);
    test = check.name;
    show(lineOf(check));
  };
}

async function compute(paper: Paper, build: string, flags: Flags): Promise<PaperResult> {
  const { full = false, data, threads } = flags;
  const [print, missing, checks] = [checkPrinter(paper, flags), new Set<string>(), [] as Check[]];
  const sample = async (file: string) => {
    if (data) return openDataset(join(data, file));
    missing.add(file);
    return undefined;
  };
  for await (const check of paper.checks({ full, threads, sample })) {
    print(check);
    checks.push(check);
  }
  return { build, full, missing: [...missing], checks };
}

/** Why a kept result does not answer what is asked, if it does not. */
function objectionTo(kept: PaperResult, build: string, { full = false, data, reuse }: Flags) {
  if (kept.full !== full) return `was computed ${kept.full ? "with" : "without"} --full`;
  if (data && kept.missing.length > 0) return "was computed without --data";
  return kept.build === build || reuse ? undefined : "is from another build, which --reuse accepts";
}

/** A paper's result from a folder, or else computed and kept there. */
async function keptResult(paper: Paper, folder: string, build: string, flags: Flags) {
  const kept = flags.force ? undefined : readResult(folder, paper.name);
  const objection = kept && objectionTo(kept, build, flags);
  const say = (state: string) =>
    noticePrinter(flags)(`The result of ${paper.name} in ${folder} ${state}.`);
  if (kept && !objection) {
    say(kept.build === build ? "is used again" : "is used again, though it is from another build");
    kept.checks.forEach(checkPrinter(paper, flags));
    return kept;
  }
  if (kept) say(`${objection}. It is computed again`);
  const result = await compute(paper, build, flags);
  keepResult(folder, paper.name, result);
  return result;
}

function preparePage(page: string): void {
  if (existsSync(page) && !readText(page).startsWith(PAGE_HEADING))
    throw new InputError(`${page} holds something else than a page of the papers.`, {
      hint: "Give another file.",
    });
  makeFolder(dirname(page));
}

/** The page has every paper, so one that was not asked for must be in the folder. */
function writePage(page: string, papers: Paper[], folder: string, build: string, flags: Flags) {
  const entries = papers.flatMap((paper) => {
    const result = readResult(folder, paper.name);
    return result && !objectionTo(result, build, flags) ? { paper, result } : [];
  });
  const lacking = papers.length - entries.length;
  if (lacking === 0) writeAtomically(page, papersPage(entries, build));
  noticePrinter(flags)(
    lacking === 0
      ? `The page is ${page}.`
      : `${page} is not written: ${folder} has no such result for ${lacking} other paper(s).`,
  );
}

export async function verify(name: string | undefined, flags: Flags): Promise<number> {
  const { page, module = [], out: folder = page && join("runs", "verify") } = flags;
  const papers = (await modelsWith(module)).flatMap((model) => model.papers);
  const chosen = papersNamed(papers, name);
  const build = folder ? buildDigest(module.map(locateModule)) : "";
  if (page) preparePage(page);
  if (folder) makeFolder(folder);

  const results: PaperResult[] = [];
  for (const paper of chosen)
    results.push(
      await (folder ? keptResult(paper, folder, build, flags) : compute(paper, build, flags)),
    );
  if (page && folder) writePage(page, papers, folder, build, flags);

  const missing = new Set(results.flatMap((result) => result.missing));
  if (missing.size > 0)
    noticePrinter(flags)(
      `The checks on real data are left out. Give --data, a folder with ${[...missing].join(", ")}.`,
    );
  const checks = results.flatMap((result) => result.checks);
  const failed = checks.filter(({ pass }) => !pass).length;
  if (flags.json) printJson({ checks });
  else console.log(`${checks.length - failed} passed, ${failed} failed`);
  return failed === 0 ? EXIT.success : EXIT.failure;
}
