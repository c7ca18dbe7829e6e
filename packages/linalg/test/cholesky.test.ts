import { seededRandom, Workspace } from "@rossby/core";
import { expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { factorCholesky } from "../src/cholesky.ts";

const rowsOf = (entry) => (out, row, first, matrix) => {
  for (let column = first; column <= row; column++) out[column] = entry(row, column, matrix);
};

test.each([1, 2, 3, 4, 5, 17, 64, 131])("solves systems of size %i", (size) => {
  const entry = (i, j, matrix) =>
    Math.exp(-Math.abs(i - j) / (2 + matrix)) * (1 + i / 9) * (1 + j / 9);
  const factors = factorCholesky(new Workspace({ precision: "float32" }), {
    size,
    count: 3,
    fillRow: rowsOf(entry),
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
  expect(() => factorCholesky(new Workspace(), { size: 9, fillRow: rowsOf(entry) })).toThrow(
    /not positive definite.*row 6/,
  );
});

test("skips the zeros before a ragged band", () => {
  const firstColumn = (row) => Math.max(0, row - 1 - ((7 * row) % 11));
  const entry = (i, j) =>
    i === j ? 30 : Math.min(i, j) < firstColumn(Math.max(i, j)) ? 0 : Math.cos(i * j);
  const factors = factorCholesky(new Workspace(), {
    size: 50,
    fillRow: rowsOf(entry),
    firstColumn,
  });
  const x = Float64Array.from({ length: 50 }, seededRandom(1));
  factors.vectors[0].set(
    x.map((_, i) => x.reduce((sum, value, j) => sum + entry(i, j) * value, 0)),
  );
  factors.solve();
  expect(relativeError(factors.vectors[0], x)).toBeLessThan(1e-14);
});
