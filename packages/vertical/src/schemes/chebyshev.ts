// Collocation on Chebyshev's points. The inner ones carry PV, and the two on the lids carry S ∂ψ/∂z.

import { InputError } from "@rossby/core";
import { dot } from "@rossby/core/internal";
import { eigenpairs } from "@rossby/linalg";
import { inverse, Matrix, solve } from "ml-matrix";
import type { ScaledColumn } from "../column.ts";
import { lobattoPoints } from "../quadrature.ts";
import { blend, type Levels, tabulate } from "./levels.ts";

const barycentric = (size: number, n: number) => (-1) ** n / (n === 0 || n === size - 1 ? 2 : 1);

function differentiation(points: readonly number[]): Matrix {
  const size = points.length;
  const slope = tabulate(size, size, (i, j) =>
    i === j ? 0 : barycentric(size, j) / barycentric(size, i) / (points[i] - points[j]),
  );
  return slope.sub(Matrix.diag(slope.sum("row")));
}

function interpolation(points: readonly number[], s: number): number[] {
  if (points.includes(s)) return points.map((point) => Number(point === s));
  const weights = points.map((point, n) => barycentric(points.length, n) / (s - point));
  const total = weights.reduce((sum, weight) => sum + weight);
  return weights.map((weight) => weight / total);
}

/** The modes of a matrix. A rough profile can give the highest of them complex eigenvalues. */
function modesOf(matrix: Matrix): { eigenvalues: number[]; vectors: Matrix } {
  const pairs = eigenpairs(matrix.to2DArray());
  if (pairs.some(({ value }) => value.imaginary !== 0) || pairs[1].value.real <= 0)
    throw new InputError("cannot be chebyshev for a profile this rough: its modes are not real.", {
      key: ["scheme"],
      hint: "Use galerkin or finite-difference.",
    });
  return {
    eigenvalues: pairs.map(({ value }, n) => (n === 0 ? 0 : value.real)),
    vectors: new Matrix(pairs.map(({ vector }) => Array.from(vector.real))).transpose(),
  };
}

export function chebyshevLevels(column: ScaledColumn, size: number): Levels {
  const heights = lobattoPoints(size).reverse();
  const lids = [0, size - 1];
  const inner = heights.slice(2).map((_, n) => n + 1);
  const slope = differentiation(heights);
  const flux = slope.clone().mulColumnVector(heights.map(column.stretching));
  /** Each level's PV from ψ, without ∇²ψ. */
  const operator = slope
    .mmul(flux)
    .setRow(0, flux.getRowVector(0).neg())
    .setRow(size - 1, flux.getRow(size - 1));

  // The sheets and the inner ψ give ψ on the lids, which is then eliminated.
  const fromSheets = inverse(operator.selection(lids, lids));
  const fromInner = fromSheets.mmul(operator.selection(lids, inner)).neg();
  const reach = operator.selection(inner, lids);
  const { eigenvalues, vectors } = modesOf(
    operator.selection(inner, inner).add(reach.mmul(fromInner)).neg(),
  );
  const byLevel = (onLids: number[][], inside: Matrix, sheets: Matrix) => [
    onLids[0],
    ...inner.map((_, n) => [...inside.getRow(n), ...sheets.getRow(n)]),
    onLids[1],
  ];
  const lidModes = fromInner.mmul(vectors);
  const psi = byLevel(
    [0, 1].map((lid) => [...lidModes.getRow(lid), ...fromSheets.getRow(lid)]),
    vectors,
    Matrix.zeros(size - 2, 2),
  );
  const toPv = new Matrix(
    byLevel(Matrix.eye(size).to2DArray().slice(-2), vectors, reach.mmul(fromSheets)),
  );
  const speeds = heights.map(column.speed);
  const shear = speeds.map((speed) => speed - speeds[0]);
  return {
    heights,
    speeds,
    gradients: heights.map(
      (_, n) => (lids.includes(n) ? 0 : column.beta) - dot(operator.getRow(n), shear),
    ),
    perSheet: 1,
    eigenvalues,
    toPv,
    fromPv: solve(toPv, Matrix.eye(size)),
    psiAt: (s) => blend(interpolation(heights, s), psi),
  };
}
