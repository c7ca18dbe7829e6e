// The Legendre-Galerkin scheme of Watwood, Grooms, Julien and Smith (2019). q is a sum of Legendre
// polynomials P_k, and ψ of φ_k = P_k − c_k P_{k+2}, which have no slope on the lids. Integrals are over z/H.
import { dot } from "@rossby/core/internal";
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import type { ScaledColumn } from "../column.ts";
import { panelRule, profileRule } from "../quadrature.ts";
import { blend, type Levels, tabulate } from "./levels.ts";

const lean = (k: number) => (k * (k + 1)) / ((k + 2) * (k + 3));
const meanSquare = (k: number) => 1 / (2 * k + 1);

/** The first `size` of P, φ and their slopes at some z/H. */
function basisAt(size: number, s: number) {
  const x = 2 * s - 1;
  const [p, slopes] = [new Float64Array(size + 2), new Float64Array(size + 2)];
  [p[0], p[1], slopes[1]] = [1, x, 2];
  for (let k = 1; k <= size; k++) {
    p[k + 1] = ((2 * k + 1) * x * p[k] - k * p[k - 1]) / (k + 1);
    slopes[k + 1] = slopes[k - 1] + 2 * (2 * k + 1) * p[k];
  }
  const combined = (values: Float64Array) =>
    values.subarray(0, size).map((value, k) => value - lean(k) * values[k + 2]);
  return { p: p.subarray(0, size), phi: combined(p), pSlope: slopes, phiSlope: combined(slopes) };
}

/** M = ∫ φ_i φ_j */
export const massMatrix = (size: number): Matrix =>
  tabulate(size, size, (i, j) => {
    const k = Math.min(i, j);
    if (i === j) return meanSquare(k) + lean(k) ** 2 * meanSquare(k + 2);
    return Math.abs(i - j) === 2 ? -lean(k) * meanSquare(k + 2) : 0;
  });

/** The coefficients in P of the function with some moments ∫ φ_i q: a solve with B = ∫ φ_i P_j. */
function fromMoments(moments: readonly number[]): number[] {
  const coefficients = moments.map(() => 0);
  for (let k = moments.length - 1; k >= 0; k--)
    coefficients[k] =
      (moments[k] + lean(k) * meanSquare(k + 2) * (coefficients[k + 2] ?? 0)) / meanSquare(k);
  return coefficients;
}

/** L = ∫ S φ_i′ φ_j′, the mean of U, and the coefficients in P of −(S U′)′, found by parts. */
function integrate(column: ScaledColumn, size: number) {
  const { nodes, weights } = profileRule(2 * size, column.levels);
  const rows = Array.from({ length: size }, () => new Float64Array(size));
  const moments = rows.map((_, k) => (-1) ** k * column.tilt(0) - column.tilt(1));
  nodes.forEach((s, n) => {
    const { pSlope, phiSlope } = basisAt(size, s);
    const [stretching, tilt] = [weights[n] * column.stretching(s), weights[n] * column.tilt(s)];
    for (let i = 0; i < size; i++) {
      const [row, weight] = [rows[i], stretching * phiSlope[i]];
      for (let j = 0; j <= i; j++) row[j] += weight * phiSlope[j];
      moments[i] += tilt * pSlope[i];
    }
  });
  return {
    stiffness: tabulate(size, size, (i, j) => rows[Math.max(i, j)][Math.min(i, j)]),
    meanSpeed: dot(weights, nodes.map(column.speed)),
    gradient: moments.map((moment, k) => moment / meanSquare(k)),
  };
}

/**
 * L v = λ M v, with vᵀ M v = 1. The first mode is φ₀. The others are found for 1/λ, so that round-off
 * falls on the highest modes and not on the lowest.
 */
function modesOf(stiffness: Matrix, mass: Matrix): { eigenvalues: number[]; vectors: Matrix } {
  const last = mass.rows - 1;
  const lower = new CholeskyDecomposition(stiffness.subMatrix(1, last, 1, last))
    .lowerTriangularMatrix;
  const inverse = solve(lower, Matrix.eye(last));
  const reduced = inverse.mmul(mass.subMatrix(1, last, 1, last)).mmul(inverse.transpose());
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(reduced, {
    assumeSymmetric: true,
  });
  const squares = realEigenvalues.toReversed();
  const others = inverse
    .transpose()
    .mmul(eigenvectorMatrix.flipRows())
    .divRowVector(squares.map(Math.sqrt));
  return {
    eigenvalues: [0, ...squares.map((square) => 1 / square)],
    vectors: Matrix.eye(last + 1).setSubMatrix(others, 1, 1),
  };
}

/** The levels are the two lids and, between them, enough Gauss nodes for the tendency to be exact. */
export function galerkinLevels(column: ScaledColumn, size: number): Levels {
  const { stiffness, meanSpeed, gradient } = integrate(column, size);
  const mass = massMatrix(size);
  const { eigenvalues, vectors } = modesOf(stiffness, mass);
  const rule = panelRule([0, 1], Math.ceil(1.5 * size) + 1);
  const [heights, weights] = [
    [1, ...rule.nodes.toReversed(), 0],
    [1, ...rule.weights, 1],
  ];
  const bases = heights.map((s) => basisAt(size, s));
  const bottom = heights.length - 1;
  const lidOf = (level: number) => [0, bottom].indexOf(level);

  const shapes = new Matrix(bases.map(({ phi }) => Array.from(phi))).mmul(vectors);
  const fromPv = tabulate(size + 2, heights.length, (part, level) =>
    part < size ? weights[level] * shapes.get(level, part) : Number(lidOf(level) === part - size),
  );
  // A mode's PV counts the sheets, so with the modes held, a sheet comes with its opposite inside.
  const inside = [
    ...mass.mmul(vectors).transpose().to2DArray(),
    ...[0, bottom].map((lid) => Array.from(bases[lid].phi, (value) => -value)),
  ].map(fromMoments);
  const toPv = tabulate(heights.length, size + 2, (level, part) =>
    lidOf(level) < 0 ? dot(bases[level].p, inside[part]) : Number(lidOf(level) === part - size),
  );

  // The flow is the one that this scheme's inversion gives from the gradients.
  const sheared = bases.map(
    ({ p }, level) => [column.tilt(1), -column.tilt(0)][lidOf(level)] ?? dot(p, gradient),
  );
  const flow = eigenvalues.map((lambda, mode) =>
    mode === 0 ? meanSpeed : dot(fromPv.getRow(mode), sheared) / lambda,
  );
  const rows = vectors.to2DArray();
  return {
    heights,
    speeds: heights.map((_, level) => dot(shapes.getRow(level), flow)),
    gradients: sheared.map((value, level) => value + (lidOf(level) < 0 ? column.beta : 0)),
    perSheet: 1,
    eigenvalues,
    toPv,
    fromPv,
    pvAt: (s) => inside.map((coefficients) => dot(basisAt(size, s).p, coefficients)),
    psiAt: (s) => [...blend(basisAt(size, s).phi, rows), 0, 0],
  };
}
