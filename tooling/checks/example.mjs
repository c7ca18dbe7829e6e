// Follows examples/porous/README.md in a project that has the packages installed.
import assert from "node:assert/strict";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, execute, ROOT } from "./project.mjs";
import { samplesOf } from "./samples.mjs";

/** `otherCommand` is a `rossby` that is installed elsewhere, with its own copy of the packages. */
export function runExample(project, otherCommand) {
  cpSync(join(ROOT, "examples/porous"), join(project, "porous"), { recursive: true });
  compile(project, { example: 'export * from "./porous/index.js";' });
  for (const { code } of samplesOf("examples/porous/README.md"))
    execute(project, "sh", "-ec", code);
  assert.ok(existsSync(join(project, "rolls/map-theta.png")));

  const rossby = (...args) => execute(project, otherCommand, ...args, "--module", "example.js");
  const unbroken = JSON.parse(
    rossby("run", "rolls", "--set", "time.end=0.4", "--no-plots", "--json"),
  );
  const resumed = JSON.parse(readFileSync(join(project, "rolls/summary.json"), "utf8"));
  assert.ok(resumed.diagnostics.amplitude > 0.2);
  assert.deepEqual(resumed.diagnostics, unbroken.diagnostics);

  writeFileSync(join(project, "mistaken.yaml"), rossby("init", "rolls").replace("cos(", "coss("));
  assert.throws(() => rossby("check", "mistaken.yaml"), /mistaken\.yaml:6:.*initial.*coss/);
}
