// A linear equation, met at each point of a cloud.
import { leastSquares, SparseBuilder, solve } from "@rossby/linalg";
import type { PointCloud } from "@rossby/mesh";
import {
  type DerivativeOptions,
  type Derivatives,
  derivativesOn,
  type Operator,
} from "./derivatives.ts";

/** operator(u) = value. Where there are more conditions than points, each counts by the square of its weight. */
export interface Condition {
  operator: Operator;
  /** Default: 0. */
  value?: number | undefined;
  /** Default: 1. */
  weight?: number | undefined;
}

/** A linear boundary-value problem, as the condition at each point of a cloud. */
export interface Collocation extends DerivativeOptions {
  inside(x: number, y: number): Condition;
  /** One condition or several, at a point of the boundary with its outward normal. */
  boundary(
    x: number,
    y: number,
    normal: readonly [number, number],
    point: number,
  ): Condition | readonly Condition[];
}

/** The values at the points, and the derivatives that go with them. */
export function collocate(
  cloud: PointCloud,
  { inside, boundary, ...options }: Collocation,
): { values: Float64Array; derivatives: Derivatives } {
  const { count, points, normals } = cloud;
  const derivatives = derivativesOn(cloud, options);
  const onBoundary = new Set(cloud.boundary);
  const rows = Array.from({ length: count }, (_, point) => {
    const [x, y] = points.subarray(2 * point, 2 * point + 2);
    const conditions = onBoundary.has(point)
      ? boundary(x, y, [normals[2 * point], normals[2 * point + 1]], point)
      : inside(x, y);
    return [conditions].flat().map((condition) => ({ x, y, ...condition }));
  }).flat();

  const matrix = new SparseBuilder(rows.length, count);
  const right = rows.map(({ x, y, operator, value = 0, weight = 1 }, row) => {
    const stencil = derivatives.stencil(x, y, operator);
    matrix.addBlock(
      [row],
      stencil.points,
      stencil.weights.map((each) => weight * each),
    );
    return weight * value;
  });
  return {
    values: (rows.length === count ? solve : leastSquares)(matrix.build(), right),
    derivatives,
  };
}
