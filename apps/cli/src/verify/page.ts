// The page of the papers, as Markdown.
import { formatNumber } from "@rossby/core";
import type { Check, Paper } from "@rossby/runner";
import { markdownTable } from "@rossby/runner/internal";
import type { PaperResult } from "./results.ts";

export interface Entry {
  paper: Paper;
  result: PaperResult;
}

export const PAGE_HEADING = "# The papers";

const SOURCES = { published: "published", exact: "exact", computed: "computed reference" };

const LEGEND = `A figure passes if it is within the tolerance of its reference. One that says "at least" or "at most" may be
further off on the good side, and one "in" a range is shown beside the middle of it. A reference is **published** in the paper, as a number or as a claim;
**exact** by mathematics; or a **computed reference**, from another program or method, which the paper does not give.
\`rossby verify NAME\` recomputes one paper.`;

const plain = (text: string) => text.replace(/[\\`*_<[]/g, "\\$&");

function tableOf(checks: readonly Check[]): string {
  const rows = checks.map(({ name, quantity, computed, reference, source, tolerance, pass }, n) => [
    name === checks[n - 1]?.name ? "" : plain(name),
    plain(quantity),
    formatNumber(computed, 6),
    formatNumber(reference, 6),
    SOURCES[source],
    formatNumber(tolerance),
    pass ? "pass" : "**FAIL**",
  ]);
  const header = ["Test", "Figure", "Rossby", "Reference", "Its source", "Tolerance", "Verdict"];
  return markdownTable(header, rows);
}

const listOf = (heading: string, items: readonly string[]) =>
  `**${heading}**${items.length > 0 ? `\n\n${items.map((item) => `- ${item}`).join("\n")}` : ": none known."}`;

/** The paper's own figures and any failures stand in the open, and the others fold away. */
function tablesOf(checks: readonly Check[]): string[] {
  const isOpen = ({ source, quantity, pass }: Check) =>
    source === "published" || quantity.includes("paper:") || !pass;
  const [open, others] = [checks.filter(isOpen), checks.filter((check) => !isOpen(check))];
  if (open.length === 0 || others.length === 0) return [tableOf(checks)];
  const summary = `${others.length} more, against exact and computed references`;
  return [tableOf(open), `<details><summary>${summary}</summary>`, tableOf(others), "</details>"];
}

function sectionOf({ paper: { name, citation, notes }, result }: Entry, build: string): string[] {
  const caveats = [
    !result.full && "The long checks of `--full` are left out.",
    result.missing.length > 0 && `The checks on \`${result.missing.join("`, `")}\` are left out.`,
    result.build !== build && `These figures are from another build, \`${result.build}\`.`,
  ].filter(Boolean);
  return [
    `### ${name}`,
    [`${citation}.`, ...caveats].join(" "),
    ...(notes
      ? [listOf("Misprints", notes.misprints), listOf("Not reproduced", notes.notReproduced)]
      : []),
    ...tablesOf(result.checks),
  ];
}

function tallyOf(checks: readonly Check[]): string {
  const failed = checks.filter(({ pass }) => !pass).length;
  return `${checks.length - failed}/${checks.length}${failed > 0 ? `, **${failed} failing**` : ""}`;
}

const authorsOf = (citation: string) => /^.*?\(\d{4}\)|^[^,]*/.exec(citation)?.[0] ?? "";

/** `build` is the digest of the code that writes the page. */
export function papersPage(entries: readonly Entry[], build: string): string {
  const [papers, others] = [true, false].map((noted) =>
    entries.filter(({ paper }) => Boolean(paper.notes) === noted),
  );
  const overview = [...papers, ...others].map(({ paper: { name, citation, notes }, result }) => [
    `[\`${name}\`](#${name})`,
    notes ? authorsOf(citation) : "",
    notes?.subject ?? "Other checks",
    tallyOf(result.checks),
  ]);
  const full = entries.every(({ result }) => result.full);
  const blocks = [
    PAGE_HEADING,
    `Rossby's figures beside those of its ${papers.length} papers, with their misprints, and what cannot be reproduced and why.
\`rossby verify${full ? " --full" : ""} --page FILE\` wrote this page, with build \`${build}\`. Checks that pass: ${tallyOf(entries.flatMap(({ result }) => result.checks))}.`,
    markdownTable(["NAME", "Paper", "Gives", "Pass"], overview),
    LEGEND,
    "## Paper by paper",
    ...papers.flatMap((entry) => sectionOf(entry, build)),
    ...(others.length > 0 ? ["## Other checks"] : []),
    ...others.flatMap((entry) => sectionOf(entry, build)),
  ];
  return `${blocks.join("\n\n")}\n`;
}
