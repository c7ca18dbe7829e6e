import { expect, test } from "vitest";
import { importProblem } from "../checks/imports.mjs";

const dependencies = { "@rossby/core": "", "@rossby/io": "", "@rossby/advection": "" };
const spectral = { name: "@rossby/spectral", dependencies };

test.each([
  ["src/a.ts", "@rossby/core", undefined],
  ["src/node/a.ts", "node:fs", undefined],
  ["src/a.ts", "@rossby/io", "points the wrong way"],
  ["src/a.ts", "@rossby/advection", "points the wrong way"],
  ["src/a.ts", "fs", "needs Node, outside src/node"],
  ["src/a.ts", "./node/b.ts", "needs Node, outside src/node"],
  ["src/a.ts", "@rossby/core/node", "needs Node, outside src/node"],
  ["src/a.ts", "yaml", "is not in package.json"],
  ["src/a.ts", "../../core/src/index.ts", "reaches outside its package"],
])("in %s, importing %s: %s", (file, specifier, problem) =>
  expect(importProblem(spectral, file, specifier)).toBe(problem),
);
