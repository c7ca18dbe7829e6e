// Builds the package in the working directory. Its entry points are the sources that its
// package.json names under `exports` and `imports`, or for the command its own and that of its threads.
import { readFileSync } from "node:fs";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));

const sourcesIn = (target) =>
  typeof target === "object"
    ? (target["@rossby/source"] ?? Object.values(target).flatMap(sourcesIn))
    : [];

const sources = manifest.bin
  ? ["./src/bin.ts", "./src/member.ts"]
  : sourcesIn([manifest.exports, manifest.imports]);

// The package's own `imports` have no types until this build has made them.
const ownImports = Object.fromEntries(
  Object.entries(manifest.imports ?? {}).map(([name, target]) => [name, sourcesIn(target)]),
);

export default {
  entry: Object.fromEntries(sources.map((path) => [path.slice("./src/".length, -3), path])),
  format: "esm",
  target: "node20",
  tsconfig: "../../tooling/tsconfig.build.json",
  external: [/^#/],
  removeNodeProtocol: false,
  dts: !manifest.bin && { compilerOptions: { baseUrl: ".", paths: ownImports } },
  clean: true,
};
