import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT, scratchFolders } from "../../../tooling/test/support.ts";
import { rossby, withGyre } from "./support.ts";

const scratchFolder = scratchFolders();

test("the threads of a sweep, and its Slurm script, get a model from outside", async () => {
  const folder = withGyre(
    scratchFolder(),
    (text) =>
      `${text.replace("40 days", "4 days")}sweep: { parameters: { friction.viscosity: [100, 300] } }\n`,
  );
  const library = JSON.stringify(pathToFileURL(join(ROOT, "dist/index.js")).href);
  writeFileSync(
    join(folder, "my model.mjs"),
    `import { layered } from ${library};
export default [{ ...layered, name: "mine", cases: [], schema: layered.schema.safeExtend({ model: layered.schema.shape.title }) }];`,
  );
  const flags = ["--set", "model=mine", "--module", "my model.mjs", "--out", "out", "--no-plots"];
  const script = await rossby(folder, "sweep", "gyre.yaml", "--slurm", ...flags);
  expect(script.stdout).toContain(`--module '${join(folder, "my model.mjs")}'`);
  const { code, stderr } = await rossby(folder, "sweep", "gyre.yaml", "--jobs", "1", ...flags);
  expect(code, stderr).toBe(0);
  expect(readFileSync(join(folder, "out/members.csv"), "utf8").match(/completed/g)).toHaveLength(2);
});

test.each([
  ["absent.mjs", undefined, /neither a JavaScript file nor a package/],
  ["broken.mjs", 'throw new Error("No licence")', /cannot be loaded: No licence\./],
  ["empty.mjs", "export const answer = 42", /exports no model/],
  ["half.mjs", 'export default { name: "half", schema: {} }', /"half" lacks a list of cases/],
  [
    "twin.mjs",
    'export default { name: "layered", schema: {}, cases: [], papers: [], build() {} }',
    /"layered" already/,
  ],
])("%s is refused with its cause", async (name, text, cause) => {
  const folder = scratchFolder();
  if (text) writeFileSync(join(folder, name), text);
  const { code, stderr } = await rossby(folder, "list", "--module", name);
  expect(code).toBe(2);
  expect(stderr).toContain(`--module ${name}: `);
  expect(stderr).toMatch(cause);
});
