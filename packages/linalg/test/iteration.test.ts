import { seededRandom, Workspace } from "@rossby/core";
import { describe, expect, test } from "vitest";
import { relativeError } from "../../../tooling/test/support.ts";
import { arraySpace, ConvergenceError, conjugateGradients } from "../src/index.ts";
import { extrapolating } from "../src/iterative/iteration.ts";
import { bindProduct, bindTranspose, denseMatrix } from "../src/product.ts";

describe("conjugate gradients", () => {
  const space = arraySpace(60);
  const diagonal = space.create().map((_, n) => 2 + n * n);
  const apply = (out, x) =>
    out.set(x.map((value, n) => diagonal[n] * value - (x[n - 1] ?? 0) - (x[n + 1] ?? 0)));
  const exactAt = (time) => diagonal.map((_, n) => Math.sin(n) + time * Math.cos(3 * n));
  function attempt(solve, time = 0) {
    const [x, b] = [space.create(), space.create()];
    apply(b, exactAt(time));
    const { iterations } = solve(x, b);
    expect(relativeError(x, exactAt(time))).toBeLessThan(1e-8);
    return iterations;
  }

  test("converge, and much sooner with a preconditioner", () => {
    const preconditioner = (out, x) => out.set(x.map((value, n) => value / diagonal[n]));
    const plain = attempt(conjugateGradients(space, apply));
    expect(attempt(conjugateGradients(space, apply, { preconditioner }))).toBeLessThan(plain / 4);
  });

  test("have almost nothing to do when the solutions lie on a line", () => {
    const solve = extrapolating(space, conjugateGradients(space, apply));
    const counts = [0, 1, 2, 3].map((time) => attempt(solve, time));
    expect(Math.max(counts[2], counts[3])).toBeLessThan(counts[1] / 5);
  });

  test("say when they fail, and solve b = 0", () => {
    const solve = conjugateGradients(space, apply, { maxIterations: 3 });
    expect(() => attempt(solve)).toThrow(ConvergenceError);
    expect(() => solve(space.create(), space.create().fill(Number.NaN))).toThrow(/NaN/);
    const x = exactAt(0);
    solve(x, space.create());
    expect(x).toEqual(space.create());
  });
});

test.each([
  ["float64", 1e-14],
  ["float32", 1e-6],
])("dense matrices in %s multiply and transpose", (precision, tolerance) => {
  const [rows, inner, columns] = [7, 13, 19];
  const [workspace, random] = [new Workspace({ precision }), seededRandom(2)];
  const make = (height, width) => denseMatrix(workspace, height, width);
  const at = ({ values, stride }, row, column) =>
    values[(row * stride) / workspace.realBytes + column];
  const [left, right, factors] = [make(rows, inner), make(inner, columns), make(rows, columns)].map(
    (matrix) => matrix.fill(random),
  );
  const [product, turned] = [make(rows, columns), make(columns, rows)];
  bindProduct(workspace, { rows, inner, columns })(product, left, right, factors);
  bindTranspose(workspace, rows, columns)(turned, product);
  const plain = make(columns, rows).fill((j, i) => {
    let sum = 0;
    for (let k = 0; k < inner; k++) sum += at(left, i, k) * at(right, k, j);
    return sum * at(factors, i, j);
  });
  expect(relativeError(turned.values, plain.values)).toBeLessThan(tolerance);
});
