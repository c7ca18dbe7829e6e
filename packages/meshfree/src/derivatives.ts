// Differential operators on a cloud of points.
import { formatNumber, InputError, requireKnownOptions, requireNumber } from "@rossby/core";
import { SparseBuilder, type SparseMatrix } from "@rossby/linalg";
import { neighbourSearch, type PointCloud } from "@rossby/mesh";
import { fitStencil, type Stencil, termCount } from "./stencil.ts";

/** The degree of the fitted polynomials, and the points that each is fitted to. */
export interface DerivativeOptions {
  /** Of the polynomials, from 1 to 8. Default: 4. */
  degree?: number | undefined;
  /** The points in a stencil, its own included. One that needs more gets them. Default: 21, 42 and 70 for degrees 2, 4 and 6. */
  neighbours?: number | undefined;
}

/** A sum of derivatives, each named by its letters: `{ xx: 1, yy: 1 }` is ∇², and `{ value: 1 }` the fit itself. */
export type Operator = Readonly<Record<string, number>>;

/** Moving-least-squares derivatives on one cloud of points. */
export interface Derivatives {
  readonly degree: number;
  /** The weights that give an operator at a place, from the values at some points of the cloud. */
  stencil(x: number, y: number, operator: Operator): { points: Int32Array; weights: Float64Array };
  /** The operator at each point of the cloud, which may differ from point to point. */
  matrix(operator: Operator | ((point: number) => Operator)): SparseMatrix;
  /** The polynomial that fits values at the points round a place. It gives an operator there or nearby. */
  fit(
    values: ArrayLike<number>,
    x: number,
    y: number,
  ): (operator: Operator, x?: number, y?: number) => number;
}

const USUAL_NEIGHBOURS = [0, 10, 21, 30, 42, 55, 70, 90, 110];
/** A stencil grows by a quarter at a time, up to this many times its size. */
const GREATEST_GROWTH = 8;

/** The orders in x and y of each derivative in an operator, and its factor. */
function termsOf(operator: Operator, degree: number): [number, number, number][] {
  return Object.entries(operator)
    .filter(([, factor]) => factor !== 0)
    .map(([name, factor]) => {
      const letters = name === "value" ? "" : name;
      if (!/^[xy]*$/.test(letters) || letters.length > degree)
        throw new InputError(`"${name}" is not a derivative that degree ${degree} gives.`, {
          hint: "Write value, x, xy, yyy and the like.",
        });
      const inX = letters.replaceAll("y", "").length;
      return [inX, letters.length - inX, factor];
    });
}

function weightsOf(stencil: Stencil, operator: Operator, degree: number): Float64Array {
  const sum = new Float64Array(stencil.points.length);
  for (const [inX, inY, factor] of termsOf(operator, degree)) {
    const weights = stencil.weights(inX, inY);
    for (let n = 0; n < sum.length; n++) sum[n] += factor * weights[n];
  }
  return sum;
}

/** Σ derivatives[first + n] · offsetⁿ/n! */
const taylor = (derivatives: readonly number[], first: number, offset: number): number =>
  derivatives.reduceRight(
    (sum, value, n) => (n < first ? sum : value + (sum * offset) / (n - first + 1)),
    0,
  );

/** Stencils never reach across land. */
export function derivativesOn(cloud: PointCloud, options: DerivativeOptions = {}): Derivatives {
  requireKnownOptions(options, ["degree", "neighbours"]);
  const degree = requireNumber(options.degree ?? 4, "count", ["degree"]);
  if (degree > 8) throw new InputError("must be at most 8.", { key: ["degree"] });
  const neighbours = requireNumber(options.neighbours ?? USUAL_NEIGHBOURS[degree], "count", [
    "neighbours",
  ]);
  if (neighbours <= termCount(degree))
    throw new InputError(`must be more than the ${termCount(degree)} terms of degree ${degree}.`, {
      key: ["neighbours"],
    });
  const { nearest } = neighbourSearch(cloud);

  function fitAt(x: number, y: number): Stencil {
    for (
      let count = neighbours;
      count <= GREATEST_GROWTH * neighbours;
      count = Math.ceil(1.25 * count)
    ) {
      const points = nearest(x, y, count);
      const stencil = fitStencil(cloud.points, points, x, y, degree);
      if (stencil) return stencil;
      if (points.length < count) break;
    }
    throw new InputError(
      `The points in sight of (${formatNumber(x, 6)}, ${formatNumber(y, 6)}) do not determine a polynomial of degree ${degree}.`,
      {
        hint: "Use more points there, or a lower degree.",
      },
    );
  }

  function stencil(x: number, y: number, operator: Operator) {
    const fit = fitAt(x, y);
    return { points: fit.points, weights: weightsOf(fit, operator, degree) };
  }

  return {
    degree,
    stencil,
    matrix(operator) {
      const matrix = new SparseBuilder(cloud.count, cloud.count);
      for (let point = 0; point < cloud.count; point++) {
        const own = typeof operator === "function" ? operator(point) : operator;
        const { points, weights } = stencil(
          cloud.points[2 * point],
          cloud.points[2 * point + 1],
          own,
        );
        matrix.addBlock([point], points, weights);
      }
      return matrix.build();
    },
    fit(values, x, y) {
      const { points, weights } = fitAt(x, y);
      const derivatives = Array.from({ length: degree + 1 }, (_, inX) =>
        Array.from({ length: degree + 1 - inX }, (_, inY) =>
          weights(inX, inY).reduce((sum, weight, n) => sum + weight * values[points[n]], 0),
        ),
      );
      return (operator, atX = x, atY = y) =>
        termsOf(operator, degree).reduce(
          (sum, [inX, inY, factor]) =>
            sum +
            factor *
              taylor(
                derivatives.map((row) => taylor(row, inY, atY - y)),
                inX,
                atX - x,
              ),
          0,
        );
    },
  };
}
