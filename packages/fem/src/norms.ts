import { requireKnownOptions } from "@rossby/core";
import {
  DERIVATIVES,
  type Derivatives,
  derivativesAt,
  OPERATORS,
  type Smooth,
} from "./derivatives.ts";
import type { Field } from "./field.ts";
import { patchesOf } from "./forms/patches.ts";
import { atLeast } from "./forms/place.ts";

/** The size of the difference between a field and an exact function. */
export interface ErrorNorms {
  /** √∫ e² */
  l2: number;
  /** √∫ (ex² + ey²) */
  h1: number;
  /** √∫ (exx² + 2 exy² + eyy²), cell by cell. */
  h2: number;
  /** The L² norm of each derivative, from which other norms follow. */
  parts: Derivatives;
}

/** The seminorms of e = field − exact. The default `degree` of the quadrature is twice the element's, plus 3. */
export function errorNorms(
  field: Field,
  exact: Smooth,
  options: { degree?: number | undefined } = {},
): ErrorNorms {
  requireKnownOptions(options, ["degree"]);
  const { mesh, element } = field.space;
  const squares = DERIVATIVES.map(() => 0);
  let computed: Float64Array | undefined;
  for (const { sides, weights, h } of patchesOf(
    mesh,
    {},
    options.degree ?? 2 * element.degree + 3,
  )) {
    const [{ x, y }] = sides;
    const wanted = weights.map((_, q) => derivativesAt(exact, x[q], y[q], h));
    computed = atLeast(computed, weights.length);
    for (const [k, name] of DERIVATIVES.entries()) {
      field.evaluate(sides[0], OPERATORS[name](), computed);
      for (let q = 0; q < weights.length; q++)
        squares[k] += weights[q] * (computed[q] - wanted[q](k)) ** 2;
    }
  }
  const [value, dx, dy, dxx, dxy, dyy] = squares.map((square) => Math.sqrt(Math.abs(square)));
  const h2 = Math.hypot(dxx, dxy, dxy, dyy);
  return { l2: value, h1: Math.hypot(dx, dy), h2, parts: { value, dx, dy, dxx, dxy, dyy } };
}
