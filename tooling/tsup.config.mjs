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

export default {
  entry: Object.fromEntries(sources.map((path) => [path.slice("./src/".length, -3), path])),
  format: "esm",
  target: "node20",
  tsconfig: "../../tooling/tsconfig.build.json",
  external: [/^#/],
  removeNodeProtocol: false,
  clean: true,
};
