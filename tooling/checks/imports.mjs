// Checks the rules on imports that docs/architecture.md states.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";

/** A workspace may import only from lower tiers. Methods know nothing of files or case keys. */
const TIERS = [
  ["core"],
  ["linalg", "integrators", "mesh"],
  ["spectral", "advection", "vertical", "fem", "meshfree", "continuation", "adjoint"],
  ["io", "plot"],
  ["runner"],
  [
    "layered",
    "stability",
    "stationary",
    "thermohaline",
    "barotropic",
    "shallow-water",
    "gas-dynamics",
    "atmosphere",
  ],
  ["coupled"],
  ["studio"],
  ["cli"],
];

const tierOf = (name) => TIERS.findIndex((names) => names.includes(name.replace("@rossby/", "")));
const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
const needsNode = (path) => path.split(/[\\/]/).includes("node");

/** What is wrong with one import, if anything. `file` is relative to the workspace's folder. */
export function importProblem(manifest, file, specifier) {
  const mayUseNode = needsNode(file) || Boolean(manifest.bin);
  if (specifier.startsWith("#")) return undefined;
  if (specifier.startsWith(".")) {
    const target = join(dirname(file), specifier);
    if (target.split(sep)[0] === "..") return "reaches outside its package";
    return needsNode(target) && !mayUseNode ? "needs Node, outside src/node" : undefined;
  }
  if ((isBuiltin(specifier) || needsNode(specifier)) && !mayUseNode)
    return "needs Node, outside src/node";
  if (isBuiltin(specifier)) return undefined;
  const name = packageOf(specifier);
  if (!(name in { ...manifest.dependencies, ...manifest.devDependencies }))
    return "is not in package.json";
  return name.startsWith("@rossby/") && tierOf(name) >= tierOf(manifest.name)
    ? "points the wrong way"
    : undefined;
}

const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

function* problemsIn(folder, root) {
  const manifest = readManifest(folder);
  if (tierOf(manifest.name) < 0) yield `${folder} has no tier in tooling/checks/imports.mjs`;
  for (const [name, range] of Object.entries(manifest.dependencies ?? {})) {
    const bundled = name.startsWith("@rossby/");
    if (!bundled && root.dependencies[name] !== range)
      yield `the root package.json must list ${name}@${range}, as ${folder} does`;
  }
  for (const file of readdirSync(join(folder, "src"), { recursive: true }).filter((name) =>
    /(?<!\.d)\.ts$/.test(name),
  )) {
    const path = join(folder, "src", file);
    for (const { fileName } of ts.preProcessFile(readFileSync(path, "utf8")).importedFiles) {
      const problem = importProblem(manifest, join("src", file), fileName);
      if (problem) yield `${path}: "${fileName}" ${problem}`;
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folders = ["packages", "apps"].flatMap((group) =>
    readdirSync(group).map((name) => join(group, name)),
  );
  const problems = folders.flatMap((folder) => [...problemsIn(folder, readManifest("."))]);
  console.log(
    problems.join("\n") || `The imports of ${folders.length} workspaces follow the rules.`,
  );
  process.exitCode = problems.length > 0 ? 1 : 0;
}
