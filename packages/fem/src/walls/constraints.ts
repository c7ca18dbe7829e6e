import { InputError, requireKnownOptions } from "@rossby/core";
import { type SparseMatrix, solve } from "@rossby/linalg";
import { Field } from "../field.ts";
import type { Space } from "../space.ts";
import { congruenceBy } from "./congruence.ts";
import { type WallCondition, WallEquations } from "./equations.ts";
import { solveGroups } from "./map.ts";

/** How `constrain` tells a corner from a curved wall. */
export interface ConstraintOptions {
  /**
   * Where the boundary turns by less than this [degrees], it is taken to sample a smooth curve,
   * and the conditions hold on that. Default: 0, for a true polygon.
   */
  cornerAngle?: number | undefined;
}

/**
 * The functions that meet some conditions on walls: their unknowns are x = T y + x₀ for any y.
 * Derivatives in y are scaled by the size of the cells, so all of y has the units of the function.
 */
export interface Constraints {
  readonly space: Space;
  /** The length of y. The constants of floating walls come last, in the order of their conditions. */
  readonly size: number;
  /** T */
  readonly map: SparseMatrix;
  /** x₀ */
  readonly offset: Float64Array;
  /** The field T y + x₀. */
  expand(free: ArrayLike<number>): Field;
  /** The y of a field that meets the conditions. Of any other, it keeps the free unknowns. */
  restrict(field: Field): Float64Array;
  /** Tᵀ A T */
  reduceMatrix(matrix: SparseMatrix): SparseMatrix;
  /** Tᵀ b */
  reduceVector(vector: ArrayLike<number>): Float64Array;
  /** Solves Tᵀ (A x − b) = 0. */
  solve(matrix: SparseMatrix, vector: ArrayLike<number>): Field;
}

/** Imposes conditions on walls of any direction. Where two give different values at a point, the first holds. */
export function constrain(
  space: Space,
  walls: WallCondition | readonly WallCondition[],
  options: ConstraintOptions = {},
): Constraints {
  requireKnownOptions(options, ["cornerAngle"]);
  const { cornerAngle = 0 } = options;
  if (!(cornerAngle >= 0 && cornerAngle < 180))
    throw new InputError(`must be from 0 to below 180 degrees, not ${cornerAngle}.`, {
      key: ["cornerAngle"],
    });
  const conditions = [walls].flat();
  const equations = new WallEquations(space, cornerAngle);
  for (const condition of conditions) equations.impose(condition);
  const floating = conditions.filter((condition) => condition.floating);
  const { map, offset, leaders, scales } = solveGroups(space, equations.groups, floating);

  const expand = (free: ArrayLike<number>) =>
    new Field(
      space,
      map.multiply(free).map((value, n) => value + offset[n]),
    );
  const reduceMatrix = congruenceBy(map);
  const reduceVector = (vector: ArrayLike<number>) => map.multiplyTransposed(vector);
  return {
    ...{ space, size: leaders.length, map, offset, expand, reduceMatrix, reduceVector },
    restrict: ({ values }) =>
      Float64Array.from(leaders, (n) => (values[n] - offset[n]) * scales[n]),
    solve(matrix, vector) {
      for (const [key, size] of Object.entries({ matrix: matrix.rows, vector: vector.length }))
        if (size !== space.size)
          throw new InputError(`must have the space's size, ${space.size}, not ${size}.`, {
            key: [key],
          });
      const remainder = matrix.multiply(offset).map((value, n) => vector[n] - value);
      return expand(leaders.length > 0 ? solve(reduceMatrix(matrix), reduceVector(remainder)) : []);
    },
  };
}
