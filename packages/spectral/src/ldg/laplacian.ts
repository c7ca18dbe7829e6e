import { type FieldOperator, type GaussSpace, requireNumber } from "@rossby/core";
import type { GaussLine, LineMatrix } from "@rossby/core/internal";

/** The penalty of the local discontinuous Galerkin Laplacian, and its walls. */
export interface LdgOptions {
  /**
   * α, the weight of the jumps between cells [1/m]. Default: 2π over the length of the box in each
   * direction, so that units do not matter, and 0 for order 1 except with `softWalls`.
   */
  penalty?: number | undefined;
  /**
   * Whether walls have the same α, as in Einkemmer and Wiesenberger (2014). Default: false, and theirs
   * goes as 1/h, since α alone holds one polynomial of the first cell.
   */
  softWalls?: boolean | undefined;
}

export function secondDerivativeOf(line: GaussLine, options: LdgOptions): LineMatrix {
  const { order, cells, width, length, periodic } = line;
  const soft = options.softWalls && !periodic;
  const { penalty = order === 1 && !soft ? 0 : (2 * Math.PI) / length } = options;
  requireNumber(penalty, soft ? "positive" : "nonNegative", ["penalty"]);
  if (periodic || soft) return line.secondDerivative(() => penalty);
  const withWalls = (first: number, last: number) => (face: number) =>
    face % cells > 0 ? penalty : (face === 0 ? first : last) / width;
  // The five-point Laplacian, whose walls lie half a cell from the nodes.
  if (order === 1) return line.secondDerivative(withWalls(2, 2), "inside");
  // The gradient already gives the last face a weight of order²/h.
  return line.secondDerivative(withWalls(order + order ** 2, order));
}

/** ∇² by the local discontinuous Galerkin method, times a factor, for fields that are zero on walls. */
export function ldgLaplacian(
  gauss: GaussSpace,
  options: LdgOptions = {},
  factor = 1,
): FieldOperator {
  const [inX, inY] = (["x", "y"] as const).map((axis) =>
    gauss.along(axis, secondDerivativeOf(gauss[axis], options), factor),
  );
  return {
    apply(out, field) {
      inX.apply(out, field);
      inY.addTo(out, field);
    },
    addTo(out, field) {
      inX.addTo(out, field);
      inY.addTo(out, field);
    },
  };
}
