import { seededRandom, Workspace } from "@rossby/core";
import { expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { factorCholesky } from "../src/index.ts";

test.each([1, 2, 3, 4, 5, 17, 64, 131])("solves systems of size %i", (size) => {
  const entry = (i, j, matrix) =>
    Math.exp(-Math.abs(i - j) / (2 + matrix)) * (1 + i / 9) * (1 + j / 9);
  const factors = factorCholesky(new Workspace({ precision: "float32" }), {
    size,
    count: 3,
    entry,
  });
  const solutions = factors.vectors.map((_, matrix) =>
    Float64Array.from({ length: size }, seededRandom(matrix)),
  );
  for (const [matrix, x] of solutions.entries()) {
    factors.vectors[matrix].set(
      x.map((_, i) => x.reduce((sum, value, j) => sum + entry(i, j, matrix) * value, 0)),
    );
  }
  factors.solve();
  for (const [matrix, x] of solutions.entries())
    expect(relativeError(factors.vectors[matrix], x)).toBeLessThan(1e-12);
});

test("refuses a matrix that is not positive definite", () => {
  const entry = (i, j) => (i === j ? 5.5 - i : 0);
  expect(() => factorCholesky(new Workspace(), { size: 9, entry })).toThrow(
    /not positive definite.*row 6/,
  );
});
