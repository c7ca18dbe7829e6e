import { Workspace } from "../compute/workspace.ts";
import { InputError, type KeyPath } from "../errors.ts";
import { createBasin } from "../grid/basin.ts";
import type { Field } from "../grid/field.ts";
import { FieldSpace } from "../grid/field-space.ts";
import { createGrid, type Grid, type GridSize, type Points } from "../grid/grid.ts";
import { alongX, alongY, type FieldOperator, type LineMatrix } from "../grid/line-operator.ts";
import { kernels } from "../kernels.generated.ts";
import { type FieldInput, sample } from "../source.ts";
import { GaussLine, type WallValue } from "./line.ts";

const HIGHEST_ORDER = 8;

export function requireOrder(order: number, key: KeyPath): number {
  if (Number.isInteger(order) && order >= 1 && order <= HIGHEST_ORDER) return order;
  throw new InputError(`must be a whole number from 1 to ${HIGHEST_ORDER}, not ${order}.`, { key });
}

/** The grid that cuts each cell of another into `parts` × `parts`. */
export function refineGrid(size: GridSize, parts: number): Grid {
  const grid = createGrid(size);
  return createGrid({ ...grid, nx: grid.nx * parts, ny: grid.ny * parts });
}

type Transform = "toModal" | "fromModal" | "toCentres" | "fromCentres" | "toVertices";

function bindQuadrature(space: FieldSpace, x: GaussLine, y: GaussLine) {
  const { workspace, layout, bands, rowStride } = space;
  const library = workspace.load(kernels);
  const inX = workspace.reals(rowStride);
  inX.values.set(x.weights.map((weight) => weight / x.length));
  const inY = workspace.doubles(y.weights.map((weight) => weight / y.length));
  const results = workspace.doubles(bands);
  const job = library.record("Quadrature", { layout, inX, inY, results });
  return (a: Field, b: Field): number => {
    library.run("sumWeighted", job.set({ a, b }), bands);
    return results.values.reduce((sum, part) => sum + part);
  };
}

/**
 * Fields that are a polynomial in each cell, held as their values at its `order` × `order` Gauss nodes.
 * They are stored as cell fields of the refined grid, which has as many cells as there are nodes.
 */
export class GaussSpace {
  /** @internal */
  readonly x: GaussLine;
  /** @internal */
  readonly y: GaussLine;
  /** The nodes. */
  readonly points: Points;
  /** One layer of ones. */
  readonly ones: Field;
  readonly #meanProduct: (a: Field, b: Field) => number;

  constructor(
    /** On the refined grid. It adds and copies fields. */
    readonly space: FieldSpace,
    readonly order: number,
  ) {
    const { nx, ny, lx, ly, periodic } = space.grid;
    requireOrder(order, ["order"]);
    if (nx % order > 0 || ny % order > 0 || Math.min(nx, ny) < 2 * order)
      throw new InputError(
        `${nx} × ${ny} nodes do not make two or more cells of order ${order} each way.`,
      );
    if (space.basin.wetCount < nx * ny) throw new InputError("Gauss cells cannot have land.");
    this.x = new GaussLine(order, nx / order, lx, periodic !== undefined);
    this.y = new GaussLine(order, ny / order, ly, periodic === "xy");
    this.points = { x: this.x.nodes, y: this.y.nodes };
    this.ones = this.sample(1);
    this.#meanProduct = bindQuadrature(space, this.x, this.y);
  }

  /** A new field of zeros. */
  create(layers = this.space.layers): Field {
    return this.space.create("cell", layers);
  }

  /** A new field of one layer, from the values of a function at the nodes. */
  sample(input: FieldInput): Field {
    return this.create(1).write(sample(input, this.points));
  }

  /** The mean of a, or of a · b, over the box by Gauss quadrature. It takes the first layer of each. */
  mean(a: Field, b = this.ones): number {
    return this.#meanProduct(a, b);
  }

  /** The same as an integral. */
  integral(a: Field, b = this.ones): number {
    return this.mean(a, b) * this.x.length * this.y.length;
  }

  /** A matrix of one of the two lines, times a factor. @internal */
  along(axis: "x" | "y", matrix: LineMatrix, factor = 1): FieldOperator {
    return (axis === "x" ? alongX : alongY)(this.space, matrix, factor);
  }

  derivative(axis: "x" | "y", wall: WallValue = "zero"): FieldOperator {
    return this.along(axis, this[axis].derivative(wall));
  }

  /** One of a `GaussLine`'s changes of form, in both directions. `toVertices` makes a vertex field. @internal */
  transform(name: Transform): FieldOperator {
    const [inX, inY] = [this.along("x", this.x[name]()), this.along("y", this.y[name]())];
    const between = this.space.create("vertex");
    const halfway = (field: Field) => {
      inX.apply(between, field);
      return between;
    };
    return {
      apply: (out, field) => inY.apply(out, halfway(field)),
      addTo: (out, field) => inY.addTo(out, halfway(field)),
    };
  }

  /** The value of each layer at a point of the box [m]. */
  valuesAt(field: Field, x: number, y: number): number[] {
    const [columns, rows] = [this.x.interpolation(x), this.y.interpolation(y)];
    return Array.from({ length: field.shape.layers }, (_, layer) => {
      let sum = 0;
      for (const [j, inY] of rows)
        for (const [i, inX] of columns) sum += inX * inY * field.values[field.index(i, j, layer)];
      return sum;
    });
  }
}

/** The cells of a `GaussSpace`, and the nodes in each. */
export interface GaussOptions {
  /** The cells. */
  grid: GridSize;
  /** The nodes along each side of a cell, from 1 to 8: one more than the degree of the polynomials. */
  order: number;
  /** Default: 1. */
  layers?: number | undefined;
  /** Default: a new one, with 64 bits and one thread. */
  workspace?: Workspace | undefined;
}

/** Fields that are polynomials in each cell of a box, held at Gauss's nodes. */
export function gaussSpace(options: GaussOptions): GaussSpace {
  const { grid, order, layers = 1, workspace = new Workspace() } = options;
  const basin = createBasin(refineGrid(grid, requireOrder(order, ["order"])));
  return new GaussSpace(new FieldSpace(workspace, basin, layers), order);
}
