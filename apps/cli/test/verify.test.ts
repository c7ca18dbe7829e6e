// The page of the papers, with made-up checks in place of the long ones.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { judge } from "@rossby/runner";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { scratchFolders } from "../../../tooling/test/support.ts";
import { verify } from "../src/commands/verify.ts";
import { MODELS } from "../src/models.ts";

const PAPERS = MODELS.flatMap(({ papers }) => papers);
const scratch = scratchFolders();
let [ran, notices, stopAt, flags] = [[], [], undefined, {}];

beforeEach(() => {
  const out = scratch();
  [ran, notices, stopAt] = [[], [], undefined];
  flags = { full: true, out, page: join(out, "docs", "papers.md") };
  vi.spyOn(console, "log").mockImplementation(() => {});
  vi.spyOn(console, "error").mockImplementation((notice) => notices.push(notice));
  for (const paper of PAPERS)
    vi.spyOn(paper, "checks").mockImplementation(async function* ({ sample }) {
      if (paper === stopAt) throw new Error("stopped");
      ran.push(paper.name);
      await sample("wind.nc");
      const figure = { name: "A", reference: 2, tolerance: 0.5 };
      yield judge({ ...figure, quantity: "max |q|", computed: 2.25, source: "published" });
      const computed = paper === PAPERS[1] ? Number.NaN : 2;
      yield judge({ ...figure, quantity: "order", computed, source: "computed" });
    });
});
afterEach(() => vi.restoreAllMocks());

const page = () => readFileSync(flags.page, "utf8");

test("the page has twenty-one papers, each figure with its source, and any failure", async () => {
  expect(await verify(undefined, flags)).toBe(1);
  const [papers, others] = page().split("## Other checks");
  expect([papers, others].map((part) => part.match(/^### /gm).length)).toEqual([21, 3]);
  expect(papers.match(/^\*\*Not reproduced\*\*\n\n- /gm)).toHaveLength(21);
  expect(papers).toContain("| A | max \\|q\\| | 2.25 | 2 | published | 0.5 | pass |");
  expect(papers).toContain("| order | NaN | 2 | computed reference | 0.5 | **FAIL** |");
  expect(papers).toContain("The checks on `wind.nc` are left out.");
  expect(notices.filter((notice) => notice.includes("real data"))).toHaveLength(1);
});

test("a verification that was stopped goes on to the same page", async () => {
  await verify(undefined, { ...flags, out: scratch() });
  const whole = page();
  [ran, stopAt, flags.page] = [[], PAPERS[5], join(flags.out, "again.md")];
  await expect(verify(undefined, flags)).rejects.toThrow("stopped");
  await verify(PAPERS[0].name, flags);
  expect(page).toThrow("ENOENT");
  stopAt = undefined;
  await verify(undefined, flags);
  expect(ran).toEqual(PAPERS.map(({ name }) => name));
  expect(page()).toBe(whole);
});

test("results of other code or other flags are computed again, or named on the page", async () => {
  await verify(undefined, flags);
  const [{ name }] = PAPERS;
  const file = join(flags.out, `${name}.json`);
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, "utf8")), build: "old" }));
  ran = [];
  await verify(undefined, { ...flags, reuse: true });
  expect(ran).toEqual([]);
  expect(page().match(/another build, `old`/g)).toHaveLength(1);
  await verify(undefined, flags);
  expect([ran, page().includes("another build")]).toEqual([[name], false]);
  await verify(name, { ...flags, force: true });
  await verify(name, { ...flags, full: false });
  writeFileSync(file, "{ cut off");
  await verify(name, flags);
  expect(ran).toHaveLength(4);
});

test("the page does not replace another file", async () => {
  const other = join(flags.out, "thesis.md");
  writeFileSync(other, "# My thesis");
  await expect(verify(undefined, { ...flags, page: other })).rejects.toThrow("something else");
  expect(ran).toEqual([]);
});
