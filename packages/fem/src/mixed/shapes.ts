// The shape functions of Taylor and Hood (1973), on the triangle and the square with corners at 0 and 1.
import type { Point } from "@rossby/mesh";
import { lineRule, type TriangleRule, triangleRule } from "../quadrature.ts";

/** For each function, its value and its derivatives along ξ and η. Corners come first, then the middles of the sides. */
export type ShapeFunctions = (xi: number, eta: number) => (readonly [number, number, number])[];

export interface ReferenceCell {
  name: string;
  corners: readonly Point[];
  linear: ShapeFunctions;
  quadratic: ShapeFunctions;
  /** Nine points, exact to the fifth degree. */
  rule(): TriangleRule;
  /** How far a point is inside each side. Side k starts at corner k. */
  clearances(xi: number, eta: number): number[];
}

const barycentric: ShapeFunctions = (xi, eta) => [
  [1 - xi - eta, -1, -1],
  [xi, 1, 0],
  [eta, 0, 1],
];

export const TRIANGLE: ReferenceCell = {
  name: "P2-P1",
  corners: [
    [0, 0],
    [1, 0],
    [0, 1],
  ],
  linear: barycentric,
  /** λₖ (2λₖ − 1) and 4 λₖ λₖ₊₁ */
  quadratic(xi, eta) {
    const parts = barycentric(xi, eta);
    return [
      ...parts.map(([a, ax, ay]) => [a * (2 * a - 1), (4 * a - 1) * ax, (4 * a - 1) * ay] as const),
      ...parts.map(([a, ax, ay], k) => {
        const [b, bx, by] = parts[(k + 1) % 3];
        return [4 * a * b, 4 * (ax * b + a * bx), 4 * (ay * b + a * by)] as const;
      }),
    ];
  },
  rule: () => triangleRule(5),
  clearances: (xi, eta) => [eta, 1 - xi - eta, xi],
};

const bilinear: ShapeFunctions = (xi, eta) => [
  [(1 - xi) * (1 - eta), eta - 1, xi - 1],
  [xi * (1 - eta), 1 - eta, -xi],
  [xi * eta, eta, xi],
  [(1 - xi) * eta, -eta, 1 - xi],
];

export const SQUARE: ReferenceCell = {
  name: "Q8-Q4",
  corners: [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
  ],
  linear: bilinear,
  /** The serendipity functions: a corner's is the bilinear one, less half of those of its two sides. */
  quadratic(xi, eta) {
    const [a, da, b, db] = [4 * xi * (1 - xi), 4 - 8 * xi, 4 * eta * (1 - eta), 4 - 8 * eta];
    const sides = [
      [a * (1 - eta), da * (1 - eta), -a],
      [b * xi, b, db * xi],
      [a * eta, da * eta, a],
      [b * (1 - xi), -b, db * (1 - xi)],
    ] as const;
    const corners = bilinear(xi, eta).map((corner, k) => {
      const part = (n: number) => corner[n] - (sides[k][n] + sides[(k + 3) % 4][n]) / 2;
      return [part(0), part(1), part(2)] as const;
    });
    return [...corners, ...sides];
  },
  rule() {
    const { points, weights } = lineRule(5);
    return {
      xi: points.flatMap(() => points),
      eta: points.flatMap((eta) => points.map(() => eta)),
      weights: weights.flatMap((first) => weights.map((second) => first * second)),
    };
  },
  clearances: (xi, eta) => [eta, 1 - xi, 1 - eta, xi],
};

/** The values and the two derivatives at some points. Function i at point q is entry q · count + i. */
export function tabulate(shapes: ShapeFunctions, xi: readonly number[], eta: readonly number[]) {
  const all = xi.flatMap((_, q) => shapes(xi[q], eta[q]));
  const [value, dXi, dEta] = [0, 1, 2].map((part) => Float64Array.from(all, (each) => each[part]));
  return { value, dXi, dEta };
}
