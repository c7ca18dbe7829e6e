import { InputError, requireKnownOptions, requireNumber, suggest } from "@rossby/core";
import type { Point } from "../plane/geometry.ts";
import { createMesh, type Mesh } from "./mesh.ts";

/** The corners of a grid square, counter-clockwise from the south-west. */
const [SW, SE, NE, NW] = [0, 1, 2, 3];

/** Points added inside a square, which are numbered from 4, and the cells that fill it. */
interface Pattern {
  inner?: Point[];
  cells: number[][];
}

// biome-ignore format: a pattern reads best on one line
const PATTERNS = {
  "sw-ne": { cells: [[SW, SE, NE], [SW, NE, NW]] },
  "nw-se": { cells: [[SW, SE, NW], [SE, NE, NW]] },
  crossed: { inner: [[1 / 2, 1 / 2]], cells: [[SW, SE, 4], [SE, NE, 4], [NE, NW, 4], [NW, SW, 4]] },
  quadrilaterals: { cells: [[SW, SE, NE, NW]] },
  trapezoids: { cells: [[SW, SE, NE, NW]] },
  concave: { inner: [[2 / 3, 1 / 3], [1 / 3, 2 / 3]], cells: [[SW, SE, NE, 4], [SW, 4, NE, 5], [SW, 5, NE, NW]] },
} satisfies Record<string, Pattern>;

/** The box of `rectangleMesh`, and how its squares are cut. */
export interface RectangleOptions {
  /** The number of grid squares in each direction. */
  nx: number;
  ny: number;
  /** The sides. Default: 1. */
  lx?: number | undefined;
  ly?: number | undefined;
  /** The south-west corner. Default: [0, 0]. */
  origin?: Point | undefined;
  /**
   * What fills a square: two triangles, cut `sw-ne` (the default) or `nw-se`; four, `crossed`;
   * one of `quadrilaterals` or `trapezoids`; or a rhombus and two darts, `concave`.
   */
  pattern?: keyof typeof PATTERNS | undefined;
  /** Leaves out the squares at whose centres this is true. The edges laid bare are `shore` or `island`. */
  without?: ((x: number, y: number) => boolean) | undefined;
}

/** A structured mesh whose sides are tagged `south`, `east`, `north` and `west`. */
export function rectangleMesh(options: RectangleOptions): Mesh {
  requireKnownOptions(options, ["nx", "ny", "lx", "ly", "origin", "pattern", "without"]);
  const { nx, ny, lx = 1, ly = 1, origin = [0, 0], pattern = "sw-ne", without } = options;
  for (const [key, count] of Object.entries({ nx, ny })) requireNumber(count, "count", [key]);
  for (const [key, side] of Object.entries({ lx, ly })) requireNumber(side, "positive", [key]);
  if (!Object.hasOwn(PATTERNS, pattern))
    throw new InputError(`cannot be ${pattern}.`, {
      key: ["pattern"],
      hint: suggest(pattern, Object.keys(PATTERNS)),
    });
  const { inner = [], cells: shapes }: Pattern = PATTERNS[pattern];
  const place = (i: number, j: number): Point => [
    origin[0] + lx * (i / nx),
    origin[1] + ly * (j / ny),
  ];
  const isKept = (i: number, j: number) =>
    i >= 0 && i < nx && j >= 0 && j < ny && !without?.(...place(i + 0.5, j + 0.5));

  const [points, gridIndices, cells]: number[][] = [[], [], []];
  const add = (i: number, j: number) => points.push(...place(i, j)) / 2 - 1;
  const numbers = new Int32Array((nx + 1) * (ny + 1));
  for (let j = 0; j <= ny; j++) {
    for (let i = 0; i <= nx; i++) {
      if (!(isKept(i, j) || isKept(i - 1, j) || isKept(i, j - 1) || isKept(i - 1, j - 1))) continue;
      const shifted = pattern === "trapezoids" && j % 2 === 1 && j < ny;
      numbers[j * (nx + 1) + i] = add(i, shifted ? j + (i % 2 ? -1 : 1) / 3 : j);
      gridIndices.push(i, j);
    }
  }
  const cellStarts = [0];
  for (let j = 0; j < ny; j++) {
    for (let i = 0; i < nx; i++) {
      if (!isKept(i, j)) continue;
      const corners = [0, 1, nx + 2, nx + 1].map((step) => numbers[j * (nx + 1) + i + step]);
      for (const [x, y] of inner) corners.push(add(i + x, j + y));
      for (const shape of shapes) cellStarts.push(cells.push(...shape.map((k) => corners[k])));
    }
  }
  const edgeTag = (a: number, b: number, onBoundary: boolean) => {
    if (!onBoundary) return undefined;
    const [i, j] = [0, 1].map((k) => (gridIndices[2 * a + k] + gridIndices[2 * b + k]) / 2);
    return ["south", "east", "north", "west"][[j, nx - i, ny - j, i].indexOf(0)];
  };
  return createMesh({ points, cells, cellStarts, edgeTag });
}
