// Results of every format version must open, draw and go on. tooling/stored/write.mjs adds a version's.
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { FORMAT_VERSION } from "@rossby/io/internal";
import { openDataset } from "@rossby/io/node";
import { checkCase, drawReport } from "@rossby/runner/node";
import { expect, test } from "vitest";
import { ROOT, relativeError, scratchFolders } from "../../../tooling/test/support.ts";
import { MODELS } from "../src/models.ts";
import { rossby, summaryOf } from "./support.ts";

const STORED = join(ROOT, "apps/cli/test/stored");
const RESULTS = readdirSync(STORED).flatMap((format) =>
  readdirSync(join(STORED, format)).map((name) => `${format}/${name}`),
);
const newFolder = scratchFolders();

function copyOf(result) {
  const folder = newFolder();
  cpSync(join(STORED, result), folder, { recursive: true });
  return folder;
}

test("every format version is stored, and the present one for every model", () => {
  for (let format = 1; format <= FORMAT_VERSION; format++)
    expect(RESULTS).toContain(`format-${format}/layered`);
  const absent = MODELS.filter(({ name }) => !RESULTS.includes(`format-${FORMAT_VERSION}/${name}`));
  expect(absent.map(({ name }) => name)).toEqual([]);
});

test.each(RESULTS)("%s opens, is drawn, and goes on as an unbroken run did", async (result) => {
  const folder = copyOf(result);
  const { file, variable, stored, change, further } = JSON.parse(
    readFileSync(join(folder, "expected.json"), "utf8"),
  );
  const valuesNow = async () =>
    Array.from((await openDataset(join(folder, file))).variables.get(variable).read());
  const before = await valuesNow();
  expect(before.slice(-stored.length)).toEqual(stored);

  const { title, model, case: resolved } = summaryOf(folder);
  writeFileSync(join(folder, "case.json"), JSON.stringify(resolved));
  const checked = await checkCase(join(folder, "case.json"), { models: MODELS, threads: 1 });
  expect(checked.resolved.model).toBe(model);

  const report = readFileSync(await drawReport(folder), "utf8");
  expect(report).toContain(title.replace(/'.*/, ""));
  expect(report).toContain("data:image/png");
  if (!change) return;

  const command = existsSync(join(folder, "sweep.json"))
    ? ["sweep", "case.json", "--out", "."]
    : ["resume", "."];
  const resumed = await rossby(folder, ...command, "--set", change, "--no-plots", "--quiet");
  expect(resumed).toMatchObject({ code: 0, stderr: "" });
  const after = await valuesNow();
  expect(after.length).toBeGreaterThan(before.length);
  expect(after.slice(0, before.length)).toEqual(before);
  // A later release may add in another order.
  const tolerance = resolved.precision === "float32" ? 1e-4 : 1e-7;
  expect(relativeError(after.slice(-further.length), further)).toBeLessThan(tolerance);
  expect(relativeError(stored, further)).toBeGreaterThan(10 * tolerance);
});

/** Raises the version in JSON, or in the attribute of a NetCDF file: its name, type and count, then a double. */
function raiseVersion(path) {
  const bytes = readFileSync(path);
  if (path.endsWith(".json"))
    return writeFileSync(path, JSON.stringify({ ...JSON.parse(bytes), format: 99 }));
  const { 0: name, index } = /rossby_(format|checkpoint)/.exec(bytes.toString("latin1"));
  bytes.writeDoubleBE(99, index + 4 * Math.ceil(name.length / 4) + 8);
  writeFileSync(path, bytes);
}

test.each([
  ["layered", "checkpoint.nc", "resume"],
  ["layered", "fields.nc", "resume"],
  ["layered", "summary.json", "resume"],
  ["layered", "fields.nc", "plot"],
  ["layered", "statistics.nc", "plot"],
  ["layered", "trajectories.nc", "plot"],
  ["stability", "summary.json", "plot"],
  ["branch", "branch.nc", "resume"],
  ["sweep", "sweep.json", "sweep"],
  ["sweep", "fields.nc", "plot"],
])("%s with a later %s is refused by %s, and left as it is", async (name, file, command) => {
  const folder = copyOf(`format-${FORMAT_VERSION}/${name}`);
  raiseVersion(join(folder, file));
  const contents = () =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => readFileSync(join(folder, entry.name), "latin1"));
  const before = contents();
  const { code, stderr } = await rossby(folder, command, ".");
  expect([code, stderr]).toEqual([
    2,
    expect.stringContaining(
      `${file} has format version 99, and this Rossby reads up to ${FORMAT_VERSION}. Upgrade Rossby.`,
    ),
  ]);
  expect(contents()).toEqual(before);
});
