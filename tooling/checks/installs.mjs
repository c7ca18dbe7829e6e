// Installs Rossby outside the repository in each documented way, and uses it there.
// The git install takes the last commit.

import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT_ENTRIES } from "../api/entries.mjs";
import { runExample } from "./example.mjs";
import { compile, createProject, execute, ROOT } from "./project.mjs";
import { runSamples, samplesOf } from "./samples.mjs";

const scratch = mkdtempSync(join(tmpdir(), "rossby-installs-"));
const { packageManager } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const tarballs = (pattern) =>
  readdirSync(scratch)
    .filter((name) => pattern.test(name))
    .map((name) => join(scratch, name));

const GYRE = `${samplesOf("README.md").find(({ language }) => language === "ts").code}
if (model.ocean.space.workspace.tasksHelped === 0) throw new Error("The second thread did no work.");`;

/** Runs the README's script, a case that needs the coasts, the figures and the fonts, and finds the studio's files. */
function tryOut(project, script) {
  compile(project, { script });
  execute(project, "node", "script.js");
  rmSync(join(project, "gyre"), { recursive: true });
  const small = ["--set", "grid={nx: 64, ny: 40}", "--set", "time.end=50 days"];
  const summary = JSON.parse(
    execute(project, "rossby", "run", "north-atlantic", "--out", "atlantic", "--json", ...small),
  );
  assert.ok(
    summary.diagnostics.max_speed > 0.01 && existsSync(join(project, "atlantic/report.html")),
  );
  execute(project, "rossby", "studio", "--export", "site");
  assert.ok(
    ["index.html", "worker.js", "pictures/stommel.webp"].every((name) =>
      existsSync(join(project, "site", name)),
    ),
  );
}

const fromRoot = GYRE.replace("@rossby/layered", "rossby").replace("@rossby/runner", "rossby");

console.log("From npm pack");
execute(ROOT, "npm", "pack", "--pack-destination", scratch);
tryOut(createProject(join(scratch, "packed"), ...tarballs(/^rossby-\d.*tgz$/)), fromRoot);

console.log("Every entry of the root package, with its types and on one copy of the code");
compile(join(scratch, "packed"), {
  entries: `${ROOT_ENTRIES.map(({ specifier }, n) => `import * as entry${n} from "${specifier}";\nconsole.log(Object.keys(entry${n}).length);`).join("\n")}
import { sspRk3 } from "rossby/integrators";
if (sspRk3 !== entry0.sspRk3) throw new Error("There are two copies of the code.");`,
});
execute(join(scratch, "packed"), "node", "entries.js");

console.log("From a git URL");
tryOut(
  createProject(join(scratch, "cloned"), `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`),
  fromRoot,
);

console.log("Package by package");
execute(
  ROOT,
  "npx",
  "--yes",
  packageManager,
  "--filter",
  "@rossby/*",
  "--filter",
  "!@rossby/tooling",
  "pack",
  "--pack-destination",
  scratch,
);
const project = createProject(join(scratch, "packages"), ...tarballs(/^rossby-[a-z].*tgz$/));
tryOut(project, GYRE);

console.log("A method with nothing but its own dependencies");
const solver = createProject(
  join(scratch, "solver"),
  ...tarballs(/^rossby-(core|linalg|spectral)-.*tgz$/),
);
compile(solver, {
  disc: samplesOf("docs/library.md").findLast(({ language }) => language === "ts").code,
});
assert.ok(Math.abs(Number(execute(solver, "node", "disc.js")) + 0.25) < 0.005);

console.log("A model and a scheme from outside");
runExample(project, join(scratch, "packed/node_modules/.bin/rossby"));

console.log("The samples in the docs");
runSamples(project);
rmSync(scratch, { recursive: true });
