import { InputError } from "@rossby/core";
import { gaussRule, symmetricEigenpairs } from "@rossby/core/internal";

/** Points on the interval from 0 to 1. The weights add up to 1. */
export interface LineRule {
  readonly points: readonly number[];
  readonly weights: readonly number[];
}

/** Points of the triangle with the corners (0, 0), (1, 0) and (0, 1). */
export interface ReferencePoints {
  readonly xi: readonly number[];
  readonly eta: readonly number[];
}

/** The weights add up to the triangle's area, ½. */
export interface TriangleRule extends ReferencePoints {
  readonly weights: readonly number[];
}

function pointsFor(degree: number): number {
  if (Number.isInteger(degree) && degree >= 0) return Math.floor(degree / 2) + 1;
  throw new InputError(`must be a whole number of at least 0, not ${degree}.`, { key: ["degree"] });
}

/** Gauss and Legendre's rule, exact for polynomials up to a degree. */
export function lineRule(degree: number): LineRule {
  const { nodes, weights } = gaussRule(pointsFor(degree));
  return { points: nodes.map((x) => (1 + x) / 2), weights: weights.map((weight) => weight / 2) };
}

/** Gauss's rule for ∫ (1 − s) f(s) ds, from the Jacobi polynomials' recurrence (Golub and Welsch 1969). */
function taperedRule(count: number): LineRule {
  const entry = (i: number, j: number) => {
    const k = Math.max(i, j);
    if (i === j) return -1 / ((2 * k + 1) * (2 * k + 3));
    return Math.abs(i - j) === 1 ? Math.sqrt(k * (k + 1)) / (2 * k + 1) : 0;
  };
  const pairs = symmetricEigenpairs(
    Array.from({ length: count }, (_, i) => Array.from({ length: count }, (_, j) => entry(i, j))),
  );
  return {
    points: pairs.map(({ value }) => (1 + value) / 2),
    weights: pairs.map(({ vector }) => vector[0] ** 2 / 2),
  };
}

const triangleRules: TriangleRule[] = [];

/** Stroud's conical product rule, exact up to a degree. Its points are inside, and its weights positive. */
export function triangleRule(degree: number): TriangleRule {
  const count = pointsFor(degree);
  if (!triangleRules[count]) {
    const [along, up] = [lineRule(degree), taperedRule(count)];
    triangleRules[count] = {
      xi: up.points.flatMap((eta) => along.points.map((s) => s * (1 - eta))),
      eta: up.points.flatMap((eta) => along.points.map(() => eta)),
      weights: up.weights.flatMap((first) => along.weights.map((second) => first * second)),
    };
  }
  return triangleRules[count];
}
