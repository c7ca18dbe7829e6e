import { InputError, requireNumber } from "../errors.ts";

/** A box of lx × ly metres, cut into nx × ny cells. */
export interface GridSize {
  nx: number;
  ny: number;
  lx: number;
  ly: number;
  /** `x` joins the east edge to the west one, which makes a channel, and `xy` the other two as well. Default: walls. */
  periodic?: "x" | "xy" | undefined;
}

/** Cell (i, j) has vertex (i, j) at its south-west corner. The origin is the box's. */
export interface Grid extends Readonly<GridSize> {
  readonly dx: number;
  readonly dy: number;
}

/** Where a field's values lie. */
export type Position = "cell" | "vertex";

/** All the points (x[i], y[j]) [m]. */
export interface Points {
  x: Float64Array;
  y: Float64Array;
}

/** Checks the size of a box of equal cells, and works out its spacing. */
export function createGrid({ nx, ny, lx, ly, periodic }: GridSize): Grid {
  const fewest = periodic === "xy" ? 8 : 2;
  for (const [name, count] of Object.entries({ nx, ny })) {
    const key = ["grid", name];
    if (requireNumber(count, "count", key) < fewest)
      throw new InputError(`must be at least ${fewest}.`, { key });
  }
  requireNumber(lx, "positive", ["grid", "lx"]);
  requireNumber(ly, "positive", ["grid", "ly"]);
  if (periodic !== undefined && periodic !== "x" && periodic !== "xy") {
    throw new InputError(`must be x, xy or left out, not ${periodic}.`, {
      key: ["grid", "periodic"],
    });
  }
  return { nx, ny, lx, ly, dx: lx / nx, dy: ly / ny, ...(periodic && { periodic }) };
}

/** The column within the box that column i stands for: itself, unless the grid is periodic. */
export const wrapColumn = ({ nx, periodic }: Grid, i: number): number =>
  periodic ? ((i % nx) + nx) % nx : i;

/** The same for row j, which stands for another only on a doubly periodic grid. */
export const wrapRow = ({ ny, periodic }: Grid, j: number): number =>
  periodic === "xy" ? ((j % ny) + ny) % ny : j;

/** Along a periodic direction, the last vertices repeat the first. */
export function pointsOf({ nx, ny, dx, dy }: Grid, position: Position): Points {
  const [extra, shift] = position === "cell" ? [0, 0.5] : [1, 0];
  return {
    x: Float64Array.from({ length: nx + extra }, (_, i) => (i + shift) * dx),
    y: Float64Array.from({ length: ny + extra }, (_, j) => (j + shift) * dy),
  };
}
